// Searches each scenario once, for all the checks that it can still decide.

import { type Module, Rejection, verifierForSeries } from "../../engine/index.ts";
import type { Assignment, Check, Scenario } from "../checklist/checklist.ts";
import { Allowance } from "./allowance.ts";
import { type Judgement, UNBREAKABLE, isSampled, judge, notSearched, propertiesFor } from "./judge.ts";
import { Programs } from "./programs.ts";
import type { CheckResult, GradeOptions, Report } from "./report.ts";
import { HIDDEN_MESSAGE, judgedBy, rejectedReport, reportOf, skippedCheck, withPoints } from "./scoring.ts";
import { compileSolution } from "./solution.ts";

class Grading {
  /** Visible ones come first, so that a failure is shown in one of them if it can be. */
  readonly #scenarios: Scenario[];
  readonly #checks: Check[];
  readonly #programs: Programs;
  /** By check, then by scenario, in the order of the search. */
  readonly #judgements: Map<Check, Map<string, Judgement>>;
  readonly #announcedPoints = new Map<string, number>();
  readonly #verify = verifierForSeries();
  readonly #allowance = new Allowance();
  #states = 0;

  constructor(
    private readonly assignment: Assignment,
    private readonly solution: Module,
    private readonly options: GradeOptions,
  ) {
    const { scenarios, checks } = assignment.checklist;
    this.#scenarios = scenarios.toSorted((a, b) => Number(a.hidden) - Number(b.hidden));
    this.#checks = checks;
    this.#programs = new Programs(assignment);
    this.#judgements = new Map(checks.map((check) => [check, new Map()]));
  }

  run(): Report {
    for (const scenario of this.#scenarios) {
      const checks = this.#checksToJudge(scenario);
      if (checks.length === 0) continue;
      this.#programs.blamingModel(scenario, () => this.#search(scenario, checks));
      if (this.#unmetChoices().length > 0) this.#allowance.cutToLeast();
      if (this.options.onCheck)
        this.#announce(this.#results().filter(({ verdict }) => verdict !== "skipped"));
      if (this.options.stopAtFirst && checks.some((check) => this.#failureOf(check))) break;
    }
    const results = this.#results();
    this.#announce(results);
    return reportOf(this.assignment, results);
  }

  #failureOf(check: Check): Judgement | undefined {
    return [...this.#judgements.get(check)!.values()].find(({ counterexample }) => counterexample);
  }

  /** A check that has failed is judged again only where other checks' points hang on the answer. */
  #checksToJudge({ id }: Scenario): Check[] {
    const { needsAnyScenario = [] } = this.assignment.checklist;
    const decidesPoints =
      needsAnyScenario.includes(id) ||
      this.#checks.some((check) => check.needsScenarios.includes(id) && !this.#failureOf(check));
    return this.#checks.filter(
      (check) => check.scenarios.includes(id) && (decidesPoints || !this.#failureOf(check)),
    );
  }

  /** A student's copy has no hidden checks, so those have no say in how the visible ones are judged. */
  #brokenRules(): string[] {
    return this.#checks
      .filter(({ hidden }) => !hidden)
      .flatMap(
        (check) => /^invariant:(.*)/.exec(this.#failureOf(check)?.counterexample!.property ?? "")?.[1] ?? [],
      );
  }

  #search(scenario: Scenario, checks: Check[]): void {
    const subject = this.#programs.subjectOf(scenario, this.solution, this.#brokenRules());
    const wanted = checks.flatMap(propertiesFor);
    const onProgress = (states: number): void =>
      this.options.onProgress?.({
        scenario: scenario.hidden ? "" : scenario.title,
        index: this.#scenarios.indexOf(scenario),
        count: this.#scenarios.length,
        states: this.#states + states,
      });
    onProgress(0);
    const verification = this.#verify(subject, {
      properties: [...new Set(wanted)],
      failed: this.#checks.flatMap(propertiesFor).filter((property) => !wanted.includes(property)),
      budget: this.#allowance.budgetFor(scenario.budget),
      onProgress,
    });
    if (scenario.workload !== undefined)
      this.#programs.refuseUnjudged(verification.findings.map(({ property }) => property));
    this.#states += verification.states;
    const label = `${this.assignment.id}/${scenario.id}`;
    const judgements = checks.map((check) => judge(check, { scenario, label, subject, verification }));
    checks.forEach((check, index) => this.#judgements.get(check)!.set(scenario.id, judgements[index]));
    if (isSampled(scenario)) return;
    const failures = judgements.flatMap(({ counterexample }) => counterexample?.property ?? []);
    this.#allowance.record(verification.states, verification.gapsFor(UNBREAKABLE), failures);
  }

  #failsIn({ id }: Scenario): boolean {
    return this.#checks.some(
      (check) => !check.hidden && this.#judgements.get(check)!.get(id)?.counterexample,
    );
  }

  /** The scenarios of which one must work for any point to be earned, if none does. */
  #unmetChoices(): Scenario[] {
    const { needsAnyScenario = [] } = this.assignment.checklist;
    const choices = this.#scenarios.filter(({ id }) => needsAnyScenario.includes(id));
    return choices.every((scenario) => this.#failsIn(scenario)) ? choices : [];
  }

  #unmetScenarios({ needsScenarios }: Check): string[] {
    const choices = this.#unmetChoices();
    if (choices.length > 0) return [choices.map(({ title }) => title).join(", or ")];
    return this.#scenarios
      .filter((scenario) => needsScenarios.includes(scenario.id) && this.#failsIn(scenario))
      .map(({ title }) => title);
  }

  #resultOf(check: Check): CheckResult {
    if (check.scenarios.length === 0) return skippedCheck(check, HIDDEN_MESSAGE);
    const counterexample = this.#failureOf(check)?.counterexample;
    const result = judgedBy(
      skippedCheck(
        check,
        counterexample?.explanation.headline ?? "Not run to the end, as another check failed.",
      ),
      this.#scenarios
        .filter(({ id }) => check.scenarios.includes(id))
        .map((scenario) => this.#judgements.get(check)!.get(scenario.id)?.result ?? notSearched(scenario)),
    );
    return {
      ...result,
      unmetScenarios: this.#unmetScenarios(check),
      ...(counterexample && check.hint !== undefined && { hint: check.hint }),
      ...(counterexample && { counterexample }),
    };
  }

  #results(): CheckResult[] {
    return withPoints(this.#checks.map((check) => this.#resultOf(check)));
  }

  #announce(results: CheckResult[]): void {
    for (const result of results) {
      if (this.#announcedPoints.get(result.id) === result.points) continue;
      this.#announcedPoints.set(result.id, result.points);
      this.options.onCheck?.(result);
    }
  }
}

/** The full report, as staff see it. Pass it through studentReport before a student does. */
export function grade(assignment: Assignment, source: string, options: GradeOptions = {}): Report {
  let solution: Module;
  try {
    solution = compileSolution(assignment.checklist, source);
  } catch (error) {
    if (error instanceof Rejection) return rejectedReport(assignment, error.diagnostics);
    throw error;
  }
  return new Grading(assignment, solution, options).run();
}
