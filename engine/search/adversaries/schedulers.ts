// The strategies by which an adversary picks the next thread. Each serves one schedule.

import type { Random } from "../../random.ts";

export interface Scheduler {
  /** Picks one of the threads that can move. */
  next(movable: number[]): number;
}

/** `length` is about how many steps the schedule will have. */
export type Strategy = (random: Random, length: number) => Scheduler;

export const uniform: Strategy = (random) => ({ next: (movable) => random.pick(movable) });

export function inRotation(): Scheduler {
  let last = -1;
  return { next: (movable) => (last = movable.find((id) => id > last) ?? movable[0]) };
}

/** Lets a thread run on, and preempts it once in `meanBurst` steps. */
function inBursts(random: Random, meanBurst: number): Scheduler {
  let running = -1;
  return {
    next(movable) {
      if (!movable.includes(running) || random.below(meanBurst) === 0) running = random.pick(movable);
      return running;
    },
  };
}

export const bursty: Strategy = (random) => inBursts(random, random.pick([2, 4, 8]));

/** Most bugs need only two or three preemptions (Musuvathi and Qadeer, 2007). Here they fall at random. */
export const fewPreemptions: Strategy = (random, length) =>
  inBursts(random, Math.ceil(length / (1 + random.below(4))));

/**
 * PCT (Burckhardt, Kothari, Musuvathi and Nagarakatte, 2010): random priorities, lowered at a few random steps.
 * It departs from the paper in also lowering a thread that has run very long, which may be spinning.
 */
export const pct: Strategy = (random, length) => {
  const changePoints = new Set(Array.from({ length: 1 + random.below(3) }, () => random.below(length)));
  const priorities: number[] = [];
  const priorityOf = (id: number): number => (priorities[id] ??= 1 + random.below(1_000_000));
  let steps = 0;
  let lastChange = 0;
  return {
    next(movable) {
      const chosen = movable.reduce((best, id) => (priorityOf(id) > priorityOf(best) ? id : best));
      if (changePoints.has(steps++) || steps - lastChange > length / 4)
        priorities[chosen] = -(lastChange = steps);
      return chosen;
    },
  };
};

/** Gives a victim its steps one at a time, between bursts of the others, in the hope of hitting its bad moments. */
export const starving: Strategy = (random) => {
  const others = inBursts(random, random.pick([3, 6]));
  let victim = -1;
  return {
    next(movable) {
      if (victim < 0 && movable.length > 1) victim = random.pick(movable);
      const rest = movable.filter((id) => id !== victim);
      return rest.length === 0 || (rest.length < movable.length && random.below(4) === 0)
        ? victim
        : others.next(rest);
    },
  };
};
