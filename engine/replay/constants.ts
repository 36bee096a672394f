// Finds which fields a program writes, so that a trace can leave out the reads of all the others.

import { Random } from "../random.ts";
import { Knowledge } from "../runtime/knowledge.ts";
import type { Subject } from "../subject.ts";
import { Run } from "./run.ts";
import type { Schedule } from "./schedule.ts";

const RUNS = 4;
const MOVES_PER_RUN = 600;
const MOST_WORK = 300_000;

const learnt = new WeakMap<Subject, Map<string, Knowledge>>();

/** A few seeded runs. A field that they miss is only shown from its first write on; no schedule depends on this. */
export function knownWrites(subject: Subject, schedule: Pick<Schedule, "settings" | "queues">): Knowledge {
  const { wake, signal, processors, spuriousWakeups = false } = schedule.settings;
  const key = [schedule.queues, wake, signal, processors, spuriousWakeups].join();
  const ofSubject = learnt.get(subject) ?? new Map<string, Knowledge>();
  learnt.set(subject, ofSubject);
  if (!ofSubject.has(key)) {
    const knowledge = new Knowledge(false);
    const random = new Random(1);
    for (let count = 0, work = 0; count < RUNS && work < MOST_WORK; count++) {
      const run = Run.of(subject, schedule, knowledge);
      run.machine.workPerMove = MOST_WORK;
      run.machine.isRefereed = false;
      for (let running = 0; run.moveCount < MOVES_PER_RUN && run.machine.totalWork < MOST_WORK;) {
        const movable = run.schedulable();
        if (movable.length === 0) break;
        if (!movable.includes(running) || random.below(6) === 0) running = random.pick(movable);
        run.move(running, (alternatives) => random.below(alternatives));
      }
      work += run.machine.totalWork;
    }
    ofSubject.set(key, knowledge);
  }
  return ofSubject.get(key)!.copyOfWrites();
}
