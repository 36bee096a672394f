// What deadlock and each fault of liveness mean. The graph search, the adversaries and replay all ask here.

import type { Effects } from "../runtime/observer.ts";
import { mentions } from "../runtime/rules.ts";
import type { Access, Thread } from "../runtime/thread.ts";
import type { Property, Subject } from "../subject.ts";

/** What the definitions need to know of a thread that is alive. */
export interface Status {
  daemon: boolean;
  inRequest: boolean;
  announced: boolean;
  /** A wait that is no sign of trouble in itself. */
  patience: "join" | "remainder" | "settle" | null;
  /** It must make a workload's next call. A staged workload holds it back now and then, which is no excuse for ever. */
  owesCall: boolean;
}

/** A solution's top-level code and constructor must return too, or no request would ever be made. */
function setsUpSolution({ id, daemon, frames }: Thread): boolean {
  const atTopLevel = id === 0 && frames.at(1)?.code.origin === "solution";
  return (
    atTopLevel ||
    (!daemon && frames.some(({ code }) => code.origin === "solution" && code.kind === "constructor"))
  );
}

export function statusOf(thread: Thread): Status {
  const { daemon, requestDepth, announced, pending, wait } = thread;
  const next = pending.type === "operation" ? pending.operation.name : pending.type;
  const patient = wait === null && (next === "join" || next === "settle");
  return {
    daemon,
    inRequest: requestDepth > 0 || setsUpSolution(thread),
    announced,
    patience: thread.mayStay() ? "remainder" : patient ? next : null,
    owesCall: next === "call" && !thread.mayStay(),
  };
}

/** The threads of one state, by id. */
export interface Threads {
  count: number;
  status(id: number): Status | null;
  /** Whether a model lets every unanswered request wait until another is made. */
  areExcused(): boolean;
}

export function threadsOf(statuses: Array<Status | null>, excused = false): Threads {
  return { count: statuses.length, status: (id) => statuses[id] ?? null, areExcused: () => excused };
}

function some(threads: Threads, test: (status: Status) => boolean): boolean {
  for (let id = 0; id < threads.count; id++) {
    const status = threads.status(id);
    if (status !== null && test(status)) return true;
  }
  return false;
}

export function owingCalls(threads: Threads): number[] {
  const ids: number[] = [];
  for (let id = 0; id < threads.count; id++) if (threads.status(id)?.owesCall === true) ids.push(id);
  return ids;
}

export function hasFinished(threads: Threads): boolean {
  return !some(threads, (status) => !status.daemon);
}

/** In a state where no thread is obliged to move, the threads that make it a deadlock. */
export function stuckThreads(statuses: Array<Status | null>): number[] {
  const someoneRests = statuses.some((status) => status?.patience === "remainder");
  return statuses.flatMap((status, id) => {
    if (status === null || status.daemon || status.patience === "remainder") return [];
    return status.patience === "join" && someoneRests ? [] : [id];
  });
}

export function conflict(a: Access | null, b: Access | null): boolean {
  return a !== null && b !== null && a.slot === b.slot && (a.type === "write" || b.type === "write");
}

/** A kind of cycle that breaks a property. */
export interface Goal {
  property: Property;
  victim: number | null;
  /** Whether every thread that can always move must move in it. */
  fair: boolean;
  holdsIn(threads: Threads): boolean;
  allows(mover: number, effects: Effects): boolean;
  /** A step that the cycle must contain. */
  needs?(effects: Effects): boolean;
}

/**
 * How a program shows that it is getting somewhere: its requests return; or, if it marks none,
 * it finishes; or, if it never can, it changes or asserts something. "refereed" requests may also wait, if a model says so.
 */
export type Progress = "requests" | "refereed" | "finishing" | "changes";

const ADVANCES: Record<Progress, (effects: Effects) => boolean> = {
  requests: (effects) => effects.returned.length > 0,
  refereed: (effects) => effects.returned.length > 0,
  finishing: (effects) => effects.chose || effects.kind === "idle",
  changes: (effects) => effects.useful || effects.chose || effects.kind === "idle",
};

/** Undefined if the subject marks no requests. */
export function markedProgress(subject: Subject): Progress | undefined {
  if (subject.refereeing !== undefined) return "refereed";
  return mentions(subject, "request") ? "requests" : undefined;
}

export const CYCLE_PROPERTIES: readonly Property[] = [
  "livelock",
  "busy-wait",
  "starvation",
  "unbounded-waiting",
];

export function goalsFor(properties: readonly Property[], progress: Progress, threadCount: number): Goal[] {
  const marked = progress === "requests" || progress === "refereed";
  const waits = (status: Status): boolean =>
    marked ? status.inRequest : !status.daemon && status.patience === null;
  const stalls = (_mover: number, effects: Effects): boolean =>
    effects.kind !== "spurious" && !ADVANCES[progress](effects);
  const livelock: Goal = {
    property: "livelock",
    victim: null,
    fair: true,
    holdsIn: (threads) => some(threads, waits) && !hasFinished(threads) && !threads.areExcused(),
    allows: stalls,
  };
  const goals: Goal[] = [
    livelock,
    {
      property: "busy-wait",
      victim: null,
      fair: false,
      holdsIn: (threads) => !hasFinished(threads),
      allows: stalls,
    },
  ];
  for (let victim = 0; victim < threadCount; victim++) {
    const leavesWaiting = (mover: number, effects: Effects): boolean =>
      effects.kind !== "spurious" &&
      (marked ? !effects.returned.includes(victim) : mover !== victim || !ADVANCES.changes(effects));
    goals.push(
      {
        property: "starvation",
        victim,
        fair: true,
        holdsIn(threads) {
          const status = threads.status(victim);
          return status !== null && waits(status) && !(status.daemon && hasFinished(threads));
        },
        allows: leavesWaiting,
        // A request may spin for as long as a model excuses it, so here only others' returns show that it starves.
        ...(progress === "refereed" && { needs: ADVANCES.requests }),
      },
      {
        property: "unbounded-waiting",
        victim,
        fair: false,
        holdsIn: (threads) => threads.status(victim)?.announced === true,
        allows: leavesWaiting,
        needs: (effects) => effects.entered.length > 0,
      },
    );
  }
  if (progress === "refereed") goals.push({ ...livelock, property: "starvation" });
  return goals.filter((goal) => properties.includes(goal.property));
}

/** One step of a round, with the state before it. */
export interface Beat {
  mover: number;
  effects: Effects;
  threads: Threads;
  /** The threads that fairness would have move. */
  obliged: number[];
}

/** Whether repeating this round for ever would meet the goal. */
export function meets(goal: Goal, round: Beat[]): boolean {
  if (!round.every((beat) => goal.allows(beat.mover, beat.effects) && goal.holdsIn(beat.threads)))
    return false;
  if (round.length === 0 || !round.some((beat) => goal.needs?.(beat.effects) ?? true)) return false;
  const served = (id: number): boolean =>
    round.some((beat) => beat.mover === id || !beat.obliged.includes(id));
  return !goal.fair || round[0].obliged.every(served);
}
