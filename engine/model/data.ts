// Arguments and results as they pass between the solution's machine and the model's: copied, never shared.

import { HIDDEN } from "../compiler/bytecode.ts";
import { mapPrototype } from "../runtime/builtins/collections.ts";
import { ENTRIES } from "../runtime/builtins/entry-lists.ts";
import { inherits } from "../runtime/builtins/support.ts";
import type { Machine } from "../runtime/machine.ts";
import { HOLE, Kind, MISSING, Obj } from "../runtime/values.ts";
import type { Value } from "../runtime/values.ts";

/** JSON, and also `undefined`, NaN and the infinities. */
export type Data = number | string | boolean | null | undefined | Data[] | { [key: string]: Data };

/** A result that is nested deeper than this, or that holds itself, is compared only this far. */
const DEEPEST = 8;

function sorted(items: Data[]): Data[] {
  return items.toSorted((a, b) => (textOf(a) < textOf(b) ? -1 : 1));
}

export function dataOf(machine: Machine, given: Value, depth = DEEPEST): Data {
  const value = machine.force(given);
  if (!(value instanceof Obj)) return value;
  if (value === HOLE) return undefined;
  if (depth === 0 || value.kind === Kind.Function) return {};
  const { heap } = machine;
  machine.charge(1 + heap.length(value));
  if (value.kind === Kind.Array) return heap.elements(value).map((item) => dataOf(machine, item, depth - 1));
  const entries = heap.own(value, ENTRIES);
  if (entries !== MISSING) {
    const pairs = dataOf(machine, entries, depth + 1) as Data[][];
    return inherits(machine, value, mapPrototype)
      ? { Map: sorted(pairs) }
      : { Set: sorted(pairs.map(([key]) => key)) };
  }
  const keys = heap.keys(value).filter((key) => !key.startsWith(HIDDEN));
  return Object.fromEntries(
    keys.sort().map((key) => [key, dataOf(machine, heap.own(value, key), depth - 1)]),
  );
}

export function valueOf(machine: Machine, data: Data): Value {
  if (typeof data !== "object" || data === null) return data;
  if (Array.isArray(data)) return machine.newArray(data.map((item) => valueOf(machine, item)));
  const object = machine.newObject();
  for (const [key, item] of Object.entries(data)) machine.heap.put(object, key, valueOf(machine, item));
  return object;
}

/** As it would be written in a program. Two results are equal if their texts are. */
export function textOf(data: Data): string {
  if (typeof data === "string") return JSON.stringify(data);
  if (typeof data !== "object" || data === null) return String(data);
  if (Array.isArray(data)) return `[${data.map(textOf).join(", ")}]`;
  const fields = Object.entries(data).map(([key, item]) => `${key}: ${textOf(item)}`);
  return fields.length === 0 ? "{}" : `{ ${fields.join(", ")} }`;
}

/** One call of a method, by any thread. */
export interface Invocation {
  method: string;
  args: Data[];
  /** Such as "put(3)". */
  label: string;
}

export function invocationOf(method: string, args: Data[]): Invocation {
  return { method, args, label: `${method}(${args.map(textOf).join(", ")})` };
}
