// What each picture shows, worked out from a trace's events. docs/lessons.md gives their data.
// Any program may send any data, so whatever does not fit is passed over.

import type { Json, Snapshot, TraceAction } from "../../../engine/index.ts";

export interface Moment {
  /** All that has happened so far. */
  actions: TraceAction[];
  snapshot: Snapshot;
  names: string[];
}

type Data = Record<string, Json | undefined> & { thread: number };

const LARGEST = 12;

function eventsIn({ actions }: Moment): Data[] {
  return actions.flatMap((action) => {
    const data = action.type === "event" ? action.data : undefined;
    return typeof data === "object" && data && !Array.isArray(data)
      ? [{ ...data, thread: action.thread }]
      : [];
  });
}

/** The latest event of each actor, in the order of their threads. */
function latest(events: Data[], actor: (event: Data) => unknown): Data[] {
  return [...new Map(events.map((event) => [actor(event), event])).values()].sort(
    (a, b) => a.thread - b.thread,
  );
}

function sizeIn(events: Data[], name: string): number | undefined {
  const size = events.findLast((event) => name in event)?.[name];
  return typeof size === "number" && Number.isInteger(size) && size >= 1 && size <= LARGEST
    ? size
    : undefined;
}

function textOf(value: Json | undefined): string {
  return typeof value === "string" ? value : (JSON.stringify(value) ?? "");
}

export interface BufferScene {
  capacity: number;
  /** Oldest first. A wrong solution may hold more than its capacity. */
  items: string[];
  actors: Array<{ thread: number; producer: boolean; busy: boolean; note: string }>;
}

export function bufferScene(moment: Moment): BufferScene | undefined {
  const events = eventsIn(moment);
  const capacity = sizeIn(events, "capacity");
  if (capacity === undefined) return undefined;
  const moves = events.filter(({ state }) => ["putting", "put", "taking", "took"].includes(textOf(state)));
  const items: string[] = [];
  // A take may return an item before the put of that item does.
  const underWay = new Map<number, string>();
  for (const { state, item, thread } of moves) {
    const text = textOf(item);
    if (state === "putting") underWay.set(thread, text);
    if (state === "put" && underWay.get(thread) !== "") items.push(text);
    if (state === "put") underWay.delete(thread);
    if (state !== "took") continue;
    const early = [...underWay].find(([, pending]) => pending === text);
    if (items.includes(text)) items.splice(items.indexOf(text), 1);
    else if (early) underWay.set(early[0], "");
  }
  const actors = latest(moves, ({ thread }) => thread).map(({ thread, state, item }) => ({
    thread,
    producer: textOf(state).startsWith("put"),
    busy: textOf(state).endsWith("ing"),
    note: `${textOf(state)} ${textOf(item)}`.trim(),
  }));
  return { capacity, items, actors };
}

export type RoomScene = Array<{ thread: number; writer: boolean; state: string }>;

export function roomScene(moment: Moment): RoomScene {
  const events = eventsIn(moment).filter(({ role }) => role === "reader" || role === "writer");
  return latest(events, ({ thread }) => thread).map(({ thread, role, state }) => ({
    thread,
    writer: role === "writer",
    state: textOf(state),
  }));
}

export interface TableScene {
  seats: Array<{ thread?: number; state: string }>;
  /** The seat that holds each chopstick. Chopstick i lies between seats i - 1 and i. */
  holders: Array<number | undefined>;
}

const TAKES = ["wait", "lock", "tryWait", "tryLock", "waitFor", "lockFor"];

