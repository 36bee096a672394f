// A workload says who calls what. It judges nothing: a model does that, by the same rules in every workload.

import type { Json } from "../subject.ts";

/**
 * "free": threads call whenever they like, in every schedule.
 * "staged": a call begins only once all threads are at rest, or races the call before it; in every order.
 * "long": many threads make many calls, in a few seeded schedules.
 */
export type Shape = "free" | "staged" | "long";

/** An argument: a value, or the name of one that is fixed for the thread (`id`) or picked once in each visit. */
export type Term = { value: Json } | { name: string };

export interface PlannedCall {
  method: string;
  args: Term[];
}

/** Threads that behave alike. */
export interface Team {
  names: string[];
  /** Numbers what they do. Teams that differ only in their `id` have one role. */
  role: number;
  /** What `id` stands for in their calls. */
  id: Json;
  /** A visit is one of these lists of calls, as the adversary picks. */
  scripts: PlannedCall[][];
  /** How many visits each thread makes. An "endless" thread may stop for good between visits, an "always" one not. */
  visits: number | "endless" | "always";
}

/** The data that a call gives to pictures. In it, "$1" stands for the first argument and "$result" for the result. */
export interface CallEvents {
  call?: Json;
  return?: Json;
}

export interface Workload {
  shape: Shape;
  /** For the constructors of the solution and of the model. */
  arguments: Json[];
  teams: Team[];
  /** The values among which the adversary picks each named argument. */
  values: Record<string, Json[]>;
  /** For a staged workload: how many calls may begin between one rest and the next. */
  atOnce: number;
  /** For a long workload: how many calls its longest schedule has. */
  calls: number;
  /** By method, or "constructor". */
  events: Record<string, CallEvents>;
}

/** How many threads make its calls. */
export function crowdOf({ teams }: Workload): number {
  return teams.reduce((sum, { names }) => sum + names.length, 0);
}
