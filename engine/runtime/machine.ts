// Runs one step of one thread, and offers natives what they may do inside it.

import { HIDDEN } from "../compiler/bytecode.ts";
import type { Primitive } from "../compiler/bytecode.ts";
import { LIMITS } from "../limits.ts";
import type { Settings, Subject } from "../subject.ts";
import { describeThrown, newError } from "./builtins/index.ts";
import { unwind } from "./calls.ts";
import { Fault, Thrown, overLimit } from "./faults.ts";
import { cellsOfString, countCells } from "./footprint.ts";
import { Heap } from "./heap.ts";
import { interpret } from "./interpreter.ts";
import type { Knowledge } from "./knowledge.ts";
import { FROZEN, Home, LiveMemory } from "./memory.ts";
import type { Memory } from "./memory.ts";
import { CALLING, PAUSED, arrayPrototype, objectPrototype } from "./native.ts";
import { Effects } from "./observer.ts";
import type { Move, Observer } from "./observer.ts";
import { endWaitEarly } from "./primitives/early-wake.ts";
import { hasProcessor, takeProcessor } from "./primitives/processors.ts";
import { finishThread } from "./primitives/threads.ts";
import { readKeys } from "./properties.ts";
import { mentions } from "./rules.ts";
import type { Rules } from "./rules.ts";
import { Quiet } from "./thread.ts";
import type { Pending, Thread } from "./thread.ts";
import { Kind, Obj, Opaque, siteAt } from "./values.ts";
import type { Site, Value } from "./values.ts";

/** After this many quiet steps in a row a thread rests anyway, so that a loop of them is a cycle and no hang. */
export const MOST_QUIET_STEPS = 64;
/** Spawning starts that count again, so that set-up is one step; this bounds a loop that spawns for ever. */
export const MOST_MOVES_IN_A_STEP = 2000;

/** Math.random gives a multiple of 1 / RANDOM_VALUES. The samples reach each value of `Math.floor(r * n)` up to n = 5. */
const RANDOM_VALUES = 65_536;
export const RANDOM_SAMPLES = [0, 19_661, 32_768, 45_875, 65_535];

/** Making a move at all costs about as much as this many instructions. */
const WORK_PER_MOVE = 20;

export const OUTPUT_KEY = `${HIDDEN}output`;

/** Most moves have no choices, and a long schedule holds millions, so those are shared. */
const PLAIN_MOVES: Move[] = Array.from({ length: LIMITS.threads }, (_none, thread) => ({
  thread,
  choices: [],
}));

/** Words one alternative for a person. */
export type Describe = (index: number, nameOfThread: (id: number) => string) => string;

/** Picks one of `count` alternatives. */
export type Chooser = (count: number, describe: Describe) => number;

export class Machine {
  readonly heap: Heap;
  readonly settings: Settings;
  /** Holds what belongs to no object: the processors and, if it is part of the state, the output. */
  readonly system = new Obj(Kind.Object, null, null);
  readonly usesInterrupts: boolean;
  readonly usesIdentity: boolean;
  observer: Observer | null = null;
  chooser: Chooser = () => 0;

  thread!: Thread;
  effects = new Effects();
  /** True during the first instruction of a move: the one that the scheduler has allowed. */
  granted = false;
  atomicDepth = 0;
  instead: { fn: Value; self: Value; args: Value[] } | null = null;
  /** A run whose outcome does not matter may lower this. */
  workPerMove: number;
  /** Such a run may also spare itself the model of a workload. */
  isRefereed = true;
  workLeft = 0;
  totalWork = 0;

  private readonly workLimit: "workPerStep" | "workPerSolutionStep";
  private refused = false;
  private readonly choices: number[] = [];
  /** Threads that this move has woken or spawned, which must still run up to their next step. */
  private roused: Thread[] = [];
  /** Threads that have run since the step began. */
  private involved: Thread[] = [];
  private cellsThisMove = 0;
  private cellsSinceCount = 0;
  private printed = 0;

  constructor(
    readonly subject: Subject,
    readonly rules: Rules,
    readonly memory: Memory,
    readonly knowledge: Knowledge,
  ) {
    this.heap = new Heap(memory, this);
    this.settings = subject.settings ?? {};
    this.system.home = new Home(this.system);
    this.usesInterrupts = mentions(subject, "disableInterrupts");
    this.usesIdentity = mentions(subject, "currentThread", "block");
    this.workLimit = subject.solution === undefined ? "workPerStep" : "workPerSolutionStep";
    this.workPerMove = LIMITS[this.workLimit];
  }

  /** One move, and all the quiet ones that may follow it. False if the thread cannot move. */
  step(id: number): boolean {
    this.beginStep();
    if (!this.move(id)) return false;
    for (let next = this.nextQuiet(); next !== null; next = this.nextQuiet()) this.move(next.id);
    return true;
  }

  beginStep(): void {
    this.effects = new Effects();
    this.involved = [];
  }

