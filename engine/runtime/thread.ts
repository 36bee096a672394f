// A thread's private state. Between steps it rests just before its next one.

import type { Code } from "../compiler/bytecode.ts";
import type { Fault } from "./faults.ts";
import type { Machine } from "./machine.ts";
import type { Slot } from "./memory.ts";
import type { Operation } from "./primitives/operation.ts";
import type { Obj, Site, Value } from "./values.ts";

/** What a call leaves on its caller's stack. */
export const enum Yields {
  Result,
  /** The new object, unless the constructor returns another. */
  Instance,
  /** The assigned value, whatever the setter returns. */
  Assigned,
}

export interface Frame {
  code: Code;
  /** The instruction that runs next; in a caller, the one that made the call. */
  pc: number;
  /** Where the locals start on the stack. The operands follow them; the value for `yields` lies just below. */
  base: number;
  captures: Value[];
  yields: Yields;
}

/** Why a thread sleeps in a queue. */
export interface Wait {
  /** Always shared. */
  primitive: Obj;
  /** What its call returns once it is served. */
  result: Value;
  timed: boolean;
  /** Whether it may wake for no reason. */
  spurious: boolean;
}

/** Kinds of step that no other thread can observe, which may therefore join the step before them. */
export const enum Quiet {
  No = 0,
  /** Starting main, spawning, and reading what is never written. */
  Constant = 1,
  /** Printing, sleeping, and a random number that decides nothing. */
  Local = 2,
  /** A signal, an unlock or a join that commutes with everything that could come before it. */
  Release = 4,
  /** The first step of a workload's call. It can be observed, but the beginning of the call before it cannot. */
  Opening = 8,
}

export type Pause = "sleep" | "work" | "yield" | "remainder" | "settle";

export interface Access {
  type: "read" | "write";
  slot: Slot;
}

export type Pending =
  | Access
  | { type: "operation"; primitive: Obj; operation: Operation; spelling: string; args: Value[] }
  | { type: "start" | "spawn" | "print" | "random" | "choose" | "atomic" | "fault" }
  | { type: Pause; amount?: number; ready?: (machine: Machine) => boolean }
  /** A workload's next call, from this stop of its itinerary. With `mayStay` the thread may never make it. */
  | { type: "call"; stop: number; mayStay: boolean; ready: (machine: Machine) => boolean }
  | { type: "interrupts"; enabled: boolean };

export class Thread {
  frames: Frame[] = [];
  stack: Value[] = [];
  wait: Wait | null = null;
  /** A violation that its next step commits. Others may move first. */
  fault: Fault | null = null;
  /** Mutexes, monitors and reader-writer locks. They are kept here so that shared state names no owner. */
  held: Obj[] = [];
  /** The signal-and-exit monitor in which it has signalled. */
  leaving: Obj | null = null;
  /** Null if nothing can ever refer to this thread. */
  handle: Obj | null = null;
  daemon = false;
  requestDepth = 0;
  /** Whether its request counts for the overtaking bound, and whether it has yet written or used a primitive in it. */
  entering = false;
  announced = false;
  interruptsDisabled = false;
  /** With interrupts disabled it keeps a processor, but not while it sleeps. */
  keepsProcessor = false;

  // These follow from the rest or only serve traces, and are no part of the state.
  pending: Pending = { type: "start" };
  quiet: Quiet = Quiet.Constant;
  /** How many quiet moves it has made in the present step. */
  quietSteps = 0;
  /** Whether it has begun a workload's call in the present step, and done nothing yet that others could observe. */
  hasJustBegun = false;
  readonly requestLabels: string[] = [];
  /** Where the latest exception began, which a `finally` on its way would otherwise hide. */
  thrown: (Site & { value: Value }) | null = null;

  constructor(readonly id: number) {}

  /** The step that it waits to take, if that is a plain access outside a scenario. */
  plainAccess(): Access | null {
    const { pending } = this;
    const isAccess = this.wait === null && (pending.type === "read" || pending.type === "write");
    return isAccess && this.visibleFrame()?.code.origin !== "scenario" ? pending : null;
  }

  /** Whether it is between two requests, where it may stay for good. */
  mayStay(): boolean {
    const { wait, pending } = this;
    return wait === null && (pending.type === "remainder" || (pending.type === "call" && pending.mayStay));
  }

  /** The innermost frame that is not the library's. */
  visibleFrame(): Frame | undefined {
    return this.frames.findLast((frame) => frame.code.origin !== "library");
  }
}
