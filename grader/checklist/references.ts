// What a schema cannot say: that every name in a checklist stands for something. A slip here would not
// crash. It would make a check that nothing can fail, and so a wrong grade.

import { RESULTS } from "../../engine/index.ts";
import type { Check, Checklist, Scenario } from "./checklist.ts";
import { suggestion } from "./closest.ts";
import { expectedFacts, expectedMeasures, misplacedBound } from "./expected-facts.ts";
import type { Complaint, Path } from "./schema-errors.ts";
import { type StatedNames, namesGivenTo, rulesStatedIn } from "./stated-names.ts";

type Sources = Record<string, string>;

export function repeatedIds(items: Array<{ id: string }>, path: Path): Complaint[] {
  return items.flatMap(({ id }, index) =>
    items.findIndex((item) => item.id === id) === index
      ? []
      : [{ path: [...path, index, "id"], message: `The id "${id}" is used twice. Give each its own.` }],
  );
}

export function unknownIds(ids: string[], known: string[], kind: string, path: Path): Complaint[] {
  return ids.flatMap((id, index) =>
    known.includes(id)
      ? []
      : [{ path: [...path, index], message: `There is no ${kind} "${id}". ${suggestion(id, known)}` }],
  );
}

function invariantsOf(check: Check): string[] {
  return check.properties.flatMap((property) => /^invariant:(.*)/.exec(property)?.[1] ?? []);
}

function unstatedNames(check: Check, checklist: Checklist, sources: Sources, path: Path): Complaint[] {
  const scenarios = checklist.scenarios.filter((scenario) => check.scenarios.includes(scenario.id));
  const missing = (wanted: string[], given: StatedNames[], spell: (name: string) => string): string[] => {
    if (given.some(({ computed }) => computed)) return [];
    const names = [...new Set(given.flatMap((found) => found.names))];
    return wanted
      .filter((name) => !names.includes(name))
      .map((name) => `${spell(name)}.${names.length > 0 ? ` ${suggestion(name, names)}` : ""}`);
  };
  const hasModel = scenarios.some(({ workload }) => workload !== undefined);
  const stated: StatedNames[] = scenarios.flatMap((scenario) => rulesStatedIn(scenario, sources));
  if (hasModel) stated.push({ names: [RESULTS], computed: false });
  const unstated = (name: string): string =>
    hasModel
      ? `"${check.id}" judges the rule "${name}", which the model does not state`
      : `No scenario of "${check.id}" calls invariant("${name}", …)`;
  return [
    ...missing(invariantsOf(check), stated, unstated).map((message) => ({
      path: [...path, "properties"],
      message,
    })),
    ...scenarios.flatMap(({ id, file, harness = file }) =>
      missing(
        expectedMeasures(check.expect ?? {}),
        [namesGivenTo("measure", sources[harness])],
        (name) => `measure("${name}", …)`,
      ).map((rest) => ({
        path: [...path, "expect"],
        message: `"expect" applies in every scenario of "${check.id}", but "${id}" never calls ${rest}`,
      })),
    ),
  ];
}

/** A few sampled schedules cannot say how far a measure goes. */
function sampledFacts(check: Check, { scenarios }: Checklist, path: Path): Complaint[] {
  const long = scenarios.find(
    ({ id, workload }) => workload?.shape === "long" && check.scenarios.includes(id),
  );
  const message = `"expect" cannot be judged in a long workload. Give "${check.id}" "leaveOut": ["${long?.id}"].`;
  return long !== undefined && check.expect !== undefined ? [{ path: [...path, "expect"], message }] : [];
}

function unknownFacts({ expect }: Check, path: Path): Complaint[] {
  if (expect === undefined) return [];
  const messages = expectedFacts(expect).flatMap((fact) => {
    const name = fact.at(-1)!;
    if (fact[0] === "measures" && fact.length === 2) return [];
    if (fact.length === 1) return unknownIds([name], ["overtakingBound", "measures"], "fact", []);
    return unknownIds([name], fact.length === 3 ? ["min", "max"] : [], `part of "${fact.at(-2)}" called`, []);
  });
  const bound = misplacedBound(expect);
  if (bound !== undefined) {
    const message = `"${bound}" must stand on a number: on overtakingBound, or on a measure's min or max.`;
    messages.push({ path, message });
  }
  return messages.map(({ message }) => ({ path: [...path, "expect"], message }));
}

