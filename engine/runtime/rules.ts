// How one machine treats a subject: what is a step, who wakes, and what is remembered.

import type { Subject } from "../subject.ts";

export interface Rules {
  /** The policy of queues that name none. */
  queues: "any" | "fifo";
  /** The Quiet kinds that join the step before them, as a mask. */
  merges: number;
  /** Whether "any" queues may be left out, as barging, while the program cannot tell. */
  barging: boolean;
  /** Whether fairness will be judged, which forbids hiding a moment at which a thread cannot move. */
  fairness: boolean;
  /** Whether arithmetic gives Opaque until its result is needed. */
  opaqueArithmetic: boolean;
  /** "concrete": any value; "opaque": Opaque until needed; "sampled": the same, and then a few typical values. */
  random: "concrete" | "opaque" | "sampled";
  /** Whether what has been printed is part of the state. */
  outputInState: boolean;
  /** Whether Thread.announced is kept. */
  tracksWaiting: boolean;
}

/** One step at a time, with every value computed. Schedules are written for these rules. */
export function plainRules(queues: Rules["queues"]): Rules {
  return {
    queues,
    merges: 0,
    barging: false,
    fairness: true,
    opaqueArithmetic: false,
    random: "concrete",
    outputInState: false,
    tracksWaiting: true,
  };
}

/** Whether some thread of the subject waits for all the others to come to rest. */
export function awaitsRest(subject: Subject): boolean {
  return subject.refereeing !== undefined || mentions(subject, "settle");
}

/** Whether the subject's source mentions any of these names of the API. */
export function mentions(subject: Subject, ...names: string[]): boolean {
  return [subject.program, subject.solution].some(
    (module) => module?.apiUses.some((use) => names.includes(use.name)) === true,
  );
}
