// Joins a model, a workload and a solution into something that the engine can run.

import type { Module } from "../compiler/bytecode.ts";
import type { Model } from "../model/model.ts";
import { Referee } from "../model/referee.ts";
import type { Settings, Subject } from "../subject.ts";
import { Driver } from "./driver.ts";
import type { Workload } from "./workload.ts";

export { RESULTS } from "../model/blame.ts";
export { Model } from "../model/model.ts";
export { ModelError } from "../model/sandbox.ts";
export { compileDriver } from "./driver.ts";
export type * from "./workload.ts";

export interface WorkloadParts {
  workload: Workload;
  model: Model;
  /** From `compileDriver`. */
  program: Module;
  solution: Module;
  settings: Settings;
  /** The rules that the solution is already known to break. Where several could be blamed, these are. */
  brokenRules?: readonly string[];
}

/** This, and every run or search of the subject, throws ModelError if the model's code goes wrong. */
export function workloadSubject({
  workload,
  model,
  program,
  solution,
  settings,
  brokenRules,
}: WorkloadParts): Subject {
  const referee = new Referee(model, workload.arguments, brokenRules);
  return { program, solution, settings, refereeing: new Driver(workload, referee, model.judgesRests) };
}
