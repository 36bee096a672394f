// Picks the cues of a schedule that takes a solution to its extremes: every queue at its longest, every buffer full
// and then empty. Random cues seldom get there, and that is where a fixed size or a wrapped index shows.

import type { Random } from "../../random.ts";
import type { Stop } from "../../workload/itinerary.ts";
import { crowdOf } from "../../workload/workload.ts";
import type { Cue, Take } from "./take.ts";

/**
 * For each pair of roles: one thread of the first starts a visit, threads of the second start as many as they can,
 * and then all finish theirs. If some are left waiting, the first role goes on until none is.
 */
export function* floods(take: Take, random: Random, calls: number): Generator<Cue, undefined> {
  const { itinerary, workload } = take.stage.driver;

  function* cuesAt(
    isWanted: (stop: Stop, callers: number) => boolean,
    most: number,
  ): Generator<Cue, undefined> {
    for (let left = most; left > 0; left--) {
      const callers = take
        .callers()
        .filter(
          ({ pending }, _index, all) =>
            pending.type === "call" && isWanted(itinerary.stop(pending.stop), all.length),
        );
      if (callers.length === 0) return;
      const [leg, seed] = [random.below(2 ** 30), random.below(2 ** 30)];
      yield { thread: random.pick(callers).id, leg, seed, lead: Infinity };
    }
  }

  const roles = [...new Set(workload.teams.map(({ role }) => role))];
  const crowd = crowdOf(workload);
  // A role whose calls never wait would go on for ever.
  const most = Math.max(crowd, calls / 4);
  for (const first of roles) {
    for (const second of roles) {
      yield* cuesAt(({ role, startsVisit }) => startsVisit && role === first, 1);
      yield* cuesAt(({ role, startsVisit }) => startsVisit && role === second, most);
      yield* cuesAt(({ mayStay }) => !mayStay, most);
      const rescues = ({ role, mayStay }: Stop, callers: number): boolean =>
        !mayStay || (role === first && callers < crowd);
      if (first !== second) yield* cuesAt(rescues, most);
    }
  }
}