  /** A thread that has run in this step and whose next move may join it. */
  private nextQuiet(): Thread | null {
    if (this.effects.fault !== null || this.effects.moves.length >= MOST_MOVES_IN_A_STEP) return null;
    for (const thread of this.involved) {
      const rests =
        thread.frames.length === 0 || thread.wait !== null || thread.quietSteps >= MOST_QUIET_STEPS;
      if (rests || !hasProcessor(this, thread)) continue;
      if ((thread.quiet & this.rules.merges) === 0) {
        if (!this.opensCall(thread)) continue;
        thread.hasJustBegun = false;
        return thread;
      }
      if (thread.quiet === Quiet.Release) thread.hasJustBegun = false;
      if (thread.pending.type === "read") thread.pending.slot.field!.assumedConstant = true;
      thread.quietSteps = thread.pending.type === "spawn" ? 0 : thread.quietSteps + 1;
      return thread;
    }
    return null;
  }

  private opensCall(thread: Thread): boolean {
    const { type } = thread.pending;
    const isWork = type === "read" || type === "write" || type === "operation" || type === "atomic";
    return thread.hasJustBegun && isWork && (this.rules.merges & Quiet.Opening) !== 0 && this.canMove(thread);
  }

  /** Whether `move` would succeed. It relies on Thread.pending, which a search has only for a thread that has just run. */
  canMove(thread: Thread): boolean {
    if (!hasProcessor(this, thread)) return false;
    if (thread.wait !== null) return thread.wait.timed || thread.wait.spurious;
    const { pending } = thread;
    if (pending.type === "operation")
      return pending.operation.ready?.(this, pending.primitive, pending.args) ?? true;
    return "ready" in pending ? (pending.ready?.(this) ?? true) : true;
  }

  /** Runs the thread's pending step, and then its private code up to the next. */
  move(id: number): boolean {
    const thread = this.memory.thread(id);
    if (thread === null || !hasProcessor(this, thread)) return false;
    if (thread.wait !== null && !thread.wait.timed && !thread.wait.spurious) return false;
    this.thread = thread;
    if (this.roused.length > 0) this.roused = [];
    this.refused = false;
    this.atomicDepth = this.cellsThisMove = 0;
    this.workLeft = this.workPerMove;
    takeProcessor(this, thread);

    if (thread.fault !== null) this.commit(thread.fault);
    else if (thread.wait !== null) endWaitEarly(this, thread);
    else this.run(thread, { granted: true });
    for (const other of this.roused) if (this.effects.fault === null) this.run(other, { granted: false });

    this.totalWork += WORK_PER_MOVE + this.workPerMove - Math.max(this.workLeft, 0);
    if (this.refused) return false;
    this.effects.moves.push(
      this.choices.length === 0 ? PLAIN_MOVES[id] : { thread: id, choices: this.choices.splice(0) },
    );
    return true;
  }

  private run(thread: Thread, { granted }: { granted: boolean }): void {
    this.thread = thread;
    this.granted = granted;
    if (!this.involved.includes(thread)) {
      this.involved.push(thread);
      thread.quietSteps = 0;
      thread.hasJustBegun = false;
    }
    for (;;) {
      try {
        interpret(this, thread);
        if (thread.frames.length === 0) finishThread(this, thread);
        return;
      } catch (problem) {
        this.granted = false;
        if (problem instanceof Fault) return this.suffer(thread, problem);
        if (!(problem instanceof Thrown)) throw problem;
        if (!unwind(thread, problem.value)) return this.suffer(thread, this.uncaught(problem.value));
      }
    }
  }

  private uncaught(value: Value): Fault {
    // Only a trace needs the words, and making them could ask for an Opaque value.
    if (this.observer === null) return new Fault("exception", "");
    this.workLeft = LIMITS[this.workLimit];
    try {
      return new Fault("exception", describeThrown(this, value));
    } catch (problem) {
      if (problem instanceof Fault || problem instanceof Thrown)
        return new Fault("exception", "A value was thrown.");
      throw problem;
    }
  }

  /** A violation is a step of its own where it can be, so that it hides nothing that others might do first. */
  private suffer(thread: Thread, fault: Fault): void {
    if (this.atomicDepth > 0 || fault.cause === "limit") return this.commit(fault);
    thread.fault = fault;
    thread.pending = { type: "fault" };
    thread.quiet = Quiet.No;
  }

  private commit(fault: Fault): void {
    this.effects.fault = fault;
    this.observer?.violation(fault);
  }

  /** Asks for a step. If the answer is no, the instruction must change nothing: it runs again in the thread's turn. */
  mayStep(pending: Pending, quiet: Quiet = Quiet.No): boolean {
    if (this.atomicDepth > 0) return true;
    this.thread.pending = pending;
    this.thread.quiet = quiet;
    if (this.granted && this.effects.moves.length === 0) this.effects.access = this.thread.plainAccess();
    return this.granted;
  }

