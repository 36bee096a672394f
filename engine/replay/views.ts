// The state between two steps, as a person is shown it.

import { HIDDEN } from "../compiler/bytecode.ts";
import { liveLocals } from "../compiler/index.ts";
import { ENTRIES } from "../runtime/builtins/entry-lists.ts";
import { LOCK } from "../runtime/primitives/condition.ts";
import { URGENT } from "../runtime/primitives/lock.ts";
import { INHERITS } from "../runtime/primitives/mutex.ts";
import { typeOf } from "../runtime/primitives/operation.ts";
import { processorCount } from "../runtime/primitives/processors.ts";
import { waiters } from "../runtime/primitives/queue.ts";
import type { Thread } from "../runtime/thread.ts";
import { Kind, MISSING, Obj, UNINITIALISED } from "../runtime/values.ts";
import type { Value } from "../runtime/values.ts";
import type { Entry } from "./names.ts";
import type { PrimitiveView, Snapshot, ThreadView } from "./trace.ts";
import { placeAt } from "./tracer.ts";
import type { Tracer } from "./tracer.ts";

const MOST_VARIABLES = 60;
const MOST_PRIMITIVES = 300;

const NEXT_WORDS = {
  start: "start",
  spawn: "spawn a thread",
  print: "print",
  random: "draw a random number",
  choose: "choose",
  call: "make its next call",
  atomic: "run an atomic block",
  fault: "fail",
  sleep: "sleep",
  work: "work",
  yield: "yield",
  remainder: "leave its remainder section",
  settle: "wait for the others to settle",
};

function nextInWords(tracer: Tracer, { pending }: Thread): string {
  if (pending.type === "interrupts") return `${pending.enabled ? "enable" : "disable"} interrupts`;
  if ("slot" in pending) return `${pending.type} ${tracer.location(pending.slot).name}`;
  if (pending.type !== "operation") return NEXT_WORDS[pending.type];
  const { name, type } = tracer.primitive(pending.primitive);
  const { spelling, args } = pending;
  if (spelling === "reacquire") return type === "Monitor" ? "enter the monitor again" : `lock ${name} again`;
  if (type === "Monitor") return spelling === "enter" ? "enter the monitor" : "leave the monitor";
  if (spelling === "block" || spelling === "wakeup")
    return spelling === "block" ? "block()" : `wakeup(${name})`;
  return `${name}.${spelling}(${args.map((value) => tracer.format(value)).join(", ")})`;
}

/** The primitive in whose queue the thread sleeps, or on which its next step cannot yet be taken. */
function awaitedBy({ machine }: Tracer, { wait, pending }: Thread): Obj | null {
  if (wait !== null) return wait.primitive;
  if (pending.type !== "operation") return null;
  return pending.operation.ready?.(machine, pending.primitive, pending.args) === false
    ? pending.primitive
    : null;
}

function localsOf(tracer: Tracer, thread: Thread): ThreadView["locals"] {
  const frame = thread.visibleFrame();
  if (frame === undefined || frame.code.origin === "scenario") return [];
  const live = liveLocals(frame.code, frame.pc);
  return frame.code.localNames.flatMap((name, local) => {
    const value = thread.stack[frame.base + local];
    const object = value instanceof Obj ? value : null;
    const hidden =
      local === 0 ||
      name === "" ||
      live[local] === 0 ||
      value === UNINITIALISED ||
      (object !== null && object.kind > Kind.Array);
    return hidden
      ? []
      : [{ name, value: object?.home ? tracer.names.ofObject(object) : tracer.format(value) }];
  });
}

