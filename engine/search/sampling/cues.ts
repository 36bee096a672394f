// What the sources of cues share.

import type { Random } from "../../random.ts";
import type { Thread } from "../../runtime/thread.ts";
import type { Stop } from "../../workload/itinerary.ts";
import type { Cue, Take } from "./take.ts";

/** A thread that is between calls, and a method that it can call next. */
export interface Opening {
  thread: Thread;
  stop: Stop;
  method: string;
}

/** One for each method, however many arguments it can have, or `pop()` would be rare beside `push(value)`. */
export function openingsIn(take: Take): Opening[] {
  return take.callers().flatMap((thread) => {
    if (thread.pending.type !== "call") return [];
    const stop = take.stage.driver.itinerary.stop(thread.pending.stop);
    return [...stop.legsByMethod().keys()].map((method) => ({ thread, stop, method }));
  });
}

export function cueFor({ thread, stop, method }: Opening, random: Random, lead: number): Cue {
  const leg = random.pick(stop.legsByMethod().get(method)!);
  return { thread: thread.id, leg, seed: random.below(2 ** 30), lead };
}

/** Visits are of one kind if one role starts them with one method. A call in the middle of a visit has the kind "". */
export function kindOf({ stop, method }: Opening): string {
  return stop.startsVisit ? `${stop.role} ${method}` : "";
}
