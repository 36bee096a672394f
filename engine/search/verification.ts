// The question put to the search, and its answer.

import type { Schedule } from "../replay/schedule.ts";
import type { Property } from "../subject.ts";

/** Budgets count, and never time, so that an answer is the same on every machine. */
export interface Budget {
  /** States in each exhaustive search. */
  states: number;
  /** Steps for all the adversaries together, if an exhaustive search runs out. */
  adversarySteps: number;
}

/** Each may be turned off without changing a verdict; only the number of states changes. */
export interface Reductions {
  /** Run each distinct step once. */
  stepCache: boolean;
  /** Make no step of what no other thread can observe: reading a constant, printing, sleeping, spawning. */
  silentSteps: boolean;
  /** Keep values that only feed output out of the state. */
  outputOnlyValues: boolean;
  /** For safety, let a queue that wakes any waiter be no queue at all. */
  barging: boolean;
  /** Join a signal or an unlock to the step before it. */
  earlyRelease: boolean;
  /** Count states that differ only by an exchange of identical threads as one. */
  symmetry: boolean;
}

export interface VerifyOptions {
  /**
   * Faults, invariants and deadlock are always looked for; this adds to them.
   * Left out, it is livelock and starvation.
   */
  properties?: readonly Property[];
  budget?: Partial<Budget>;
  reductions?: Partial<Reductions>;
  /** Stop at the first violation. What has not failed by then is only `passed`. */
  stopAtFirst?: boolean;
  /** Properties that have failed elsewhere. A long workload does not spend time on showing them again. */
  failed?: readonly Property[];
  /** Called every few thousand states with the count so far. */
  onProgress?: (states: number) => void;
}

export interface Finding {
  property: Property;
  /** Short, with few context switches, and already replayed once. */
  schedule: Schedule;
}

/** Why a search that found nothing is still no proof. */
export type Gap =
  /** A budget ended it; the adversaries went on from there. */
  | "states"
  | "memory"
  | "work"
  /** Another violation ended some schedules early. */
  | "cut-short"
  /** Math.random decided a branch, so only some of its values were tried. */
  | "random"
  /** It was a long workload, of which only a few schedules are ever tried. */
  | "sampled";

/** What the search measured. A checklist's `expect` is matched against this. */
export interface Facts {
  /** The most entries by others while one thread waits; null if unbounded. Needs "unbounded-waiting". */
  overtakingBound?: number | null;
  /** The extremes of each `measure(name, value)` over all schedules. */
  measures: Record<string, { min: number; max: number }>;
}

export interface Verification {
  /** Summed over the searches that were needed. */
  states: number;
  adversarySteps: number;
  /** At most one a property. */
  findings: Finding[];
  facts: Facts;
  /** Empty if the property is proved or has a finding. */
  gapsFor(property: Property): Gap[];
  verdictFor(property: Property): "proved" | "passed" | "failed";
  /** A schedule that reaches a fact's value. */
  witness(fact: "overtakingBound" | { measure: string; extreme: "min" | "max" }): Schedule | undefined;
}

/** One way in which a program can end. */
export interface Outcome {
  /** Everything that it printed. */
  output: string;
  ending: "finished" | "deadlock" | "fault";
  schedule: Schedule;
}

export interface Outcomes {
  /** Sorted by output. */
  outcomes: Outcome[];
  states: number;
  /** False if a budget ended the search, or Math.random decided something. */
  complete: boolean;
}
