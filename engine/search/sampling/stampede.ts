// Picks the cues of a schedule in which all threads begin together and move in step. That is how they come to hold
// one lock each, in a ring that random cues would almost never close.

import type { Random } from "../../random.ts";
import { cueFor, openingsIn } from "./cues.ts";
import type { Cue, Take } from "./take.ts";

/** The referee follows every order of calls that overlap, so only this many do. */
const MOST_AT_ONCE = 12;

export function* stampede(take: Take, random: Random): Generator<Cue, undefined> {
  const herd = take.callers().slice(0, MOST_AT_ONCE);
  for (const member of herd) {
    const openings = openingsIn(take).filter(({ thread }) => thread === member);
    const lead = member === herd.at(-1) ? Infinity : 0;
    yield { ...cueFor(random.pick(openings), random, lead), inStep: true };
  }
}
