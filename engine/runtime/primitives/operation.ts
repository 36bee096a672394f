// What all primitives share: hidden state, and operations that are one step each.

import { HIDDEN } from "../../compiler/bytecode.ts";
import type { PrimitiveType } from "../../replay/trace.ts";
import { Fault, misuse } from "../faults.ts";
import type { Machine } from "../machine.ts";
import { PAUSED, addMembers, builtinObject, native, nativeClass, objectPrototype } from "../native.ts";
import { Quiet } from "../thread.ts";
import { MISSING, Obj } from "../values.ts";
import type { Value } from "../values.ts";

const TYPE = `${HIDDEN}type`;
/** A semaphore's count, an atomic's value, or how many threads hold a lock. */
export const VALUE = `${HIDDEN}value`;

type Part<Result> = (machine: Machine, self: Obj, args: Value[]) => Result;

export interface Operation {
  name: string;
  /** Other spellings of the method. */
  aliases?: string[];
  /** Whether its arguments may be Opaque. */
  takesOpaque?: boolean;
  /** Throws for a misuse that the thread's private state shows. Runs before the step. */
  check?: Part<void>;
  /** False if the thread cannot take this step now. Left out, it always can. */
  ready?: Part<boolean>;
  /** Whether this step may join the one before it. */
  commutes?: Part<boolean>;
  run: Part<Value>;
}

export function perform(
  machine: Machine,
  self: Obj,
  operation: Operation,
  args: Value[],
  spelling = operation.name,
): Value {
  try {
    operation.check?.(machine, self, args);
  } catch (problem) {
    if (problem instanceof Fault) problem.details.operation = operation.name;
    throw problem;
  }
  const asks = !machine.granted && machine.atomicDepth === 0;
  const early =
    asks && (machine.rules.merges & Quiet.Release) !== 0 && operation.commutes?.(machine, self, args);
  const pending = { type: "operation", primitive: self, operation, spelling, args } as const;
  if (!machine.mayStep(pending, early === true ? Quiet.Release : Quiet.No)) return PAUSED;
  if (operation.ready?.(machine, self, args) === false) {
    if (machine.atomicDepth > 0) throw blocksInAtomic(self);
    return machine.refuse();
  }
  machine.heap.publish(self);
  machine.announce();
  const done = machine.observer?.operation(self, operation.name, spelling, args);
  const result = operation.run(machine, self, args);
  done?.(result);
  return result;
}

export function blocksInAtomic(primitive: Obj): Fault {
  return misuse("A thread cannot block inside atomic(), which must be one step.", primitive);
}

export function typeOf(machine: Machine, value: Value): PrimitiveType | null {
  const type = value instanceof Obj ? machine.heap.own(value, TYPE) : null;
  return typeof type === "string" ? (type as PrimitiveType) : null;
}

export function expectType(machine: Machine, value: Value, type: PrimitiveType, use: string): Obj {
  if (typeOf(machine, value) !== type) machine.throwError("TypeError", `${use} needs a ${type}.`);
  return value as Obj;
}

export function countOf(machine: Machine, self: Obj): number {
  return machine.heap.own(self, VALUE) as number;
}

/** Changes a primitive's state, which makes the step a useful one. */
export function update(machine: Machine, self: Obj, key: string, value: Value): void {
  machine.heap.put(self, key, value);
  machine.effects.useful = true;
}

const prototypes = new Map<Obj, PrimitiveType>();

export function primitivePrototype(type: PrimitiveType, operations: Operation[]): Obj {
  const prototype = builtinObject(objectPrototype);
  prototypes.set(prototype, type);
  for (const operation of operations) {
    for (const spelling of [operation.name, ...(operation.aliases ?? [])]) {
      const body = (machine: Machine, self: Value, args: Value[]): Value => {
        if (typeOf(machine, self) !== type) {
          machine.throwError(
            "TypeError",
            `${spelling}() must be called on a ${type}, as in \`() => it.${spelling}()\`.`,
          );
        }
        return perform(machine, self as Obj, operation, args, spelling);
      };
      addMembers(prototype, {
        [spelling]: native(spelling, body, operation.takesOpaque === true ? "takes" : "needs"),
      });
    }
  }
  return prototype;
}

export function initialise(
  machine: Machine,
  self: Obj,
  type: PrimitiveType,
  state: Record<string, Value>,
): Obj {
  machine.allocate(4);
  machine.heap.put(self, TYPE, type);
  for (const [key, value] of Object.entries(state)) machine.heap.put(self, key, value);
  return self;
}

export function primitiveClass(
  type: PrimitiveType,
  prototype: Obj,
  stateFor: (machine: Machine, args: Value[]) => Record<string, Value>,
): Obj {
  return nativeClass(type, prototype, {
    construct: (machine, self, args) => initialise(machine, self as Obj, type, stateFor(machine, args)),
  });
}

/** One field of an options object, which may be left out. */
export function option(machine: Machine, options: Value, name: string): Value {
  if (options === undefined) return undefined;
  if (!(options instanceof Obj))
    machine.throwError("TypeError", `Options must be an object, such as { ${name}: … }.`);
  const value = machine.heap.own(options, name);
  return value === MISSING ? undefined : machine.force(value);
}

export function wholeNumber(machine: Machine, value: Value, what: string): number {
  if (typeof value === "number" && Number.isSafeInteger(value) && value >= 0) return value;
  throw misuse(`${what} must be a whole number, 0 or more, but it is ${describe(machine, value)}.`);
}

export function describe(machine: Machine, value: Value): string {
  const known = machine.force(value);
  return known instanceof Obj
    ? "an object"
    : typeof known === "string"
      ? `"${known.slice(0, 40)}"`
      : String(known);
}

/** `sem.value` would be undefined, and a comparison with it silently false. */
export function refuseUnknownMember(machine: Machine, target: Obj, name: string): void {
  const prototype = machine.heap.prototypeOf(target);
  const type = prototype === null ? undefined : prototypes.get(prototype);
  if (type === undefined || name.startsWith(HIDDEN) || name === "toJSON") return;
  const methods = [...prototype!.properties!.keys()].filter((key) => key !== "constructor");
  const note = type.endsWith("Semaphore") ? " Its value cannot be read." : "";
  machine.throwError(
    "TypeError",
    `A ${type} has no \`${name}\`.${note} Its methods are ${methods.join(", ")}.`,
  );
}
