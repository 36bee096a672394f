// A solution that exhausts one large search, say by filling the heap, mostly exhausts them all, and a checklist
// has many scenarios. So each costly search shrinks the budget of the rest. It counts and never times, so the
// report is still the same everywhere.

import { type Budget, DEFAULT_BUDGET, type Gap, type Property } from "../../engine/index.ts";

/** By the number of costly searches so far. */
const CEILINGS: Budget[] = [
  { states: Infinity, adversarySteps: Infinity },
  { states: 100_000, adversarySteps: 20_000 },
  { states: 20_000, adversarySteps: 6_000 },
  { states: 2_000, adversarySteps: 2_000 },
];

export class Allowance {
  #costlySearches = 0;
  #spins = false;

  budgetFor(asked: Partial<Budget>): Budget {
    const { states, adversarySteps } = { ...DEFAULT_BUDGET, ...asked };
    const ceiling = CEILINGS[Math.min(this.#costlySearches, CEILINGS.length - 1)];
    return {
      states: Math.min(states, ceiling.states),
      // Only the adversaries can catch a solution that starves a thread while a counter grows, so they keep
      // their steps unless it has already failed by going round for ever.
      adversarySteps: this.#spins ? Math.min(adversarySteps, ceiling.adversarySteps) : adversarySteps,
    };
  }

  /** For a solution that can no longer earn a point: further searches only add to its feedback. */
  cutToLeast(): void {
    this.#costlySearches = CEILINGS.length;
  }

  /** Running out of a small budget of states is cheap, and is how a right ticket lock ends. */
  record(states: number, gaps: Gap[], failures: Array<Property | "expect">): void {
    const ranLong = gaps.includes("states") && states >= DEFAULT_BUDGET.states;
    if (ranLong || gaps.includes("work") || gaps.includes("memory")) this.#costlySearches++;
    if (failures.includes("livelock") || failures.includes("busy-wait")) this.#spins = true;
  }
}
