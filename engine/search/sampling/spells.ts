// Picks the cues of a long schedule. It works in spells, each with tastes of its own, since picking evenly would
// never fill a queue of a dozen threads, nor empty it.

import type { Random } from "../../random.ts";
import type { Thread } from "../../runtime/thread.ts";
import { crowdOf } from "../../workload/workload.ts";
import type { Cue, Take } from "./take.ts";

/** With more explanations than this, calls do not race until the doubt has cleared: it could double with each. */
const DOUBT_TO_RACE = 10;
/** With more than this, no visit starts while another can go on. */
const DOUBT_TO_ARRIVE = 24;
const WEIGHTS = [0, 1, 1, 8];
/** Of ten calls, how many begin before the one before has come to rest. */
const RACES_IN_TEN = [0, 0, 3, 9];
const LEADS = [1, 1, 2, 3, 5, 8, 13];

interface Spell {
  callsLeft: number;
  /** How eager each team is to start a visit, and how eager any thread is to go on with one. */
  arriving: number[];
  goingOn: number;
  racesInTen: number;
}

export function* spells(take: Take, random: Random, calls: number): Generator<Cue, undefined> {
  const director = new Director(take, random, calls);
  for (let cue = director.nextCue(); cue !== undefined; cue = director.nextCue()) yield cue;
}

class Director {
  private spell: Spell;

  constructor(
    private readonly take: Take,
    private readonly random: Random,
    private readonly calls: number,
  ) {
    this.spell = this.newSpell();
  }

  /** Undefined if no thread can make a call. */
  nextCue(): Cue | undefined {
    const { take, random } = this;
    const callers = take.callers();
    if (callers.length === 0) return undefined;
    if (--this.spell.callsLeft < 0) this.spell = this.newSpell();
    const { doubt } = take;
    const eager: Thread[] = [];
    for (const thread of callers)
      for (let left = this.weightOf(thread, doubt); left > 0; left--) eager.push(thread);
    const races = callers.length > 1 && doubt <= DOUBT_TO_RACE && random.below(10) < this.spell.racesInTen;
    return {
      thread: random.pick(eager.length > 0 ? eager : callers).id,
      leg: random.below(2 ** 30),
      seed: random.below(2 ** 30),
      lead: races ? random.pick(LEADS) : Infinity,
    };
  }

  private weightOf({ pending }: Thread, doubt: number): number {
    const stop = pending.type === "call" ? this.take.stage.driver.itinerary.stop(pending.stop) : undefined;
    if (doubt > DOUBT_TO_ARRIVE) return Number(stop?.startsVisit === false);
    return stop?.startsVisit === true ? this.spell.arriving[stop.role] : this.spell.goingOn;
  }

  private newSpell(): Spell {
    const { random } = this;
    const { workload } = this.take.stage.driver;
    const crowd = crowdOf(workload);
    const lengths = [crowd / 2, crowd, crowd, 2 * crowd, 2 * crowd, 4 * crowd];
    return {
      callsLeft: random.below(24) === 0 ? this.calls / 4 : random.pick(lengths),
      arriving: workload.teams.map(() => random.pick(WEIGHTS)),
      goingOn: random.pick(WEIGHTS),
      racesInTen: random.pick(RACES_IN_TEN),
    };
  }
}
