// Joins a scenario or a workload, and a solution, into something that the engine can run.

import {
  type CompileOptions,
  Model,
  ModelError,
  type Module,
  type Property,
  RESULTS,
  Rejection,
  type Subject,
  compile,
  compileDriver,
  workloadSubject,
} from "../../engine/index.ts";
import type { Assignment, Scenario } from "../checklist/checklist.ts";
import { CourseError, type Problem } from "../checklist/course-error.ts";

/** An instructor's programs, each compiled once. Every method throws a CourseError for a fault in one of them. */
export class Programs {
  readonly #modules = new Map<string, Module>();
  readonly #models = new Map<string, Model>();
  readonly #sources: Record<string, string>;

  /** `pathOf` gives the path to show for a file of the assignment. */
  constructor(
    private readonly assignment: Assignment,
    private readonly pathOf = (file: string): string => `assignments/${assignment.id}/${file}`,
  ) {
    this.#sources = { ...assignment.retired?.sources, ...assignment.sources };
  }

  /** `brokenRules`: those that the solution is already known to break. */
  subjectOf(scenario: Scenario, solution: Module, brokenRules: readonly string[] = []): Subject {
    const { file, workload, parameters, settings } = scenario;
    const program = this.#programOf(scenario);
    if (workload === undefined) return { program, solution, parameters, settings };
    const model = this.#modelIn(file);
    return this.blamingModel(scenario, () =>
      workloadSubject({ workload, model, program, solution, settings, brokenRules }),
    );
  }

  /** Grading compiles a file only when it gets that far. This finds every broken one at once. */
  check(): void {
    const problems = this.assignment.checklist.scenarios.flatMap((scenario): Problem[] => {
      try {
        this.#programOf(scenario);
        if (scenario.workload !== undefined) this.#checkModel(scenario, this.#modelIn(scenario.file));
        return [];
      } catch (error) {
        if (error instanceof CourseError) return error.problems;
        throw error;
      }
    });
    const distinct = new Map(problems.map((problem) => [JSON.stringify(problem), problem]));
    if (distinct.size > 0) throw new CourseError([...distinct.values()]);
  }

  /** A model runs all through a search, and so can go wrong at any time. */
  blamingModel<Result>({ file }: Pick<Scenario, "file">, work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof ModelError)) throw error;
      throw new CourseError([{ file: this.pathOf(file), ...error.position, message: error.message }]);
    }
  }

  #programOf({ file, workload, harness }: Scenario): Module {
    if (workload === undefined)
      return this.#compiled(file, "scenario", (text) => compile(text, { origin: "scenario" }));
    if (harness === undefined) return this.#compiled("", "driver", () => compileDriver());
    return this.#compiled(harness, "driver", (text) => {
      if (!compile(text, { origin: "scenario" }).classes.some(({ name }) => name === "Harness"))
        throw new Rejection([
          { message: "A harness must declare a class called `Harness`.", line: 1, column: 1 },
        ]);
      return compileDriver(text);
    });
  }

  #compiled(file: string, use: string, make: (text: string) => Module): Module {
    const key = `${use} ${file}`;
    try {
      if (!this.#modules.has(key)) this.#modules.set(key, make(this.#sources[file]));
      return this.#modules.get(key)!;
    } catch (error) {
      if (!(error instanceof Rejection)) throw error;
      throw new CourseError(
        error.diagnostics.map((diagnostic) => ({ file: this.pathOf(file), ...diagnostic })),
      );
    }
  }

  #modelIn(file: string): Model {
    if (!this.#models.has(file)) {
      const module = this.#compiled(file, "model", (text) =>
        compileModel(text, this.assignment.checklist.class),
      );
      const model = this.blamingModel({ file }, () => new Model(module));
      this.#models.set(file, model);
      for (const scenario of this.assignment.checklist.scenarios)
        if (scenario.file === file) this.#checkModel(scenario, model);
    }
    return this.#models.get(file)!;
  }

  /** A broken rule that no check judges would only cut schedules short, and cost nothing. */
  refuseUnjudged(broken: Property[]): void {
    const rule = broken
      .find((property) => property.startsWith("invariant:") && !this.#isJudged(property))
      ?.slice("invariant:".length);
    if (rule === undefined) return;
    const message = `A solution breaks the rule "${rule}", but no check judges it. Give a check "rules": ["${rule}"].`;
    throw new CourseError([{ file: this.pathOf("checklist.json"), message }]);
  }

  /** In a student's copy, a hidden check does not say what it judges. */
  #isJudged(property: Property): boolean {
    const { checks } = this.assignment.checklist;
    return checks.some(
      ({ properties, scenarios }) => properties.includes(property) || scenarios.length === 0,
    );
  }

  #checkModel(scenario: Scenario, model: Model): void {
    const methods = new Set(
      scenario.workload!.teams.flatMap(({ scripts }) => scripts.flat().map(({ method }) => method)),
    );
    const giving = this.blamingModel(scenario, () =>
      [...methods].filter((method) => model.hasPlainResult(method)),
    );
    if (giving.length === 0 || this.#isJudged(`invariant:${RESULTS}`)) return;
    const message = `The model says what ${giving[0]}() returns, but no check judges it. Give a check "rules": ["${RESULTS}"].`;
    throw new CourseError([{ file: this.pathOf("checklist.json"), message }]);
  }
}

/** The class is called Model, or has the solution's name. */
function compileModel(text: string, solutionClass: string): Module {
  const options: CompileOptions = { origin: "scenario", asModel: true };
  for (const className of ["Model", solutionClass]) {
    const module = compile(text, { ...options, className });
    const misplaced = module.apiUses.filter(({ name }) => name !== "assert");
    const advice = "A model is sequential. To make a call wait, state a `rule` that does not hold yet.";
    if (misplaced.length > 0)
      throw new Rejection(
        misplaced.map(({ name, ...place }) => ({
          ...place,
          message: `A model cannot use \`${name}\`. ${advice}`,
        })),
      );
    if (module.classes.some(({ name }) => name === className)) return module;
  }
  throw new Rejection([{ message: "A model must declare a class called `Model`.", line: 1, column: 1 }]);
}
