// The columns of the state vector: one for each thread, and one for each slot that has had more than one value.

import type { Slot } from "../runtime/memory.ts";
import { SITUATION_KEY } from "../runtime/refereeing.ts";
import type { Value } from "../runtime/values.ts";
import { DynamicHome, dynamicHomeOf } from "./homes.ts";
import { Layout } from "./layout.ts";
import { identityOf } from "./thread-codec.ts";
import type { ThreadState } from "./thread-codec.ts";

/** Numbers the values of one column. Number 0 is what the column holds in a state that predates it. */
class Numbering<Item> {
  private readonly numbers = new Map<unknown, number>();
  readonly items: Item[] = [];
  /** The columns that use these numbers: several if they belong to interchangeable threads. */
  readonly columns: number[] = [];

  numberOf(item: Item, identity: unknown, layout: Layout): number {
    let number = this.numbers.get(identity);
    if (number === undefined) {
      this.numbers.set(identity, (number = this.items.push(item) - 1));
      for (const column of this.columns) layout.makeRoom(column, number);
    }
    return number;
  }
}

/** A thread passes through several states for each value of a counter. */
const STATES_PER_VALUE = 5;

export class Columns {
  readonly layout = new Layout();
  /** By thread id. */
  readonly threadColumns: number[] = [];
  readonly threadStates: Array<Numbering<ThreadState | null>> = [];
  /** Ids of threads that began in the same state. */
  readonly twins: number[][] = [];
  readonly dynamicHomes: DynamicHome[] = [];
  /** Slots of permanent objects that have ever led to a dynamic home. */
  readonly roots = new Set<Slot>();
  bytes = 0;
  /** The most values that any one slot or thread has had. It keeps growing only if something counts for ever. */
  mostValues = 0;
  private readonly values: Array<Numbering<Value>> = [];

  /** `onDoubt` is called when a slot that a cached step took to be fixed gets a column. */
  constructor(private readonly onDoubt: () => void) {}

  columnOf(slot: Slot): number {
    if (slot.column >= 0) return slot.column;
    if (slot.assumedFixed) this.onDoubt();
    const column = (slot.column = this.layout.addColumn());
    const numbering = (this.values[column] = new Numbering<Value>());
    numbering.columns.push(column);
    numbering.numberOf(slot.value, identityOf(slot.value), this.layout);
    if (slot.home instanceof DynamicHome) slot.home.columns.push(column);
    this.bytes += 700;
    return column;
  }

  /** Gives the next thread id its column, numbered like that of `twin` if there is one. */
  addThread(twin: number | undefined): void {
    const id = this.threadColumns.length;
    const column = this.layout.addColumn();
    const numbering = twin === undefined ? new Numbering<ThreadState | null>() : this.threadStates[twin];
    numbering.columns.push(column);
    numbering.numberOf(null, null, this.layout);
    this.layout.makeRoom(column, numbering.items.length - 1);
    this.threadColumns.push(column);
    this.threadStates.push(numbering);
    if (twin === undefined) return;
    const group = this.twins.find((ids) => ids.includes(twin));
    if (group === undefined) this.twins.push([twin, id]);
    else group.push(id);
  }

  numberOfValue(slot: Slot, value: Value): number {
    const numbering = this.values[this.columnOf(slot)];
    const known = numbering.items.length;
    const number = numbering.numberOf(value, identityOf(value), this.layout);
    if (number === known) this.noteValue(slot, value);
    if (slot.key !== SITUATION_KEY) this.mostValues = Math.max(this.mostValues, number);
    return number;
  }

  numberOfThread(id: number, state: ThreadState | null): number {
    const number = this.threadStates[id].numberOf(state, state, this.layout);
    this.mostValues = Math.max(this.mostValues, number / STATES_PER_VALUE);
    return number;
  }

  noteValue(slot: Slot, value: Value): void {
    this.bytes += 220 + (typeof value === "string" ? 2 * value.length : 0);
    if (dynamicHomeOf(value) !== null)
      (slot.home instanceof DynamicHome ? slot.home.links : this.roots).add(slot);
  }

  valueIn(vector: Int32Array, slot: Slot): Value {
    // A column newer than the vector is 0 in it.
    return slot.column < 0 ? slot.value : this.values[slot.column].items[vector[slot.column] ?? 0];
  }

  valueNumbered(slot: Slot, number: number): Value {
    return this.values[slot.column].items[number];
  }

  threadIn(vector: Int32Array, id: number): ThreadState | null {
    return id < this.threadColumns.length
      ? this.threadStates[id].items[vector[this.threadColumns[id]] ?? 0]
      : null;
  }
}
