// One schedule of a long workload. It is made from cues, each of which begins one call, so that leaving out some
// of the cues still gives a schedule that makes sense.

import { Random } from "../../random.ts";
import { fingerprint } from "../../replay/fingerprint.ts";
import { Run } from "../../replay/run.ts";
import type { Schedule } from "../../replay/schedule.ts";
import type { Knowledge } from "../../runtime/knowledge.ts";
import type { Move } from "../../runtime/observer.ts";
import { plainRules } from "../../runtime/rules.ts";
import { Quiet } from "../../runtime/thread.ts";
import type { Thread } from "../../runtime/thread.ts";
import type { Property, Subject } from "../../subject.ts";
import type { Driver } from "../../workload/driver.ts";
import { crowdOf } from "../../workload/workload.ts";
import { bursty, inRotation } from "../adversaries/schedulers.ts";
import { Spinners } from "./spinners.ts";

export interface Cue {
  thread: number;
  /** Which of the calls that the thread can make. */
  leg: number;
  /** Seeds the schedule from this cue to the next. */
  seed: number;
  /** How many steps are taken before the next cue, unless all threads come to rest sooner. */
  lead: number;
  /** Whether the threads take those steps in rotation, and not at random. */
  inStep?: boolean;
  /** After so many steps of this call, the thread stands still for so many cues, while the others lap it. */
  stall?: { steps: number; cues: number };
}

export interface Stage {
  subject: Subject;
  driver: Driver;
  queues: Schedule["queues"];
  knowledge: Knowledge;
  /** The faults of liveness to look for. */
  cycles: readonly Property[];
}

/** If so many steps bring no return and no rest, the next cue is given all the same. Each time, it halves. */
const PATIENCE = { most: 1600, least: 50 };
const LOOKS_FOR_LOOPS = 3;
const ROTATIONS_PER_LOOK = 150;
/** What a step costs besides its instructions, and what a call costs the referee, counted in instructions. */
const WORK_PER_STEP = 60;
const WORK_PER_CALL = 1000;

/** Among more threads than this, a right solution may need more helpers or memory than the limits allow. */
const CROWD = 32;

export class Take {
  readonly run: Run;
  readonly moves: Move[] = [];
  readonly cues: Array<Cue & { startsVisit: boolean }> = [];
  /** What the schedule breaks. Once it breaks something, it is over. */
  broken: Property[] = [];
  /** For a fault of liveness, the moves that then repeat. */
  round: Move[] = [];
  /** Set if the schedule cannot go on, though it is not known to break anything. */
  isAbandoned = false;
  steps = 0;
  private patience = PATIENCE.most;
  private stalled: { thread: Thread; steps: number; cues: number } | null = null;
  private looksLeft = LOOKS_FOR_LOOPS;
  private readonly spinners = new Spinners();

  constructor(readonly stage: Stage) {
    const rules = { ...plainRules(stage.queues), merges: Quiet.Constant | Quiet.Local };
    this.run = new Run(stage.subject, rules, stage.knowledge);
    this.advance(new Random(0), Infinity);
  }

  get isOver(): boolean {
    return this.broken.length > 0 || this.isAbandoned;
  }

  get work(): number {
    return this.run.machine.totalWork + WORK_PER_STEP * this.steps + WORK_PER_CALL * this.cues.length;
  }

  /** How many states of the model explain the calls so far. */
  get doubt(): number {
    const { driver } = this.stage;
    return driver.referee.doubt(driver.situationIn(this.run.machine));
  }

  /** The threads that are between calls. */
  callers(): Thread[] {
    return this.run.memory.alive().filter(({ wait, pending }) => wait === null && pending.type === "call");
  }

  /** A cue for a thread that is not between calls is passed over. */
  give(cue: Cue): void {
    const thread = this.run.memory.thread(cue.thread);
    if (this.isOver || thread?.wait !== null || thread.pending.type !== "call") return;
    this.cues.push({
      ...cue,
      startsVisit: this.stage.driver.itinerary.stop(thread.pending.stop).startsVisit,
    });
    if (this.stalled?.steps === 0 && --this.stalled.cues < 0) this.stalled = null;
    if (cue.stall !== undefined) this.stalled ??= { thread, ...cue.stall };
    this.step(thread, (count) => cue.leg % count);
    this.advance(new Random(cue.seed), cue.lead, cue.inStep);
    if (this.stalled !== null && this.callers().length === 0) this.endStall();
  }

  /** Lets the calls under way return, and the visits under way end. Only then can a deadlock show. */
  windDown(): void {
    this.patience = PATIENCE.most;
    this.endStall();
    for (let left = 4 * this.run.memory.threads.length; left > 0 && !this.isOver; left--) {
      const obliged = this.callers().filter((thread) => !thread.mayStay());
      if (obliged.length === 0) return;
      this.give({ thread: obliged[left % obliged.length].id, leg: 0, seed: left, lead: Infinity });
    }
  }

