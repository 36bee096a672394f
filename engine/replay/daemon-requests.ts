// Finds the daemon threads of a scenario that make requests. Nothing obliges such a request to return.

import { Random } from "../random.ts";
import type { Subject } from "../subject.ts";
import { knownWrites } from "./constants.ts";
import { Recorder } from "./recorder.ts";

const RUNS = 4;
const STEPS_PER_RUN = 500;

/** Their names, from a few seeded runs. Unlike other single runs, these go on when only daemons are left. */
export function daemonsThatRequest(subject: Subject): string[] {
  const basis = { queues: "fifo", settings: subject.settings ?? {} } as const;
  const random = new Random(1);
  const names = new Set<string>();
  for (let count = 0; count < RUNS; count++) {
    const recorder = new Recorder(subject, basis, knownWrites(subject, basis));
    recorder.runQuietMoves();
    for (let left = STEPS_PER_RUN; left > 0; left--) {
      const movable = recorder.run.schedulable();
      if (movable.length === 0) break;
      recorder.step(random.pick(movable), (alternatives) => random.below(alternatives));
    }
    for (const { type, thread } of [
      ...recorder.opening,
      ...recorder.steps.flatMap(({ actions }) => actions),
    ]) {
      const { name, daemon } = recorder.tracer.threads[thread];
      if (type === "call" && daemon) names.add(name);
    }
  }
  return [...names].sort();
}
