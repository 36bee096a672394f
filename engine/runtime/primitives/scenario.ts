// The calls with which programs and scenarios state what must hold, and mark what the search should watch.

import { HIDDEN } from "../../compiler/bytecode.ts";
import type { Json } from "../../subject.ts";
import { inspect } from "../builtins/index.ts";
import { Fault, misuse } from "../faults.ts";
import type { Machine } from "../machine.ts";
import { PAUSED, interpreted, native } from "../native.ts";
import { Quiet } from "../thread.ts";
import type { Pause } from "../thread.ts";
import { HOLE, Kind, Obj, isFunction } from "../values.ts";
import type { Value } from "../values.ts";
import { option } from "./operation.ts";

const MOST_EVENT_DEPTH = 6;
const MOST_EVENT_ITEMS = 100;

/** Words are only made for a trace, where no value is Opaque. */
function wordsFor(machine: Machine, value: Value): string {
  if (machine.observer === null) return "";
  return typeof value === "string" ? value : inspect(machine, value);
}

function toJson(machine: Machine, value: Value, depth: number): Json {
  if (typeof value === "string" || typeof value === "boolean") return value;
  if (typeof value === "number") return Number.isFinite(value) ? value + 0 : null;
  if (!(value instanceof Obj) || value === HOLE || depth === 0) return null;
  const { heap } = machine;
  machine.charge(1);
  if (value.kind === Kind.Array) {
    const items = heap.elements(value).slice(0, MOST_EVENT_ITEMS);
    return items.map((item) => toJson(machine, item, depth - 1));
  }
  const keys = heap.keys(value).filter((key) => !key.startsWith(HIDDEN));
  return Object.fromEntries(
    keys.slice(0, MOST_EVENT_ITEMS).map((key) => [key, toJson(machine, heap.own(value, key), depth - 1)]),
  );
}

function pause(name: string, reason: Pause, quiet: Quiet, then?: (machine: Machine) => void): Obj {
  return native(
    name,
    (machine, _self, [amount]) => {
      const length = typeof amount === "number" && Number.isFinite(amount) ? { amount } : {};
      if (!machine.mayStep({ type: reason, ...length }, quiet)) return PAUSED;
      if (quiet === Quiet.No && machine.atomicDepth > 0)
        throw misuse(`${name}() cannot be called inside atomic().`);
      then?.(machine);
      machine.observer?.action({ type: "pause", reason, ...length });
      return undefined;
    },
    "takes",
  );
}

function assert(machine: Machine, _self: Value, [ok, message]: Value[]): Value {
  machine.effects.useful = true;
  if (machine.force(ok)) return undefined;
  throw new Fault("assert", message === undefined ? "Assertion failed" : wordsFor(machine, message));
}

function invariant(machine: Machine, _self: Value, [given, ok, message]: Value[]): Value {
  const name = machine.force(given);
  if (typeof name !== "string") throw misuse("invariant(name, ok) needs a name first.");
  if (isFunction(ok)) throw misuse("invariant(name, ok) needs a boolean, not a function.");
  machine.effects.useful = true;
  if (machine.force(ok)) return undefined;
  const words = message === undefined ? `The invariant ${name} does not hold.` : wordsFor(machine, message);
  throw new Fault("invariant", words, { property: `invariant:${name}` });
}

function choose(machine: Machine, _self: Value, values: Value[]): Value {
  if (values.length === 0) throw misuse("choose needs at least one value.");
  if (!machine.mayStep({ type: "choose" })) return PAUSED;
  const value =
    values[machine.choose(values.length, (index) => `chooses ${inspect(machine, values[index])}`)];
  machine.effects.chose = true;
  machine.observer?.action({ type: "choose", value: inspect(machine, value) });
  return value;
}

function event(machine: Machine, _self: Value, [text, data]: Value[]): Value {
  machine.observer?.action({
    type: "event",
    text: wordsFor(machine, text),
    ...(data === undefined ? {} : { data: toJson(machine, data, MOST_EVENT_DEPTH) }),
  });
  return undefined;
}

function measure(machine: Machine, _self: Value, [name, value]: Value[]): Value {
  if (typeof name !== "string" || typeof value !== "number" || !Number.isFinite(value)) {
    throw misuse("measure(name, value) needs a string and a finite number.");
  }
  machine.effects.measures.push([name, value]);
  return undefined;
}

export const scenarioGlobals = {
  assert: native("assert", assert, "takes"),
  invariant: native("invariant", invariant, "takes"),
  choose: native("choose", choose, "takes"),
  event: native("event", event, "takes"),
  measure: native("measure", measure),
  sleep: pause("sleep", "sleep", Quiet.Local),
  work: pause("work", "work", Quiet.Local),
  yieldProcessor: pause("yieldProcessor", "yield", Quiet.Local),
  remainder: pause("remainder", "remainder", Quiet.No, (machine) => {
    machine.effects.kind = "idle";
  }),
  settle: pause("settle", "settle", Quiet.No, (machine) => {
    machine.knowledge.noteHabit("watchesQueues");
    machine.effects.kind = "settle";
  }),
  atomic: interpreted(
    "atomic",
    "function (body) { $beginAtomic(); try { return body(); } finally { $endAtomic(); } }",
  ),
  request: interpreted(
    "request",
    `function (label, body, options) {
      $beginRequest(label, options);
      let result;
      try { result = body(); } catch (error) { $abandonRequest(); throw error; }
      return $endRequest(result);
    }`,
  ),
};

/** Gives the request's label. A request inside another only shows in traces. */
function closeRequest({ thread }: Machine): string {
  if (--thread.requestDepth === 0) thread.entering = thread.announced = false;
  return thread.requestLabels.pop() ?? "";
}

/** With `entry`, the request counts for the overtaking bound. */
export function openRequest(machine: Machine, request: string, { entry }: { entry: boolean }): void {
  const { thread } = machine;
  if (thread.requestDepth++ === 0) thread.entering = entry;
  thread.requestLabels.push(request);
  machine.observer?.action({ type: "call", request });
}

export function answerRequest(machine: Machine, result: Value): Value {
  const { thread, effects } = machine;
  if (thread.requestDepth === 1) {
    effects.returned.push(thread.id);
    if (thread.entering) effects.entered.push(thread.id);
  }
  const request = closeRequest(machine);
  machine.observer?.action({
    type: "return",
    request,
    ...(result === undefined ? {} : { value: inspect(machine, result) }),
  });
  return result;
}

export const scenarioHelpers = {
  beginAtomic: native("beginAtomic", (machine) => {
    if (!machine.mayStep({ type: "atomic" })) return PAUSED;
    machine.atomicDepth++;
    return undefined;
  }),
  endAtomic: native("endAtomic", (machine) => {
    machine.atomicDepth--;
    return undefined;
  }),
  beginRequest: native(
    "beginRequest",
    (machine, _self, [label, options]) => {
      if (isFunction(label)) throw misuse("request(label, body) needs a label first.");
      const entry = machine.thread.requestDepth === 0 && option(machine, options, "entry") === true;
      openRequest(machine, wordsFor(machine, label), { entry });
      return undefined;
    },
    "takes",
  ),
  abandonRequest: native("abandonRequest", (machine) => void closeRequest(machine)),
  endRequest: native("endRequest", (machine, _self, [result]) => answerRequest(machine, result), "takes"),
};
