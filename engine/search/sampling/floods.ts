// Picks the cues of a schedule that takes a solution to its extremes: every queue at its longest, every buffer full
// and then empty. Random cues seldom get there, and that is where a fixed size or a wrapped index shows.

import type { Random } from "../../random.ts";
import { crowdOf } from "../../workload/workload.ts";
import { cueFor, kindOf, openingsIn } from "./cues.ts";
import type { Opening } from "./cues.ts";
import type { Cue, Take } from "./take.ts";

/**
 * For each pair of kinds of visit: one of the first kind starts, as many of the second as can, and one of each other.
 * Then all finish. If some are left waiting, visits of the first kind go on until none is.
 */
export function* floods(take: Take, random: Random, calls: number): Generator<Cue, undefined> {
  function* cuesAt(isWanted: (opening: Opening) => boolean, most: number): Generator<Cue, undefined> {
    for (let left = most; left > 0; left--) {
      const openings = openingsIn(take).filter(isWanted);
      if (openings.length === 0) return;
      yield cueFor(random.pick(openings), random, Infinity);
    }
  }

  const kinds = [...new Set(openingsIn(take).map(kindOf))];
  const crowd = crowdOf(take.stage.driver.workload);
  // Calls that never wait would go on for ever.
  const most = Math.max(crowd, calls / 4);
  for (const first of kinds) {
    for (const second of kinds) {
      yield* cuesAt((opening) => kindOf(opening) === first, 1);
      // A few more, to undo all that a flood of the first kind has done.
      yield* cuesAt((opening) => kindOf(opening) === second, first === second ? most : most + 4);
      for (const third of kinds.filter((kind) => kind !== first && kind !== second))
        yield* cuesAt((opening) => kindOf(opening) === third, 1);
      yield* cuesAt(({ stop }) => !stop.mayStay, most);
      for (let left = first === second ? 0 : most; left > 0 && take.callers().length < crowd; left--)
        yield* cuesAt((opening) => !opening.stop.mayStay || kindOf(opening) === first, 1);
      yield* cuesAt(({ stop }) => !stop.mayStay && !stop.startsVisit, most);
    }
  }
}
