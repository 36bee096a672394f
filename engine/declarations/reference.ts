// Every name that "synclab" exports, with its signatures and what it means.

import { entry, member } from "./entry.ts";
import type { ApiEntry } from "./entry.ts";
import { MODEL_CALLS } from "./models.ts";
import { PRIMITIVES } from "./primitives.ts";

const HARMLESS = [
  entry(
    "function",
    "assert(ok: unknown, message?: string): asserts ok",
    "Ends the schedule with a fault unless `ok` holds.",
  ),
  entry(
    "function",
    "sleep(ms?: number): void",
    "Takes time in a timed run. It gives no ordering, and never changes a verdict.",
  ),
  entry(
    "function",
    "yieldProcessor(): void",
    "Lets another thread run in a timed run. It never changes a verdict.",
  ),
  entry(
    "function",
    "work(ticks: number): void",
    "Keeps the processor busy in a timed run. It never changes a verdict.",
  ),
];

const SCENARIO = [
  entry(
    "constant",
    "Solution: new (...args: any[]) => any",
    "In a scenario: the class that is being graded.",
  ),
  entry("constant", "parameters: any", "In a scenario: the `parameters` that the checklist gives it."),
  entry(
    "function",
    "request<T>(label: string, call: () => T, options?: { entry?: boolean }): T",
    "Runs `call` as a call that must return, and gives its result. With `entry`, it counts towards the overtaking bound.",
  ),
  entry(
    "function",
    "remainder(): void",
    "A step that the thread may never take: it may stop for good between requests.",
  ),
  entry(
    "function",
    "invariant(name: string, ok: unknown, message?: string): void",
    "Ends the schedule with a violation of the named invariant unless `ok` holds. Put it inside `atomic`, with the updates that it judges.",
  ),
  entry(
    "function",
    "settle(): void",
    "Blocks until every other thread is blocked, has finished, or spins without effect.",
  ),
  entry(
    "function",
    "event(text: string, data?: Json): void",
    "Shows `text` in traces, after the thread's name; `data` feeds pictures. It is not a step.",
  ),
  entry(
    "function",
    "measure(name: string, value: number): void",
    "Records a number, of which the search reports the least and the most. It is not a step.",
  ),
];

const TYPES = [
  entry("type", "Thread<T = unknown>", "A running thread, as `spawn` returns it.", [
    member("readonly name: string", "What traces call the thread."),
    member("join(): T", "Blocks until the thread has finished, and gives the result of its body."),
  ]),
  entry("type", "SpawnOptions", "The last argument of `spawn`.", [
    member("daemon?: boolean", "A daemon may be left blocked at the end, which is then no deadlock."),
    member("priority?: number", "A larger number is more urgent."),
  ]),
  entry(
    "type",
    'WakePolicy = "fifo" | "lifo" | "any" | "barging"',
    "Who gets what is released: the oldest waiter, the newest, one that the adversary picks (the default), or whoever takes it first.",
  ),
  entry(
    "type",
    'SignalDiscipline = "continue" | "wait" | "exit"',
    "What a thread does after it signals in a monitor: it carries on (Mesa, the default), waits for the woken thread (Hoare), or must leave (Concurrent Pascal).",
  ),
  entry("type", "ModelCall", "A call that has begun and not returned, as a model sees it.", [
    member("readonly args: any[]", "Its arguments."),
    member("readonly isThis: boolean", "Whether it is the call that the model is judging."),
    member("readonly hasTakenEffect: boolean", "Whether it has taken its last step in the model."),
    member(
      "readonly place: number",
      "From 1, the order in which calls were first seen waiting; 0 if it has not been.",
    ),
  ]),
  entry("type", "Json = number | string | boolean | null | Json[] | { [key: string]: Json }", "Plain data."),
];

function inGroup(group: ApiEntry["group"], entries: Array<Omit<ApiEntry, "group">>): ApiEntry[] {
  return entries.map((each) => ({ ...each, group }));
}

export const API_REFERENCE: ApiEntry[] = [
  ...inGroup("primitive", PRIMITIVES),
  ...inGroup("harmless", HARMLESS),
  ...inGroup("scenario", SCENARIO),
  ...inGroup("model", MODEL_CALLS),
  ...inGroup("type", TYPES),
];
