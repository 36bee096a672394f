// The graph of states, made on demand: which steps a state has, and where each leads.

import type { Knowledge } from "../runtime/knowledge.ts";
import { Machine } from "../runtime/machine.ts";
import type { Effects } from "../runtime/observer.ts";
import { startMain } from "../runtime/primitives/threads.ts";
import { SITUATION_KEY } from "../runtime/refereeing.ts";
import type { Rules } from "../runtime/rules.ts";
import type { Value } from "../runtime/values.ts";
import type { Subject } from "../subject.ts";
import { collectGarbage, sortTwins } from "./canonical.ts";
import { Columns } from "./columns.ts";
import type { Status, Threads } from "./goals.ts";
import { grown } from "./int-list.ts";
import { Odometer } from "./odometer.ts";
import { NO_STATE, StateStore } from "./state-store.ts";
import { StepCache } from "./step-cache.ts";
import type { ThreadState } from "./thread-codec.ts";
import { VectorMemory } from "./vector-memory.ts";
import type { Change } from "./vector-memory.ts";

/** One alternative of one distinct step. Many edges of the graph share it. */
export interface Transition extends Change {
  id: number;
  thread: number;
  alternative: number;
  effects: Effects;
  /** Pairs of a word of the packed state and the bits to flip in it. */
  flips: number[];
  /** False if there is nothing to it but the state that it leads to. */
  notable: boolean;
}

export interface SpaceOptions {
  rules: Rules;
  knowledge: Knowledge;
  stepCache: boolean;
  symmetry: boolean;
  mostWork: number;
  mostBytes: number;
  mostValues: number;
}

/** Thrown when a budget other than that of states runs out. */
export class BudgetSpent {
  constructor(readonly gap: "work" | "memory") {}
}

export const INITIAL_STATE = 0;

/** Work is counted in instructions. Restoring, interning and caching a step cost about as much as this many. */
const WORK_PER_NEW_STEP = 800;
const BYTES_PER_TRANSITION = 900;

export class StateSpace {
  readonly store = new StateStore();
  readonly transitions: Transition[] = [];
  /** The steps of the state last visited. Entries past the count that `visit` gave are stale. */
  readonly steps: Transition[] = [];
  /** Whether `follow` counts states that differ by an exchange of twins as one. */
  symmetric: boolean;
  mostWork: number;
  /** Set once the search is over, as the few steps of a counterexample must not fail for want of budget. */
  unlimited = false;

  private readonly cache = new StepCache<Transition[]>();
  private readonly columns = new Columns(() => this.cache.clear());
  private readonly memory = new VectorMemory(this.columns);
  private readonly machine: Machine;
  private readonly effects = new Map<string, Effects>();
  private readonly odometer = new Odometer();
  private readonly initial: Int32Array;
  private visited = NO_STATE;
  private vector = new Int32Array(64);
  /** A successor under construction, unpacked and packed. */
  private nextVector = new Int32Array(64);
  private nextPacked = new Int32Array(8);
  private otherWork = 0;

  constructor(
    subject: Subject,
    private readonly options: SpaceOptions,
  ) {
    this.symmetric = options.symmetry;
    this.mostWork = options.mostWork;
    this.machine = new Machine(subject, options.rules, this.memory, options.knowledge);
    this.machine.chooser = (count) => this.odometer.choose(count);
    this.memory.open(this.vector);
    startMain(this.machine);
    const [column, number] = this.memory.change().writes;
    this.columns.layout.flip(this.nextPacked, column, number);
    this.initial = this.nextPacked.slice();
    this.forgetStates();
  }

  get threadCount(): number {
    return this.columns.threadColumns.length;
  }

  get hasTwins(): boolean {
    return this.columns.twins.length > 0;
  }

  get work(): number {
    return this.machine.totalWork + this.memory.codec.traffic + this.otherWork;
  }

  /** Keeps the steps that have been learnt. */
  forgetStates(): void {
    this.store.clear();
    this.nextPacked.fill(0).set(this.initial);
    this.store.add(this.nextPacked, NO_STATE);
  }