  private endStall(): void {
    this.stalled = null;
    if (!this.isOver) this.advance(new Random(0), Infinity);
  }

  private step(thread: Thread, choose: (count: number) => number, moves = this.moves): boolean {
    const effects = this.run.step(thread.id, choose);
    for (const move of effects.moves) moves.push(move);
    this.steps++;
    if (this.stalled?.thread === thread && this.stalled.steps > 0) this.stalled.steps--;
    if (this.stalled !== null && effects.returned.includes(this.stalled.thread.id)) this.stalled = null;
    if (effects.fault?.cause === "limit" && crowdOf(this.stage.driver.workload) > CROWD)
      this.isAbandoned = true;
    else if (effects.fault !== null) this.broken = [effects.fault.property];
    else if (thread.frames.length > 0) this.spinners.note(thread, effects);
    return effects.returned.length > 0;
  }

  /** The threads that can take a step within a call, or in a thread of the solution's own. */
  private working(): Thread[] {
    const { memory, machine } = this.run;
    const isWork = ({ wait, pending }: Thread): boolean =>
      wait?.timed ?? (pending.type !== "call" && pending.type !== "settle");
    return memory.threads.filter(
      (thread): thread is Thread => thread !== null && isWork(thread) && machine.canMove(thread),
    );
  }

  private advance(random: Random, lead: number, inStep = false): void {
    const scheduler = inStep ? inRotation() : bursty(random, 0);
    const choose = (count: number): number => random.below(count);
    for (let left = lead, fruitless = 0; left > 0 && !this.isOver; left--, fruitless++) {
      if (fruitless > this.patience) {
        this.patience = Math.max(PATIENCE.least, this.patience / 2);
        return this.lookForLoop();
      }
      const working = this.working();
      const active = working.flatMap(({ id }) => (this.spinners.periodOf(id) > 0 ? [] : id));
      if (active.length === 0) return this.rest(working);
      const free = this.stalled?.steps === 0 ? active.filter((id) => id !== this.stalled!.thread.id) : active;
      if (free.length === 0) return;
      if (this.step(this.run.memory.thread(scheduler.next(free))!, choose)) fruitless = 0;
    }
  }

  private rest(spinning: Thread[]): void {
    const { run, stage } = this;
    this.patience = Math.min(PATIENCE.most, this.patience + PATIENCE.least);
    const watcher = (): Thread | undefined =>
      run.memory.alive().find((thread) => thread.pending.type === "settle" && run.machine.canMove(thread));
    for (let thread = watcher(); thread !== undefined && !this.isOver; thread = watcher()) {
      this.step(thread, () => 0);
      if (thread.fault !== null) this.step(thread, () => 0);
    }
    if (this.isOver) return;
    const isStuck = this.isStuck();
    // Only with FIFO queues can a call that is kept waiting be told from a deadlock.
    if (isStuck && stage.driver.keepsWaiting(run.machine)) this.isAbandoned = true;
    else if (spinning.length === 0) this.broken = isStuck ? run.breaks() : [];
    else this.spin(spinning);
  }

  private isStuck(): boolean {
    return this.callers().every((thread) => thread.mayStay()) && this.run.isWaitingInVain();
  }

  /** What it would break if the working threads went round for ever from here. */
  private brokenByLoop(): Property[] {
    const { queues, driver, cycles } = this.stage;
    const isLivelock = queues === "fifo" && this.isStuck() && !driver.keepsWaiting(this.run.machine);
    const shown: Property[] = isLivelock ? ["livelock", "starvation", "busy-wait"] : ["busy-wait"];
    return shown.filter((property) => cycles.includes(property));
  }

  /**
   * Threads that poll under a lock change something in every turn, and so never come to rest. Taken in strict
   * rotation, they bring the whole state back.
   */
  private lookForLoop(): void {
    const broken = this.brokenByLoop();
    if (broken.length === 0 || this.looksLeft-- <= 0) return;
    const movesAt = new Map<string, number>();
    for (let left = ROTATIONS_PER_LOOK; left > 0; left--) {
      const working = this.working();
      if (working.length === 0) return;
      const state = fingerprint(this.run.machine);
      if (movesAt.has(state)) {
        this.round = this.moves.splice(movesAt.get(state)!);
        this.broken = broken;
        return;
      }
      movesAt.set(state, this.moves.length);
      for (const thread of working)
        if (this.run.machine.canMove(thread) && (this.step(thread, () => 0) || this.isOver)) return;
    }
  }

  private spin(spinning: Thread[]): void {
    const broken = this.brokenByLoop();
    if (broken.length === 0) return;
    const periods = spinning.map(({ id }) => this.spinners.periodOf(id));
    spinning.forEach((thread, index) => {
      for (let left = periods[index]; left > 0; left--) this.step(thread, () => 0, this.round);
    });
    this.broken = broken;
  }
}