function hiddenDependencies(check: Check, checklist: Checklist, path: Path): Complaint[] {
  const complaints: Complaint[] = [];
  const hiddenScenarios = checklist.scenarios.filter(({ hidden }) => hidden).map(({ id }) => id);
  for (const id of check.needsScenarios.filter((needed) => hiddenScenarios.includes(needed))) {
    const message = `Points cannot depend on the hidden scenario "${id}". Need a hidden check instead.`;
    complaints.push({ path: [...path, "needsScenarios"], message });
  }
  if (check.hidden) return complaints;
  for (const { id } of checklist.checks.filter((other) => other.hidden && check.needs.includes(other.id))) {
    const message = `The visible check "${check.id}" cannot need the hidden check "${id}": its points would give the result away.`;
    complaints.push({ path: [...path, "needs"], message });
  }
  if (check.scenarios.every((id) => hiddenScenarios.includes(id))) {
    const message = `Every scenario of "${check.id}" is hidden. Hide the check too, or give one of them "hidden": false.`;
    complaints.push({ path, message });
  }
  return complaints;
}

function unjudged(
  { file, names }: StatedNames & { file: string },
  scenario: Scenario,
  judged: string[],
): string[] {
  const isModel = scenario.workload !== undefined && file === scenario.file;
  return [...new Set(names)]
    .filter((name) => !judged.includes(name))
    .map((name) =>
      isModel
        ? `${file} states the rule "${name}", but no check judges it, so breaking it would cost nothing. Add it to a check's "rules".`
        : `${file} states the invariant "${name}", but no check judges it, so breaking it would cost nothing. Add "invariant:${name}" to a check's properties.`,
    );
}

function unusedScenarios({ scenarios, checks }: Checklist, sources: Sources): Complaint[] {
  const judged = checks.flatMap(invariantsOf);
  const seen = new Set<string>();
  return scenarios.flatMap((scenario, index) => {
    const path = ["scenarios", index];
    if (!checks.some((check) => check.scenarios.includes(scenario.id))) {
      return [
        { path, message: `No check uses the scenario "${scenario.id}". List it in one, or remove it.` },
      ];
    }
    if (seen.has(`${scenario.file} ${scenario.harness}`)) return [];
    seen.add(`${scenario.file} ${scenario.harness}`);
    return rulesStatedIn(scenario, sources)
      .flatMap((stated) => unjudged(stated, scenario, judged))
      .map((message) => ({ path: [...path, "file"], message }));
  });
}

function hiddenGates({ scenarios, needsAnyScenario = [] }: Checklist): Complaint[] {
  return scenarios
    .filter(({ id, hidden }) => hidden && needsAnyScenario.includes(id))
    .map(({ id }) => ({
      path: ["needsAnyScenario"],
      message: `Points cannot depend on the hidden scenario "${id}".`,
    }));
}

/** Later rounds would only echo the slips of earlier ones, so the first round that finds any is the answer. */
export function brokenReferences(checklist: Checklist, sources: Sources): Complaint[] {
  const { checks, scenarios } = checklist;
  const checkIds = checks.map(({ id }) => id);
  const scenarioIds = scenarios.map(({ id }) => id);
  const ofEachCheck = (find: (check: Check, path: Path) => Complaint[]): Complaint[] =>
    checks.flatMap((check, index) => find(check, ["checks", index]));
  const rounds = [
    (): Complaint[] => [
      ...repeatedIds(checks, ["checks"]),
      ...repeatedIds(scenarios, ["scenarios"]),
      ...hiddenGates(checklist),
      ...ofEachCheck((check, path) => [
        ...unknownIds(check.needs, checkIds, "check", [...path, "needs"]),
        ...unknownIds(check.scenarios, scenarioIds, "scenario", [...path, "scenarios"]),
        ...unknownIds(check.needsScenarios, scenarioIds, "scenario", [...path, "needsScenarios"]),
        ...unknownFacts(check, path),
        ...sampledFacts(check, checklist, path),
        ...(check.scenarios.length === 0
          ? [{ path, message: `"${check.id}" leaves out every scenario.` }]
          : []),
        ...(check.properties.length === 0 && expectedFacts(check.expect ?? {}).length === 0
          ? [{ path, message: `"${check.id}" checks nothing. Give it "properties", such as ["deadlock"].` }]
          : []),
      ]),
    ],
    (): Complaint[] =>
      ofEachCheck((check, path) => [
        ...hiddenDependencies(check, checklist, path),
        ...unstatedNames(check, checklist, sources, path),
      ]),
    (): Complaint[] => unusedScenarios(checklist, sources),
  ];
  for (const round of rounds) {
    const complaints = round();
    if (complaints.length > 0) return complaints;
  }
  return [];
}