  /** Throws BudgetSpent if it is. `extraBytes` is what the caller holds. */
  checkBudget(extraBytes = 0): void {
    if (this.unlimited) return;
    if (this.work > this.mostWork || this.columns.mostValues > this.options.mostValues)
      throw new BudgetSpent("work");
    const learnt =
      this.columns.bytes + this.memory.codec.bytes + this.transitions.length * BYTES_PER_TRANSITION;
    if (learnt + this.cache.bytes + this.store.bytes + extraBytes > this.options.mostBytes)
      throw new BudgetSpent("memory");
  }

  /** Fills `steps` with the steps of a state, and gives their number. */
  visit(state: number): number {
    const { store, columns, steps } = this;
    this.visited = state;
    columns.layout.unpack(store.packed, state * store.stride, this.vector);
    // An ordinary state is paid for by the budget of states; only one with very many columns or steps costs work.
    if (store.stride > 8) this.otherWork += store.stride * 4;
    let count = 0;
    for (let id = 0; id < columns.threadColumns.length; id++) {
      if (this.vector[columns.threadColumns[id]] === 0) continue;
      const found = this.cache.find(id, this.vector) ?? this.learn(id);
      if (found.length > 0 && found[0].effects.beginsCall && this.symmetric && this.followsTwin(id)) continue;
      for (let index = 0; index < found.length; index++) steps[count++] = found[index];
    }
    if (count > 16) this.otherWork += count * store.stride;
    return count;
  }

  /** Whether an earlier thread of the state being visited is just like this one, and so can stand for it. */
  private followsTwin(id: number): boolean {
    const { threadColumns, threadStates } = this.columns;
    for (let other = id - 1; other > 0 && threadStates[other] === threadStates[id]; other--)
      if (this.vector[threadColumns[other]] === this.vector[threadColumns[id]]) return true;
    return false;
  }

  /** Where a step of the state last visited leads. */
  follow(transition: Transition): number {
    const { store, nextPacked } = this;
    const { packed, stride } = store;
    const { flips } = transition;
    for (let word = 0, offset = this.visited * stride; word < stride; word++)
      nextPacked[word] = packed[offset + word];
    for (let at = 0; at < flips.length; at += 2) nextPacked[flips[at]] ^= flips[at + 1];
    if (transition.mayOrphan || (this.symmetric && this.hasTwins)) this.canonicalise(transition);
    return store.add(nextPacked, this.visited);
  }

  threadIn(state: number, id: number): ThreadState | null {
    const { columns, store } = this;
    const number = columns.layout.unpackOne(store.packed, state * store.stride, columns.threadColumns[id]);
    return columns.threadStates[id].items[number];
  }

  statusIn(state: number, id: number): Status | null {
    return this.threadIn(state, id)?.status ?? null;
  }

  statusesIn(state: number): Array<Status | null> {
    return this.columns.threadColumns.map((_column, id) => this.statusIn(state, id));
  }

  /** `state` says which state is meant each time, so that one view can serve a whole loop. */
  threadsIn(state: () => number): Threads {
    return {
      count: this.threadCount,
      status: (id) => this.statusIn(state(), id),
      areExcused: () => this.isExcused(state()),
    };
  }

  get isStaged(): boolean {
    return this.machine.subject.refereeing?.isStaged === true;
  }

  /** Whether a model lets every unanswered request of this state wait. */
  isExcused(state: number): boolean {
    const { columns, store, machine } = this;
    const slot = machine.system.home!.slot(SITUATION_KEY);
    if (slot.column < 0) return false;
    const number = columns.layout.unpackOne(store.packed, state * store.stride, slot.column);
    return machine.subject.refereeing!.excuses(columns.valueNumbered(slot, number));
  }

  /** A value that the machine keeps for itself, in the state last visited. */
  systemValue(key: string): Value {
    return this.columns.valueIn(this.vector, this.machine.system.home!.slot(key));
  }

