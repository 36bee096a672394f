// What a machine reports: Effects for the search, and every detail for an Observer that builds a trace.

import type { Origin } from "../compiler/bytecode.ts";
import type { Action } from "../replay/trace.ts";
import type { Fault } from "./faults.ts";
import type { Slot } from "./memory.ts";
import type { Access, Thread } from "./thread.ts";
import type { Obj, Value } from "./values.ts";

/** One step of one thread in a schedule, with the adversary's answers to the choices in it. */
export interface Move {
  thread: number;
  choices: readonly number[];
}

/** What a step did that bears on a verdict. */
export class Effects {
  /** The step itself, and then the quiet ones that joined it. */
  readonly moves: Move[] = [];
  /** Threads whose request returned, and those of them that it let into a critical section. */
  readonly returned: number[] = [];
  readonly entered: number[] = [];
  /** Whether it changed or asserted anything. */
  useful = false;
  /** Whether the program itself left something to the adversary. */
  chose = false;
  usedRandom = false;
  /** Fairness does not oblige a thread to take an "idle" or "spurious" step. */
  kind: "ordinary" | "idle" | "spurious" | "settle" = "ordinary";
  /** Whether it begins a workload's call. A thread that could only do that is at rest. */
  beginsCall = false;
  /** The step itself, if it is a plain access outside a scenario: what a race is made of. */
  access: Access | null = null;
  readonly measures: Array<[name: string, value: number]> = [];
  fault: Fault | null = null;
}

/** Each call is about the machine's current thread. */
export interface Observer {
  read(slot: Slot, value: Value): void;
  write(slot: Slot, value: Value, previous: Value): void;
  /** Called before the operation. The function that it returns is called after it. */
  operation(
    primitive: Obj,
    name: string,
    spelling: string,
    args: Value[],
  ): ((result: Value) => void) | undefined;
  woke(thread: Thread): void;
  spawned(thread: Thread, name: string, priority: number): void;
  violation(fault: Fault): void;
  action(action: Action): void;
  published(object: Obj): void;
  /** A conditional jump has run outside the library. */
  branched(origin: Origin): void;
  /** Gives what the scenario sees as `Solution`. */
  linked(solution: Value): void;
}
