// Follows a schedule on a plain run and says what it shows. It trusts nothing that the schedule claims.

import { Knowledge, WrongGuess } from "../runtime/knowledge.ts";
import type { Move } from "../runtime/observer.ts";
import { plainRules } from "../runtime/rules.ts";
import { CYCLE_PROPERTIES, goalsFor, markedProgress, meets, stuckThreads } from "../search/goals.ts";
import type { Beat, Goal } from "../search/goals.ts";
import type { Property, Subject } from "../subject.ts";
import { fingerprint } from "./fingerprint.ts";
import { Run, under } from "./run.ts";
import { ScheduleError } from "./schedule.ts";
import type { Schedule } from "./schedule.ts";
import type { Trace } from "./trace.ts";

export interface Judgement {
  ending: Trace["ending"];
  breaks: Property[];
  /** By the machine's thread id. */
  victims: number[];
}

/** A first round may differ from the later ones, for instance in making a tally Opaque. */
const ROUNDS_TO_CLOSE = 3;

export function judgeState(run: Run): Judgement {
  const breaks = run.breaks();
  if (run.fault !== null) return { ending: "violation", breaks, victims: [] };
  if (run.isDeadlocked()) return { ending: "deadlock", breaks, victims: stuckThreads(run.statuses()) };
  return { ending: run.hasFinished() ? "finished" : "open", breaks, victims: [] };
}

export function playBeat(run: Run, move: Move): Beat {
  const { threads, obliged } = run.beforeBeat({ settleIsObliged: false });
  return { threads, obliged, mover: move.thread, effects: run.play(move) };
}

/** Plays on a run that leaves out what only feeds output, starting again until every guess about that has held. */
export function withoutTallies<Result>(
  subject: Subject,
  schedule: Schedule,
  play: (run: Run) => Result,
): Result {
  const knowledge = new Knowledge(false);
  const rules = { ...plainRules(schedule.queues), opaqueArithmetic: true, random: "opaque" } as const;
  for (;;) {
    try {
      return play(new Run(under(subject, schedule), rules, knowledge));
    } catch (problem) {
      if (!(problem instanceof WrongGuess)) throw problem;
    }
  }
}

function closesWithoutTallies(subject: Subject, schedule: Schedule): boolean {
  return withoutTallies(subject, schedule, (run) => {
    for (const move of schedule.moves) run.play(move);
    for (let left = ROUNDS_TO_CLOSE; left > 0; left--) {
      const before = fingerprint(run.machine);
      for (const move of schedule.rounds[0]) run.play(move);
      if (fingerprint(run.machine) === before) return true;
    }
    return false;
  });
}

/** The goals against which a round of this schedule is held. */
export function goalsOf(subject: Subject, { property }: Schedule, run: Run): Goal[] {
  const threadCount = run.memory.threads.length;
  const marked = markedProgress(subject);
  if (marked !== undefined) return goalsFor(CYCLE_PROPERTIES, marked, threadCount);
  // Only a search can know that the program could have finished.
  return goalsFor(
    CYCLE_PROPERTIES,
    property === "livelock" || property === "busy-wait" ? "finishing" : "changes",
    threadCount,
  );
}

export function judgeCycle(met: Goal[], run: Run, claimed: Property | undefined): Judgement {
  const breaks = CYCLE_PROPERTIES.filter((property) => met.some((goal) => goal.property === property));
  const about = claimed !== undefined && breaks.includes(claimed) ? claimed : breaks[0];
  const named = met.flatMap(({ property, victim }) =>
    property === about && victim !== null ? [victim] : [],
  );
  const waiting = run.statuses().flatMap((status, id) => (status?.inRequest === true ? [id] : []));
  const victims = named.length > 0 ? named : waiting.length > 0 ? waiting : stuckThreads(run.statuses());
  return { ending: "cycle", breaks, victims };
}

/** `knowledge` learns which fields the schedule writes. */
export function judge(subject: Subject, schedule: Schedule, knowledge?: Knowledge): Judgement {
  const run = Run.of(subject, schedule, knowledge);
  for (const move of schedule.moves) run.play(move);
  if (schedule.rounds.length === 0) return judgeState(run);

  const before = fingerprint(run.machine);
  let met = goalsOf(subject, schedule, run);
  for (const round of schedule.rounds) {
    const beats = round.map((move) => playBeat(run, move));
    met = met.filter((goal) => meets(goal, beats));
  }
  const closes = (): boolean =>
    fingerprint(run.machine) === before || closesWithoutTallies(subject, schedule);
  if (run.fault !== null || (schedule.rounds.length === 1 && !closes())) {
    throw new ScheduleError(
      "The schedule's cycle does not repeat. Has the program changed since it was made?",
    );
  }
  return judgeCycle(met, run, schedule.property);
}