  private readonly setColumn = (column: number, number: number): void => {
    const difference = this.nextVector[column] ^ number;
    if (difference === 0) return;
    this.nextVector[column] = number;
    this.columns.layout.flip(this.nextPacked, column, difference);
  };

  private canonicalise({ writes, mayOrphan }: Transition): void {
    const { columns, vector, nextVector } = this;
    for (let column = columns.layout.columns - 1; column >= 0; column--) nextVector[column] = vector[column];
    for (let at = 0; at < writes.length; at += 2) nextVector[writes[at]] = writes[at + 1];
    if (mayOrphan) this.otherWork += collectGarbage(columns, nextVector, this.setColumn) >>> 2;
    if (this.symmetric) sortTwins(columns, nextVector, this.setColumn);
  }

  /** Runs a step that the cache does not know, in all its alternatives. */
  private learn(id: number): Transition[] {
    const { machine, memory } = this;
    const found: Transition[] = [];
    memory.open(this.vector);
    this.odometer.reset();
    do {
      this.checkBudget();
      this.otherWork += WORK_PER_NEW_STEP;
      memory.rewind();
      if (!machine.step(id)) break;
      const { effects } = machine;
      const change = effects.fault === null ? memory.change() : { writes: [], mayOrphan: false };
      this.fitLayout();
      found.push(this.newTransition(id, found.length, this.shared(effects), change));
    } while (this.odometer.advance());
    if (this.options.stepCache) {
      const dependencies = memory.dependencies();
      this.fitLayout();
      this.cache.add(id, this.vector, dependencies, found.slice());
    }
    this.fitLayout();
    return found;
  }

  /** Most steps differ only in what they write, so one copy of their effects serves them all. */
  private shared(effects: Effects): Effects {
    const { moves, fault, measures, access, kind, useful, beginsCall, returned, entered } = effects;
    if (fault !== null || measures.length > 0 || access?.slot.column === -1) return effects;
    let key = `${kind}${useful}${beginsCall}${access?.type}${access?.slot.column} ${returned.join()} ${entered.join()}`;
    for (const { thread, choices } of moves) {
      if (choices.length > 0) return effects;
      key += ` ${thread}`;
    }
    if (effects.chose) return effects;
    if (!this.effects.has(key)) this.effects.set(key, effects);
    return this.effects.get(key)!;
  }

  private fitLayout(): void {
    const { layout } = this.columns;
    if (layout.columns > this.vector.length) {
      this.vector = grown(this.vector, layout.columns);
      this.nextVector = new Int32Array(this.vector.length);
    }
    if (layout.words > this.store.stride) {
      if (4 * this.store.size * layout.words > this.options.mostBytes / 2 && !this.unlimited)
        throw new BudgetSpent("memory");
      this.store.widen(layout.words);
    }
    if (this.store.stride > this.nextPacked.length)
      this.nextPacked = grown(this.nextPacked, this.store.stride);
  }

  private newTransition(
    thread: number,
    alternative: number,
    effects: Effects,
    { writes, mayOrphan }: Change,
  ): Transition {
    const { layout } = this.columns;
    const difference = this.nextPacked.fill(0);
    for (let at = 0; at < writes.length; at += 2)
      layout.flip(difference, writes[at], this.vector[writes[at]] ^ writes[at + 1]);
    const flips: number[] = [];
    for (let word = 0; word < layout.words; word++)
      if (difference[word] !== 0) flips.push(word, difference[word]);
    this.columns.bytes += 40 * effects.moves.length + 8 * writes.length;
    const notable =
      effects.fault !== null ||
      effects.kind !== "ordinary" ||
      effects.usedRandom ||
      effects.measures.length > 0;
    // An array that has been pushed to keeps spare room; its copy does not.
    const transition = {
      id: this.transitions.length,
      thread,
      alternative,
      effects,
      writes: writes.slice(),
      mayOrphan,
      flips: flips.slice(),
      notable,
    };
    this.transitions.push(transition);
    return transition;
  }
}