/** The thread that holds each element of the first array of locks: primitives that start free and are taken. */
function chopstickHolders(
  { actions, snapshot }: Moment,
  seats: number,
): Array<number | undefined> | undefined {
  const locks = snapshot.primitives.filter(({ type }) => /Semaphore$|Mutex/.test(type));
  const operations = actions.filter((action) => action.type === "operation");
  for (const first of locks.filter(({ name }) => name.endsWith("[0]"))) {
    const sticks = locks.filter(({ name }) => name.startsWith(first.name.slice(0, -2)));
    const histories = Array.from({ length: seats }, (_, index) => {
      const stick = sticks.find(({ name }) => name.endsWith(`[${index}]`));
      return { stick, history: operations.filter(({ primitive }) => primitive.id === stick?.id) };
    });
    const startFree = histories.every(
      ({ stick, history }) => stick && (history[0]?.before ?? stick.value ?? "1") === "1",
    );
    if (sticks.length !== seats || !startFree) continue;
    return histories.map(({ history }) =>
      history.reduce<number | undefined>((holder, { operation, blocks, result, thread, woke }) => {
        if (TAKES.includes(operation)) return blocks || result === "false" ? holder : thread;
        return operation === "signal" || operation === "unlock" ? woke[0] : holder;
      }, undefined),
    );
  }
  return undefined;
}

export function tableScene(moment: Moment): TableScene | undefined {
  const events = eventsIn(moment);
  const count = sizeIn(events, "seats");
  if (count === undefined) return undefined;
  const seats = Array.from({ length: count }, (_, seat) => {
    const event = events.findLast((candidate) => candidate.seat === seat);
    return { thread: event?.thread, state: event ? textOf(event.state) : "thinking" };
  });
  const threads = chopstickHolders(moment, count);
  const holders = seats.map((_, stick) => {
    const holder = threads
      ? seats.findIndex(({ thread }) => thread !== undefined && thread === threads[stick])
      : ([stick, (stick + count - 1) % count].find((seat) => seats[seat].state === "eating") ?? -1);
    return holder < 0 ? undefined : holder;
  });
  return { seats, holders };
}

const INGREDIENTS = ["tobacco", "paper", "matches"];

export interface SmokersScene {
  offers: string[];
  onTable: string[];
  smokers: Array<{ thread?: number; has: string; state: string }>;
  /** Ingredients that have left the table in this round, and who took them. */
  taken: Array<{ thread: number; ingredient: string }>;
}

/** An agent either `offers` a pair at once, or `lays` its two ingredients one after the other. */
function offersIn(events: Data[]): string[] {
  return events.reduce((offered: string[], { offers, lays }) => {
    if (Array.isArray(offers)) return offers.map(textOf);
    return lays === undefined ? offered : [...(offered.length < 2 ? offered : []), textOf(lays)];
  }, []);
}

export function smokersScene(moment: Moment): SmokersScene {
  const events = eventsIn(moment);
  const ingredientOf = (name: string): string | undefined => INGREDIENTS.find((each) => name.endsWith(each));
  const offers = offersIn(events);
  let taken: SmokersScene["taken"] = [];
  for (const action of moment.actions) {
    if (eventsIn({ ...moment, actions: [action] })[0]?.state === "smoking") taken = [];
    const ingredient = action.type === "operation" ? ingredientOf(action.primitive.name) : undefined;
    if (action.type !== "operation" || !ingredient || action.primitive.type !== "Semaphore") continue;
    const { operation, blocks, result, thread, woke } = action;
    if (operation === "signal") {
      taken = taken.filter((each) => each.ingredient !== ingredient || each.thread !== thread);
      taken.push(...woke.map((waiter) => ({ thread: waiter, ingredient })));
    } else if (TAKES.includes(operation) && !blocks && result !== "false") taken.push({ thread, ingredient });
  }
  return {
    offers,
    onTable: moment.snapshot.primitives.flatMap(
      ({ name, value }) => (Number(value) > 0 && ingredientOf(name)) || [],
    ),
    smokers: INGREDIENTS.map((has) => {
      const event = events.findLast((candidate) => candidate.has === has);
      return { thread: event?.thread, has, state: event ? textOf(event.state) : "waiting" };
    }),
    taken,
  };
}
