// Where an exhaustive search has run out of budget, seeded adversaries try single deep schedules.

import { LIMITS } from "../../limits.ts";
import { Random } from "../../random.ts";
import type { Move } from "../../runtime/observer.ts";
import type { Property } from "../../subject.ts";
import { goalsFor, meets } from "../goals.ts";
import type { Goal, Progress } from "../goals.ts";
import { shorten } from "../shorten.ts";
import type { Attempt } from "../shorten.ts";
import { pump, repeatRound } from "./pump.ts";
import { bursty, fewPreemptions, pct, starving, uniform } from "./schedulers.ts";
import type { Scheduler } from "./schedulers.ts";
import { Walker, movesIn } from "./walker.ts";
import type { Arena, Turn } from "./walker.ts";

export interface Catch {
  property: Property;
  moves: Move[];
  rounds: Move[][];
}

export interface HuntOptions {
  /** The faults of liveness to look for, besides every fault of safety. */
  cycles: readonly Property[];
  progress: Progress;
  /** Properties that have failed already. */
  known: ReadonlySet<Property>;
  stopAtFirst: boolean;
}

const STRATEGIES = [bursty, fewPreemptions, starving, pct, uniform];
/** Most schedules are short, so that what they find is; a few are long, for what lies deep. */
const LENGTHS = [40, 80, 160, 80, 320, 160, 1000];
const LONGEST_ROUND = 300;
const ROUNDS_TRIED_PER_STEP = 3;

export function hunt(arena: Arena, options: HuntOptions): Catch[] {
  return new Hunt(arena, options).catches;
}

class Hunt {
  readonly catches: Catch[] = [];
  private readonly random = new Random(1);
  private readonly failed: Set<Property>;
  /** Where shortening is done, with a budget that never ends. */
  private readonly spare: Arena;

  constructor(
    private readonly arena: Arena,
    private readonly options: HuntOptions,
  ) {
    this.failed = new Set(options.known);
    this.spare = { ...arena, workLeft: Number.MAX_SAFE_INTEGER };
    // A third of the budget is kept for one long schedule, which is what reaches the end of a long program.
    const reserve = Math.floor(arena.stepsLeft / 3);
    const workReserve = arena.workLeft / 3;
    for (
      let index = 0;
      arena.stepsLeft > reserve && arena.workLeft > workReserve && !this.isOver();
      index++
    ) {
      const length = LENGTHS[index % LENGTHS.length];
      this.walk(STRATEGIES[index % STRATEGIES.length](this.random, length), length);
    }
    if (!this.isOver()) this.walk(bursty(this.random, reserve), reserve);
  }

  private isOver(): boolean {
    return (
      this.arena.workLeft < 0 ||
      this.arena.stepsLeft < 0 ||
      (this.options.stopAtFirst && this.catches.length > 0)
    );
  }

  private walk(scheduler: Scheduler, length: number): void {
    const walker = new Walker(this.arena);
    const { run, turns } = walker;
    const seenAt = new Map<number, number[]>();
    for (
      let left = length;
      left > 0 && !this.isOver() && walker.moveCount < LIMITS.scheduleLength / 2;
      left--
    ) {
      const movable = run.schedulable();
      if (movable.length === 0) break;
      walker.take(scheduler.next(movable), (count) => this.random.below(count));
      if (run.fault === null && this.options.cycles.length > 0) this.tryRounds(walker, seenAt);
      if (this.noteViolations(walker)) return;
    }
    // Even a walk that took no step must use up some of the budget.
    if (turns.length === 0) this.arena.stepsLeft--;
  }

  /** True if the schedule is over. */
  private noteViolations({ run, turns }: Walker): boolean {
    const { fault } = run;
    if (fault === null && !run.isDeadlocked()) return false;
    const judgesLiveness = this.options.cycles.includes("starvation");
    for (const property of run.breaks().filter((broken) => !this.failed.has(broken))) {
      if (property === "race" || (property === "starvation" && !judgesLiveness)) continue;
      const attempt = (candidate: Turn[]): Turn[] | null => {
        const again = this.retrace(candidate);
        return again.run.breaks().includes(property) ? again.turns : null;
      };
      this.record(property, fault?.cause === "limit" ? turns : this.shorten(turns, attempt), []);
    }
    if (fault?.cause === "limit") this.arena.workLeft = -1;
    return true;
  }

  private shorten(turns: Turn[], attempt: Attempt<Turn>): Turn[] {
    return shorten(turns, attempt, { deleting: true, work: () => -this.spare.workLeft });
  }

  /** Follows the turns, passing over those that have become impossible. It costs the adversaries nothing. */
  private retrace(turns: Turn[]): Walker {
    const walker = new Walker(this.spare);
    for (const turn of turns) {
      if (turn.beat.effects.kind !== "settle" || walker.run.schedulable().includes(turn.thread))
        walker.repeat(turn);
    }
    return walker;
  }

  private tryRounds(walker: Walker, seenAt: Map<number, number[]>): void {
    const { turns, shape } = walker;
    const earlier = seenAt.get(shape) ?? [];
    seenAt.set(shape, [turns.length, ...earlier.slice(0, ROUNDS_TRIED_PER_STEP - 1)]);
    const starts = earlier.filter((start) => turns.length - start <= LONGEST_ROUND);
    if (starts.length === 0) return;
    const wanted = this.options.cycles.filter((property) => !this.failed.has(property));
    const goals = goalsFor(wanted, this.options.progress, walker.run.memory.threads.length);
    for (const start of starts) {
      const round = turns.slice(start);
      const beats = round.map((turn) => turn.beat);
      const goal = goals.find((candidate) => meets(candidate, beats));
      if (goal !== undefined) return this.tryRound(walker, start, goal, goals);
    }
  }

  private tryRound(walker: Walker, start: number, goal: Goal, goals: Goal[]): void {
    // Without requests, a long loop cannot be told from a long computation, so only a true cycle counts.
    const how = { exactOnly: this.options.progress === "finishing" || this.options.progress === "changes" };
    const round = walker.turns.slice(start);
    const { stepsLeft, workLeft } = this.arena;
    const found = pump(walker, round, goal, how);
    if (found === null) return;
    // Showing one fault must not use up the budget for finding the others.
    Object.assign(this.arena, { stepsLeft, workLeft });
    const prefix = walker.turns.slice(0, start + round.length);
    const attempt = (candidate: Turn[]): Turn[] | null => {
      const again = this.retrace(candidate);
      const taken = again.turns.slice();
      return [1, 2, 3].every(() => repeatRound(again, round, goal) !== null) ? taken : null;
    };
    const shorter = this.shorten(prefix, attempt);
    const again = pump(this.retrace(shorter), round, goal, how);
    const [before, { rounds, exact }] = again === null ? [prefix, found] : [shorter, again];
    const beats = rounds.map((turns) => turns.map((turn) => turn.beat));
    for (const other of goals) {
      if (this.failed.has(other.property) || !beats.every((played) => meets(other, played))) continue;
      this.record(other.property, exact ? [...before, ...rounds[0]] : before, exact ? [rounds[1]] : rounds);
    }
  }

  private record(property: Property, prefix: Turn[], rounds: Turn[][]): void {
    this.failed.add(property);
    this.catches.push({ property, moves: movesIn(prefix), rounds: rounds.map(movesIn) });
  }
}
