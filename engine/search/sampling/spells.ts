// Picks the cues of a long schedule. It works in spells, each with tastes of its own, since picking evenly would
// never fill a queue of a dozen threads, nor empty it.

import type { Random } from "../../random.ts";
import { crowdOf } from "../../workload/workload.ts";
import { cueFor, kindOf, openingsIn } from "./cues.ts";
import type { Opening } from "./cues.ts";
import type { Cue, Take } from "./take.ts";

/** With more explanations than this, calls do not race until the doubt has cleared: it could double with each. */
const DOUBT_TO_RACE = 10;
/** With more than this, no visit starts while another can go on. */
const DOUBT_TO_ARRIVE = 24;
const WEIGHTS = [0, 1, 1, 8];
/** Of ten calls, how many begin before the one before has come to rest. */
const RACES_IN_TEN = [0, 0, 3, 9];
const MOST_STEPS_TO_STALL = 20;
const STALL_CUES = [2, 4, 6, 9, 14];
const LEADS = [1, 1, 2, 3, 5, 8, 13];

interface Spell {
  callsLeft: number;
  /** By kind of visit, how eager threads are to start one. Each is drawn when it is first needed. */
  weights: Map<string, number>;
  racesInTen: number;
}

function newSpell(random: Random, crowd: number, calls: number): Spell {
  const lengths = [crowd / 2, crowd, crowd, 2 * crowd, 2 * crowd, 4 * crowd];
  return {
    callsLeft: random.below(24) === 0 ? calls / 4 : random.pick(lengths),
    weights: new Map(),
    racesInTen: random.pick(RACES_IN_TEN),
  };
}

export function* spells(take: Take, random: Random, calls: number): Generator<Cue, undefined> {
  const crowd = crowdOf(take.stage.driver.workload);
  let spell = newSpell(random, crowd, calls);

  const weightOf = (opening: Opening): number => {
    if (take.doubt > DOUBT_TO_ARRIVE) return Number(!opening.stop.startsVisit);
    const kind = kindOf(opening);
    if (!spell.weights.has(kind)) spell.weights.set(kind, random.pick(WEIGHTS));
    return spell.weights.get(kind)!;
  };

  for (let openings = openingsIn(take); openings.length > 0; openings = openingsIn(take)) {
    if (--spell.callsLeft < 0) spell = newSpell(random, crowd, calls);
    const eager: Opening[] = [];
    for (const opening of openings) for (let left = weightOf(opening); left > 0; left--) eager.push(opening);
    const hasRival = openings[0].thread !== openings.at(-1)!.thread;
    const races = hasRival && take.doubt <= DOUBT_TO_RACE && random.below(10) < spell.racesInTen;
    yield cueFor(
      random.pick(eager.length > 0 ? eager : openings),
      random,
      races ? random.pick(LEADS) : Infinity,
    );
  }
}

/** Spells in which one thread at a time stands still in the middle of a call. */
export function* stalls(take: Take, random: Random, calls: number): Generator<Cue, undefined> {
  for (const cue of spells(take, random, calls)) {
    const stall = { steps: 1 + random.below(MOST_STEPS_TO_STALL), cues: random.pick(STALL_CUES) };
    yield { ...cue, lead: Infinity, ...(take.doubt <= DOUBT_TO_RACE && { stall }) };
  }
}
