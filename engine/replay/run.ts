// One schedule being carried out on live state.

import type { Fault } from "../runtime/faults.ts";
import { Knowledge } from "../runtime/knowledge.ts";
import { Machine } from "../runtime/machine.ts";
import type { Chooser } from "../runtime/machine.ts";
import { LiveMemory } from "../runtime/memory.ts";
import type { Effects, Move } from "../runtime/observer.ts";
import { startMain } from "../runtime/primitives/threads.ts";
import { SITUATION_KEY } from "../runtime/refereeing.ts";
import { plainRules } from "../runtime/rules.ts";
import type { Rules } from "../runtime/rules.ts";
import type { Thread } from "../runtime/thread.ts";
import { conflict, owingCalls, statusOf, stuckThreads, threadsOf } from "../search/goals.ts";
import type { Beat, Status } from "../search/goals.ts";
import type { Property, Subject } from "../subject.ts";
import { ScheduleError } from "./schedule.ts";
import type { Schedule } from "./schedule.ts";

/** A single run cannot see the graph, so it takes the others to be spinning once this many moves have brought no return. */
const MOVES_BEFORE_SETTLING = 3000;

/** A schedule carries the settings that it was made under. */
export function under(subject: Subject, { settings }: Pick<Schedule, "settings">): Subject {
  return { ...subject, settings };
}

export class Run {
  readonly memory = new LiveMemory();
  readonly machine: Machine;
  fault: Fault | null = null;
  moveCount = 0;
  private lastProgress = 0;

  constructor(subject: Subject, rules: Rules, knowledge: Knowledge) {
    this.machine = new Machine(subject, rules, this.memory, knowledge);
    startMain(this.machine);
  }

  /** A plain run, ready to follow the schedule. */
  static of(
    subject: Subject,
    schedule: Pick<Schedule, "settings" | "queues">,
    knowledge = new Knowledge(false),
  ): Run {
    return new Run(under(subject, schedule), plainRules(schedule.queues), knowledge);
  }

  /** One move of a schedule. */
  play({ thread, choices }: Move): Effects {
    if (this.fault !== null) this.misfit("comes after a violation");
    let position = 0;
    const chooser = (count: number): number => {
      const choice = choices[position++] ?? 0;
      return choice < count ? choice : this.misfit("makes a choice that does not exist");
    };
    return this.move(thread, chooser) ?? this.misfit("is by a thread that cannot move");
  }

  private misfit(problem: string): never {
    throw new ScheduleError(
      `Move ${this.moveCount + 1} of the schedule ${problem}. Was the schedule made for another program, or has the program changed since?`,
    );
  }

  /** Null if the thread cannot move. */
  move(id: number, chooser: Chooser): Effects | null {
    this.machine.chooser = chooser;
    this.machine.beginStep();
    return this.machine.move(id) ? this.note() : null;
  }

  /** A move of a thread that can move, with the quiet ones that the rules join to it. */
  step(id: number, chooser: Chooser): Effects {
    this.machine.chooser = chooser;
    this.machine.step(id);
    return this.note();
  }

  private note(): Effects {
    const { effects } = this.machine;
    this.fault = effects.fault;
    this.moveCount += effects.moves.length;
    if (effects.returned.length > 0 || effects.kind === "settle") this.lastProgress = this.moveCount;
    return effects;
  }

  private ids(test: (thread: Thread) => boolean): number[] {
    const ids: number[] = [];
    if (this.fault !== null) return ids;
    for (const thread of this.memory.threads)
      if (thread !== null && this.machine.canMove(thread) && test(thread)) ids.push(thread.id);
    return ids;
  }

  /** Whether a scheduler may leave this thread running. */
  canGoOn(id: number): boolean {
    const thread = this.memory.thread(id);
    return (
      thread !== null &&
      this.fault === null &&
      thread.pending.type !== "settle" &&
      this.machine.canMove(thread)
    );
  }

  movable(): number[] {
    return this.ids(() => true);
  }

  /** The threads that fairness would have move, a waiting settle apart. */
  obliged(): number[] {
    return this.ids(
      (thread) => thread.wait?.timed ?? (!thread.mayStay() && thread.pending.type !== "settle"),
    );
  }

  private settling(): number[] {
    return this.ids(({ pending }) => pending.type === "settle");
  }

  /** The threads among which a scheduler may pick. */
  schedulable(): number[] {
    const others = this.ids(({ pending }) => pending.type !== "settle");
    const restless = others.some((id) => {
      const { wait, pending } = this.memory.thread(id)!;
      return wait?.timed ?? pending.type !== "call";
    });
    // A model would blame a call that was only slow, so a workload's threads are never just taken to be spinning.
    const isRefereed = this.machine.subject.refereeing !== undefined;
    const isPatient = isRefereed || this.moveCount - this.lastProgress < MOVES_BEFORE_SETTLING;
    return restless && isPatient ? others : this.movable();
  }

  statuses(): Array<Status | null> {
    return this.memory.threads.map((thread) => thread && statusOf(thread));
  }

  beforeBeat({ settleIsObliged }: { settleIsObliged: boolean }): Pick<Beat, "threads" | "obliged"> {
    // Nothing waits for a free workload's rests.
    const awaitsSettle = settleIsObliged && this.machine.subject.refereeing?.isStaged !== false;
    const threads = threadsOf(this.statuses(), this.isExcused());
    return {
      threads,
      obliged: [...this.obliged(), ...owingCalls(threads), ...(awaitsSettle ? this.settling() : [])],
    };
  }

  hasFinished(): boolean {
    return this.fault === null && this.memory.threads.every((thread) => thread === null || thread.daemon);
  }

  private isExcused(): boolean {
    const { subject, heap, system } = this.machine;
    return subject.refereeing?.excuses(heap.own(system, SITUATION_KEY)) === true;
  }

  isDeadlocked(): boolean {
    if (this.fault !== null || this.obliged().length > 0 || this.settling().length > 0) return false;
    return this.isWaitingInVain();
  }

  /** Whether it is a failure if no thread gets any further. */
  isWaitingInVain(): boolean {
    return stuckThreads(this.statuses()).length > 0 && !this.isExcused();
  }

  /** The properties that the present state breaks. */
  breaks(): Property[] {
    if (this.fault !== null) return [this.fault.property];
    if (this.isDeadlocked()) {
      return this.statuses().some((status) => status?.inRequest === true)
        ? ["deadlock", "starvation"]
        : ["deadlock"];
    }
    const accesses = this.movable().map((id) => this.memory.thread(id)!.plainAccess());
    return accesses.some((access, index) => accesses.slice(0, index).some((other) => conflict(access, other)))
      ? ["race"]
      : [];
  }
}