export function threadViews(tracer: Tracer, movable: number[]): ThreadView[] {
  return tracer.machineThreads.map((thread, index): ThreadView => {
    const common = { thread: index, interruptsDisabled: thread.interruptsDisabled };
    if (thread.frames.length === 0)
      return { ...common, status: "finished", canMove: false, place: null, next: "", locals: [] };
    const { pending, wait, requestLabels } = thread;
    const awaited = awaitedBy(tracer, thread);
    const view: ThreadView = {
      ...common,
      status: awaited !== null ? "blocked" : thread.mayStay() ? "idle" : "ready",
      canMove: movable.includes(thread.id),
      place:
        placeAt(thread.fault?.cause === "exception" ? thread.thrown : null) ?? placeAt(thread.visibleFrame()),
      next: nextInWords(tracer, thread),
      locals: localsOf(tracer, thread),
    };
    if (awaited !== null) view.waitsFor = tracer.primitive(awaited);
    if (requestLabels.length > 0) view.request = requestLabels[0];
    if (wait !== null) return view;
    const { type } = pending;
    if ("slot" in pending) view.access = { type: pending.type, location: tracer.location(pending.slot) };
    else if (
      type === "sleep" ||
      type === "work" ||
      type === "yield" ||
      type === "remainder" ||
      type === "settle"
    ) {
      view.pause = { reason: type, ...(pending.amount === undefined ? {} : { amount: pending.amount }) };
    }
    return view;
  });
}

export function primitiveViews(tracer: Tracer): PrimitiveView[] {
  const { machine } = tracer;
  const awaited = tracer.machineThreads.map((thread) =>
    thread.frames.length === 0 ? null : awaitedBy(tracer, thread),
  );
  const views: PrimitiveView[] = [];
  for (const object of awaited) if (object !== null) tracer.primitive(object);
  for (const [object, primitive] of tracer.primitives) {
    const queued = [...waiters(machine, object, URGENT), ...waiters(machine, object)].map(([id]) =>
      tracer.indexOfId(id),
    );
    const unqueued = awaited.flatMap((other, index) =>
      other === object && !queued.includes(index) ? [index] : [],
    );
    const view: PrimitiveView = {
      ...primitive,
      holders: tracer.holdersOf(object),
      waiters: [...queued, ...unqueued],
    };
    if (view.waiters.length === 0 && (primitive.type === "Thread" || views.length >= MOST_PRIMITIVES))
      continue;
    const value = tracer.valueOf(object);
    if (value !== undefined) view.value = value;
    if (primitive.type === "Condition")
      view.lock = tracer.primitive(machine.heap.own(object, LOCK) as Obj).id;
    if (machine.heap.own(object, INHERITS) === true) view.inherits = true;
    views.push(view);
  }
  return views;
}

/** What holds no other object is shown whole; the rest is shown by its parts. */
function variablesIn(tracer: Tracer, { object, name }: Entry): Snapshot["variables"] {
  const { heap } = tracer.machine;
  const isPlain = (value: Value): boolean => !(value instanceof Obj) || value.site === null;
  const shown = (label: string, value: Value): Snapshot["variables"] => [
    { name: label, value: tracer.format(value) },
  ];
  if (tracer.names.isInternal(object)) return [];
  if (heap.own(object, ENTRIES) !== MISSING) return shown(name, object);
  if (object.kind === Kind.Box)
    return isPlain(heap.element(object, 0)) ? shown(name, heap.element(object, 0)) : [];
  if (object.kind === Kind.Array) {
    const elements = heap.elements(object);
    const changes = [...object.home!.slots.values()].some((slot) => slot.field?.written === true);
    if (elements.every(isPlain)) return shown(name, object);
    return changes
      ? [
          {
            name,
            value: `[ ${elements
              .slice(0, 20)
              .map((value) => tracer.format(value))
              .join(", ")} ]`,
          },
        ]
      : [];
  }
  const keys = heap.keys(object).filter((key) => !key.startsWith(HIDDEN) || key.startsWith(`${HIDDEN}#`));
  return keys.flatMap((key) => {
    const value = heap.own(object, key);
    return isPlain(value) ? shown(tracer.names.ofSlot(object.home!.slot(key)), value) : [];
  });
}

export function snapshotOf(tracer: Tracer, movable: number[]): Snapshot {
  const variables: Snapshot["variables"] = [];
  for (const entry of tracer.names.walk()) {
    if (entry.ofScenario || entry.object.home === null) continue;
    if (typeOf(tracer.machine, entry.object) !== null) tracer.primitive(entry.object);
    else if (variables.length < MOST_VARIABLES)
      variables.push(...variablesIn(tracer, entry).slice(0, MOST_VARIABLES));
  }
  const processors = processorCount(tracer.machine);
  return {
    threads: threadViews(tracer, movable),
    variables,
    primitives: primitiveViews(tracer),
    ...(processors === undefined ? {} : { processors }),
  };
}
