// Starting, joining, blocking and ending threads.

import { HIDDEN, Op } from "../../compiler/bytecode.ts";
import type { Code } from "../../compiler/bytecode.ts";
import { LIMITS } from "../../limits.ts";
import { fromJson } from "../builtins/json.ts";
import { pushFrame } from "../calls.ts";
import { misuse, overLimit } from "../faults.ts";
import type { Machine } from "../machine.ts";
import { PAUSED, codeOf, functionPrototype, interpreted, native } from "../native.ts";
import { Quiet, Thread, Yields } from "../thread.ts";
import { Kind, MISSING, Opaque, isFunction } from "../values.ts";
import type { Obj, Value } from "../values.ts";
import { replace } from "./atomic.ts";
import { VALUE, expectType, initialise, option, perform, primitivePrototype, update } from "./operation.ts";
import type { Operation } from "./operation.ts";
import { releaseProcessor } from "./processors.ts";
import { EMPTY_QUEUE, POLICY, QUEUE, dequeue, sleepIn, waiters, wake } from "./queue.ts";

/** MISSING until the thread has finished. */
const RESULT = `${HIDDEN}result`;

const hasFinished = (machine: Machine, self: Obj): boolean => machine.heap.own(self, RESULT) !== MISSING;

export const join: Operation = {
  name: "join",
  ready: hasFinished,
  commutes: hasFinished,
  run: (machine, self) => machine.heap.own(self, RESULT),
};

const threadPrototype = primitivePrototype("Thread", [join]);

function newHandle(machine: Machine, name: Value): Obj {
  const state = { name, [QUEUE]: EMPTY_QUEUE, [POLICY]: "fifo" };
  const handle = initialise(machine, machine.newObject(threadPrototype), "Thread", state);
  machine.heap.publish(handle);
  return handle;
}

function begin(machine: Machine, id: number, entry: Obj, args: Value[]): Thread {
  const thread = new Thread(id);
  pushFrame(thread, codeOf(entry) as Code, [], { self: undefined, args, yields: Yields.Result });
  machine.memory.setThread(id, thread);
  return thread;
}

const threadEntry = interpreted("thread", "function (body) { return body(); }");

const mainEntry = interpreted(
  "main",
  `function () {
    const solution = $module("solution");
    return $module("program")(solution === undefined ? undefined : $link(solution()), $parameters());
  }`,
);

/** Puts main at the start of the top-level code. */
export function startMain(machine: Machine): Thread {
  return begin(machine, 0, mainEntry, []);
}

export function finishThread(machine: Machine, thread: Thread): void {
  releaseProcessor(machine, thread);
  if (thread.handle !== null) update(machine, thread.handle, RESULT, thread.stack[0]);
  machine.memory.setThread(thread.id, null);
  machine.observer?.action({ type: "finish" });
}

/** A thread that nothing can refer to has no handle, which lets the search treat its twins as one. */
function needsHandle(machine: Machine): boolean {
  const { code, pc } = machine.thread.frames.at(-1)!;
  const next: Op = code.instructions[pc * 2 + 2];
  return machine.usesIdentity || next !== Op.Pop;
}

function spawn(machine: Machine, _self: Value, args: Value[]): Value {
  const [given, body, options] = isFunction(args[0]) ? [undefined, ...args] : args;
  if (!isFunction(body))
    throw misuse("spawn needs a function, as in spawn(() => work()). Was it called by mistake?");
  const priority = option(machine, options, "priority") ?? 0;
  if (typeof priority !== "number" || !Number.isFinite(priority))
    throw misuse("A thread's priority must be a number.");
  if (given instanceof Object && !(given instanceof Opaque))
    throw misuse("A thread's name must be a string.");
  const daemon = option(machine, options, "daemon") === true || machine.site().code.origin === "solution";
  if (!machine.mayStep({ type: "spawn" }, Quiet.Constant)) return PAUSED;

  let id = 1;
  while (machine.memory.thread(id) !== null) id++;
  if (id >= LIMITS.threads) throw overLimit("threads");
  const name = given instanceof Opaque ? given : String(given ?? `${codeOf(body).name || "thread"} ${id}`);
  machine.heap.publish(body);
  const handle = needsHandle(machine) ? newHandle(machine, name) : null;
  const thread = begin(machine, id, threadEntry, [body]);
  thread.daemon = daemon;
  thread.handle = handle;
  machine.effects.useful = true;
  machine.observer?.spawned(thread, name as string, priority);
  machine.rouse(thread);
  return handle ?? undefined;
}

function currentThread(machine: Machine): Obj {
  return (machine.thread.handle ??= newHandle(machine, "main"));
}

const block: Operation = {
  name: "block",
  run(machine, self, [guard]) {
    if (guard !== undefined) {
      const flag = guard as Obj;
      const done = machine.observer?.operation(flag, "store", "store", [false]);
      replace(machine, flag, typeof machine.force(machine.heap.own(flag, VALUE)) === "number" ? 0 : false);
      done?.(undefined);
    }
    return sleepIn(machine, self, 0);
  },
};

const wakeup: Operation = {
  name: "wakeup",
  run(machine, self) {
    for (const [id] of waiters(machine, self)) wake(machine, dequeue(machine, self, id));
    return undefined;
  },
};

export const threadGlobals = {
  spawn: native("spawn", spawn, "takes"),
  currentThread: native("currentThread", currentThread),
  block: native("block", (machine, _self, [guard]) => {
    const args = guard === undefined ? [] : [expectType(machine, guard, "Atomic", "block(guard)")];
    return perform(machine, currentThread(machine), block, args);
  }),
  wakeup: native("wakeup", (machine, _self, [thread]) =>
    perform(machine, expectType(machine, thread, "Thread", "wakeup(thread)"), wakeup, []),
  ),
};

export const threadHelpers = {
  module: native("module", (machine, _self, [which]) => {
    const module = machine.subject[which as "program" | "solution"];
    if (module === undefined) return undefined;
    const topLevel = machine.make(Kind.Function, functionPrototype, []);
    topLevel.code = module.code;
    return topLevel;
  }),
  link: native("link", (machine, _self, [solution]) => {
    machine.observer?.linked(solution);
    return solution;
  }),
  parameters: native("parameters", (machine) => {
    const { refereeing, parameters } = machine.subject;
    return refereeing?.parameters ?? fromJson(machine, parameters ?? {});
  }),
};
