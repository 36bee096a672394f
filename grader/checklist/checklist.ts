// What an assignment asks for. checklist.schema.json is the published form of ChecklistFile.

import type { Budget, Json, Property, Settings, Shape, Team, Workload } from "../../engine/index.ts";

/** One way of using a solution: a program written by hand, or a workload that a model judges. */
export interface Scenario {
  id: string;
  /** Names the sizes, such as "2 producers, 1 consumer, capacity 1". A proof is a claim about these. */
  title: string;
  /** The program, or a workload's model. Relative to the assignment's folder, and a key of Assignment.sources. */
  file: string;
  workload?: Workload;
  /** The file whose class takes a workload's calls in the solution's place. */
  harness?: string;
  parameters: Json;
  settings: Settings;
  budget: Partial<Budget>;
  /** Students never see its title, parameters or schedules. */
  hidden: boolean;
}

export interface Check {
  id: string;
  title: string;
  points: number;
  /** Checks that must hold too, for this one to earn its points. */
  needs: string[];
  /** Scenarios in which no visible check may fail, for this one to earn its points. */
  needsScenarios: string[];
  hint?: string;
  hidden: boolean;
  /** What must never happen. */
  properties: Property[];
  /** Where it must never happen. Empty only for a hidden check in a student's copy. */
  scenarios: string[];
  /** A JSON Schema that the facts measured in each of its scenarios must satisfy. */
  expect?: { [keyword: string]: Json };
}

/** A checklist with every default filled in. */
export interface Checklist {
  version: 1 | 2;
  title: string;
  /** One sentence, for lists. */
  summary: string;
  /** The class that a solution exports. */
  class: string;
  methods: string[];
  /** The primitives that a solution may use. */
  allow: string[];
  /** The name of the picture that follows a trace in the page. */
  picture?: string;
  /** No check earns points unless, in at least one of these scenarios, no visible check fails. */
  needsAnyScenario?: string[];
  /** Smallest first. */
  scenarios: Scenario[];
  checks: Check[];
}

type Requiring<T, Keys extends keyof T> = Pick<T, Keys> & Partial<T>;

/** The calls of one visit, as in "enter(id); exit(id)", or several such among which the adversary picks. */
export type Scripts = string | string[];

/** A number of threads in a role, their ids, the script of a single thread, or any of these with more to say. */
export type ThreadsEntry =
  number | Json[] | string | { count?: number; ids?: Json[]; calls?: Scripts; visits?: Team["visits"] };

type ScenarioEntry = Requiring<Omit<Scenario, "workload" | "harness">, "id" | "title" | "file">;

export interface WorkloadEntry extends Omit<ScenarioEntry, "file" | "parameters"> {
  shape: Shape;
  threads: Record<string, ThreadsEntry>;
  arguments?: Json[];
  visits?: Team["visits"];
  values?: Workload["values"];
  races?: boolean;
  calls?: number;
  model?: string;
  harness?: string;
}

/** A checklist.json as its author writes it. */
export type ChecklistFile = Requiring<
  Omit<Checklist, "scenarios" | "checks">,
  "version" | "title" | "class" | "methods"
> & {
  /** For every scenario that does not give its own. */
  budget?: Partial<Budget>;
  /** For every check that does not give its own. */
  needsScenarios?: string[];
  /** For every workload that does not give its own. */
  model?: string;
  harness?: string;
  values?: Workload["values"];
  roles?: Record<string, Scripts>;
  events?: Workload["events"];
  scenarios: Array<ScenarioEntry | WorkloadEntry>;
  checks: Array<Requiring<Check, "id" | "title" | "points"> & { rules?: string[]; leaveOut?: string[] }>;
};

/** Plain JSON, so that it can go to a worker or a queue. It holds no solution and no mistake. */
export interface Assignment {
  /** The name of its folder. */
  id: string;
  checklist: Checklist;
  /** The text of each file that the scenarios name. */
  sources: Record<string, string>;
  /** Scenarios that no longer grade anything, and that schedule tokens from an earlier release may name. */
  retired?: { scenarios: Scenario[]; sources: Record<string, string> };
  /** Markdown. */
  statement: string;
  starter: string;
}