  /** For a step that was granted, and finds that the thread cannot take it after all. Return the result. */
  refuse(): Value {
    this.refused = true;
    return PAUSED;
  }

  /** Lets a woken or new thread run up to its next step before this move ends. */
  rouse(thread: Thread): void {
    this.roused.push(thread);
  }

  /** Notes a write or a primitive's operation, from which a waiting thread's overtaking is counted. */
  announce(): void {
    if (this.thread.entering && this.rules.tracksWaiting) this.thread.announced = true;
  }

  choose(count: number, describe: Describe): number {
    if (count === 1) return 0;
    const choice = this.chooser(count, describe);
    this.choices.push(choice);
    return choice;
  }

  random(): Value {
    const { random } = this.rules;
    const site = this.site();
    const unneeded = random !== "concrete" && !this.knowledge.isNeededAt(site.code, site.pc);
    if (!this.mayStep({ type: "random" }, unneeded ? Quiet.Local : Quiet.No)) return PAUSED;
    let drawn = 0;
    if (random !== "sampled")
      drawn = this.chooser(RANDOM_VALUES, (index) => `draws ${(index / RANDOM_VALUES).toFixed(2)}`);
    else if (!unneeded) drawn = RANDOM_SAMPLES[this.chooser(RANDOM_SAMPLES.length, String)];
    this.choices.push(drawn);
    if (unneeded) return this.knowledge.opaque(site, "number");
    this.effects.usedRandom = this.effects.chose = true;
    this.observer?.action({
      type: "choose",
      value: `Math.random() = ${Number((drawn / RANDOM_VALUES).toFixed(5))}`,
    });
    return drawn / RANDOM_VALUES;
  }

  print(format: () => string): Value {
    const { outputInState } = this.rules;
    if (!this.mayStep({ type: "print" }, outputInState ? Quiet.No : Quiet.Local)) return PAUSED;
    if (this.observer === null && !outputInState) return undefined;
    const text = format();
    if (outputInState) {
      const before = this.heap.own(this.system, OUTPUT_KEY);
      const output = `${typeof before === "string" ? before : ""}${text}\n`;
      this.printed = output.length;
      this.heap.store(this.system.home!, OUTPUT_KEY, output);
    } else {
      this.printed += text.length + 1;
    }
    if (this.printed > LIMITS.outputLength) throw overLimit("outputLength");
    this.observer?.action({ type: "output", text });
    return undefined;
  }

  /** The instruction of the user's that is running, or that called the library code that is. */
  site(): Site {
    const frame = this.thread.visibleFrame() ?? this.thread.frames[0];
    return siteAt(frame.code, frame.pc);
  }

  make(kind: Kind, prototype: Obj | null, elements: Value[] | null = null): Obj {
    this.allocate(1 + (elements?.length ?? 0));
    const object = new Obj(kind, prototype, this.site());
    object.elements = elements;
    return object;
  }

  newObject(prototype: Obj | null = objectPrototype): Obj {
    return this.make(Kind.Object, prototype);
  }

  newArray(elements: Value[]): Obj {
    return this.make(Kind.Array, arrayPrototype, elements);
  }

  charge(work: number): void {
    if ((this.workLeft -= work) < 0) this.exhausted();
  }

  exhausted(): never {
    throw overLimit(this.workLimit);
  }

  /** Garbage costs nothing: the heap is counted now and then, and only what is reachable. */
  allocate(cells: number): void {
    const most = LIMITS.heapCells;
    if (cells > most) throw overLimit("heapCells");
    this.totalWork += cells;
    // A search sees only this move's thread; a single run also sees growth that takes many moves.
    const { memory } = this;
    const live = memory instanceof LiveMemory;
    if ((live ? (this.cellsSinceCount += cells) : (this.cellsThisMove += cells)) < most / 2) return;
    this.cellsSinceCount = this.cellsThisMove = 0;
    const counted = countCells(live ? memory.alive() : [this.thread], { shared: live, most });
    if (counted > most) throw overLimit("heapCells");
    // The step pays for part of the count, so that a large heap does not show as too much work; the budget pays for all.
    this.totalWork += 2 * counted;
    this.charge(Math.min(counted, most / 8) + 1000);
  }

  checkString(length: number): void {
    if (length > LIMITS.stringLength) throw overLimit("stringLength");
    if (length >= 64) this.allocate(cellsOfString(length));
  }

  throwError(type: Parameters<typeof newError>[1], message: string): never {
    throw new Thrown(newError(this, type, message));
  }

  force(value: Value): Primitive | Obj {
    return value instanceof Opaque ? this.knowledge.need(value) : value;
  }

  callInstead(fn: Value, self: Value, args: Value[]): Value {
    this.instead = { fn, self, args };
    return CALLING;
  }

  readKeys(object: Obj): string[] | null {
    return readKeys(this, object);
  }

  freeze(object: Obj): void {
    if (object.home === null) object.frozen = true;
    else this.heap.store(object.home, FROZEN, true);
  }
}
