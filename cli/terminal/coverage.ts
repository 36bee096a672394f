// What a grade covered. Checks share their scenarios, so each is named once and then known by its number.

import { type CheckResult, type ScenarioResult, countOf, describeGaps } from "../../grader/index.ts";
import { colours, plain, table, widthOf, wrap } from "./output.ts";

/** One entry a scenario that was searched, with the gaps of all its checks. */
export function searchedScenarios(checks: CheckResult[]): ScenarioResult[] {
  const scenarios = new Map<string, ScenarioResult>();
  // The check with the most scenarios comes nearest to their order in the checklist.
  const widestFirst = checks.toSorted((a, b) => b.scenarios.length - a.scenarios.length);
  for (const result of widestFirst.flatMap((check) => check.scenarios)) {
    const known = scenarios.get(result.id);
    const searched = known === undefined || known.verdict === "skipped" ? result : known;
    scenarios.set(result.id, { ...searched, gaps: [...(known?.gaps ?? []), ...result.gaps] });
  }
  const searched = [...scenarios.values()].filter(({ verdict }) => verdict !== "skipped");
  return searched.toSorted((a, b) => Number(a.sampled ?? false) - Number(b.sampled ?? false));
}

/** Such as "1-4, 7". */
function ranges(numbers: number[]): string {
  const sorted = numbers.toSorted((a, b) => a - b);
  const firsts = sorted.filter((number) => !sorted.includes(number - 1));
  const lasts = sorted.filter((number) => !sorted.includes(number + 1));
  return firsts
    .map((first, index) => (first === lasts[index] ? first : `${first}-${lasts[index]}`))
    .join(", ");
}

/** The numbers of the scenarios that the check's verdict speaks of. */
export function scopeOf(check: CheckResult, scenarios: ScenarioResult[]): string {
  const judged = check.scenarios.filter(({ verdict, sampled }) =>
    check.verdict === "failed"
      ? verdict === "failed"
      : verdict !== "skipped" && !(sampled && check.verdict === "proved"),
  );
  return judged.length === 0
    ? ""
    : `in ${ranges(judged.map(({ id }) => scenarios.findIndex((known) => known.id === id) + 1))}`;
}

function effortIn({ sampled, states, adversarySteps, gaps }: ScenarioResult): string[] {
  if (sampled) {
    const stoppedEarly = gaps.some((gap) => gap !== "sampled");
    return [colours.dim(countOf(adversarySteps, "step")), stoppedEarly ? colours.yellow("in part") : ""];
  }
  const rest = adversarySteps > 0 ? `in part, then ${countOf(adversarySteps, "hostile step")}` : "in part";
  return [colours.dim(countOf(states, "state")), gaps.length === 0 ? "" : colours.yellow(rest)];
}

export function renderScenarios(scenarios: ScenarioResult[]): string {
  const section = (heading: string, members: ScenarioResult[]): string[] => {
    const rows = members.map((scenario) => [
      `  ${scenarios.indexOf(scenario) + 1}`,
      plain(scenario.title) + (scenario.hidden ? colours.dim(" (hidden)") : ""),
      ...effortIn(scenario),
    ]);
    return rows.length === 0 ? [] : [`${colours.bold(heading)}\n${table(rows, { alignRight: [0, 2] })}`];
  };
  return [
    ...section(
      "Scenarios searched",
      scenarios.filter(({ sampled }) => !sampled),
    ),
    ...section(
      "Scenarios sampled, which prove nothing",
      scenarios.filter(({ sampled }) => sampled),
    ),
  ].join("\n\n");
}

/** Why the checks that only passed are not proved. */
export function renderGaps(checks: CheckResult[], scenarios: ScenarioResult[]): string[] {
  const results = checks
    .filter(({ verdict }) => verdict === "passed")
    .flatMap((check) =>
      check.scenarios.every(({ sampled }) => sampled)
        ? check.scenarios
        : check.scenarios.filter(({ sampled }) => !sampled),
    );
  return [...new Set(results.flatMap(({ gaps }) => gaps))].map((gap) => {
    const numbers = scenarios.flatMap(({ id }, index) =>
      results.some((result) => result.id === id && result.gaps.includes(gap)) ? index + 1 : [],
    );
    const where = `${numbers.length === 1 ? "scenario" : "scenarios"} ${ranges(numbers)}`;
    return wrap(`"passed" is no proof: in ${where}, ${describeGaps([gap])}.`, widthOf(process.stdout));
  });
}
