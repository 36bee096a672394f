// What the engine is asked to run, and what it can be asked about it.

import type { Module } from "./compiler/bytecode.ts";
import type { Refereeing } from "./runtime/refereeing.ts";

export type Json = number | string | boolean | null | Json[] | { [key: string]: Json };

export const WAKE_POLICIES = ["fifo", "lifo", "any", "barging"] as const;
export type WakePolicy = (typeof WAKE_POLICIES)[number];

export const SIGNAL_DISCIPLINES = ["continue", "wait", "exit"] as const;
export type SignalDiscipline = (typeof SIGNAL_DISCIPLINES)[number];

/** Switches set from outside the source, by a scenario or a lesson's cell. Each overrides the source. */
export interface Settings {
  /**
   * The policy of every queue. Left out, a queue that names no policy wakes any waiter when safety is
   * judged and the oldest when liveness is. The policies that a solution names are always ignored.
   */
  wake?: WakePolicy;
  /** The discipline of every monitor. */
  signal?: SignalDiscipline;
  /** Left out, every thread has a processor of its own. */
  processors?: number;
  /** Whether a wait on a signal-and-continue condition may return with no signal. */
  spuriousWakeups?: boolean;
}

export interface Subject {
  /** A whole program, or a scenario. */
  program: Module;
  /** For a scenario: the file whose class it sees as `Solution`. */
  solution?: Module;
  /** For a scenario: what it sees as `parameters`. */
  parameters?: Json;
  settings?: Settings;
  /** For a workload: what makes its calls and holds them against a model. */
  refereeing?: Refereeing;
}

/** Something that must never happen. */
export type Property =
  /** An exception, a failed assert, a misused primitive or an exceeded limit. */
  | "fault"
  | `invariant:${string}`
  | "deadlock"
  /** A fair cycle in which a request is unanswered and none returns. */
  | "livelock"
  /** A fair cycle, or a deadlock, in which one thread's request never returns. */
  | "starvation"
  /** Any cycle in which no request returns. */
  | "busy-wait"
  /** A cycle in which others enter while one thread, which has announced itself, does not. */
  | "unbounded-waiting"
  /** Two conflicting plain accesses that can be next at once. */
  | "race";
