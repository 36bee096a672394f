// A run in which a person, or a timed scheduler, picks each step.

import { LIMITS } from "../limits.ts";
import type { Knowledge } from "../runtime/knowledge.ts";
import { RANDOM_SAMPLES } from "../runtime/machine.ts";
import { LOCK } from "../runtime/primitives/condition.ts";
import { URGENT } from "../runtime/primitives/lock.ts";
import { waiters } from "../runtime/primitives/queue.ts";
import { mentions } from "../runtime/rules.ts";
import type { Thread } from "../runtime/thread.ts";
import { Obj } from "../runtime/values.ts";
import { meets } from "../search/goals.ts";
import type { Beat } from "../search/goals.ts";
import { Odometer } from "../search/odometer.ts";
import type { Settings, Subject } from "../subject.ts";
import { knownWrites } from "./constants.ts";
import { fingerprint } from "./fingerprint.ts";
import { goalsOf, judgeCycle, judgeState, playBeat, withoutTallies } from "./judge.ts";
import type { Judgement } from "./judge.ts";
import { Recorder } from "./recorder.ts";
import { follow, prepare } from "./replay.ts";
import { Run } from "./run.ts";
import { ScheduleError } from "./schedule.ts";
import type { Schedule } from "./schedule.ts";
import type { PrimitiveView, Snapshot, Step, ThreadView, Trace, TraceAction, TraceThread } from "./trace.ts";
import { primitiveViews, threadViews } from "./views.ts";

/** One way in which a thread can take its next step. */
export interface Option {
  thread: number;
  choices: number[];
  /** What sets this alternative apart, or else the step in words. */
  label: string;
  kind: "step" | "timeout" | "spurious";
  /** Whom it wakes, where the alternatives differ in that. */
  wakes: number[];
}

export interface SessionOptions {
  /** Start after this schedule, or after its first `steps` steps. */
  schedule?: Schedule;
  steps?: number;
  /** With no schedule: these instead of the subject's. */
  settings?: Settings;
  /** With no schedule: the policy of queues that name none. "fifo" is the one under which liveness is judged. */
  queues?: Schedule["queues"];
}

const MOST_ALTERNATIVES = 64;
/** A cycle is looked for among this many of the latest steps. */
const LONGEST_CYCLE = 500;

export class Session {
  private readonly basis: Pick<Schedule, "settings" | "queues">;
  private readonly knowledge: Knowledge;
  private recorder: Recorder;

  constructor(
    private readonly subject: Subject,
    { schedule, steps = Infinity, settings = subject.settings ?? {}, queues = "any" }: SessionOptions = {},
  ) {
    this.basis = { settings: schedule?.settings ?? settings, queues: schedule?.queues ?? queues };
    this.knowledge =
      schedule === undefined ? knownWrites(subject, this.basis) : prepare(subject, schedule).knowledge;
    this.recorder = this.newRecorder();
    if (schedule !== undefined) {
      follow(
        this.recorder,
        [...schedule.moves, ...(schedule.rounds.at(0) ?? [])],
        () => this.steps.length < steps,
      );
    }
    this.recorder.runQuietMoves();
  }

  get threads(): TraceThread[] {
    return this.recorder.tracer.threads;
  }

  get steps(): Step[] {
    return this.recorder.steps;
  }

  get opening(): TraceAction[] {
    return this.recorder.opening;
  }

  snapshot(): Snapshot {
    return this.recorder.snapshot();
  }

  /** The parts of a snapshot that are cheap to make. */
  threadViews(): ThreadView[] {
    return threadViews(this.recorder.tracer, this.recorder.run.movable());
  }

  primitiveViews(): PrimitiveView[] {
    return primitiveViews(this.recorder.tracer);
  }

  /** What can happen next. */
  options(): Option[] {
    const { run, tracer } = this.recorder;
    const views = this.threadViews();
    return run.schedulable().flatMap((id): Option[] => {
      const thread = run.memory.thread(id)!;
      const index = tracer.indexOf(thread);
      const { wait, pending } = thread;
      if (wait !== null) {
        const kinds = [
          ...(wait.timed ? (["timeout"] as const) : []),
          ...(wait.spurious ? (["spurious"] as const) : []),
        ];
        const label = (kind: string): string => (kind === "timeout" ? "times out" : "wakes spuriously");
        return kinds.map((kind, choice) => ({
          thread: index,
          choices: kinds.length > 1 ? [choice] : [],
          label: label(kind),
          kind,
          wakes: [],
        }));
      }
      const plain: Option = { thread: index, choices: [], label: views[index].next, kind: "step", wakes: [] };
      if (pending.type === "random") {
        return RANDOM_SAMPLES.map((drawn) => ({
          ...plain,
          choices: [drawn],
          label: `draws ${Math.floor((100 * drawn) / 65_536) / 100}`,
        }));
      }
      return this.mayChoose(thread) ? this.alternatives(thread, plain) : [plain];
    });
  }

  /**
   * `choices` are an option's, or a function that picks which of several waiters wakes.
   * Throws ScheduleError if the thread cannot move.
   */
  move(thread: number, choices: readonly number[] | ((waiters: number[]) => number) = []): Step {
    const { run, tracer } = this.recorder;
    const mover = tracer.machineThreads.at(thread);
    if (mover === undefined || mover.frames.length === 0 || !run.movable().includes(mover.id)) {
      throw new ScheduleError(`${this.threads.at(thread)?.name ?? `Thread ${thread}`} cannot move now.`);
    }
    let position = 0;
    this.recorder.step(mover.id, (count, describe) => {
      if (typeof choices !== "function") return (choices[position++] ?? 0) % count;
      // A choice among waiters is the one kind whose words name a thread.
      const named: number[] = [];
      for (let index = 0; index < Math.min(count, LIMITS.threads); index++)
        describe(index, (id) => String(named.push(tracer.indexOfId(id))));
      return named.length === count ? Math.max(0, named.indexOf(choices(named))) : 0;
    });
    return this.steps.at(-1)!;
  }

  undo(): void {
    const { steps, moves } = this.recorder;
    if (steps.length === 0) return;
    const starts = this.stepStarts();
    const kept = moves.slice(0, starts.pop());
    const firsts = new Set(starts);
    this.recorder = this.newRecorder();
    kept.forEach((move, index) => this.recorder.play(move, { startsStep: firsts.has(index) }));
  }

  /** If the state has come back and that breaks a property, the schedule ends in that cycle. */
  schedule(): Schedule {
    const { moves } = this.recorder;
    const cycle = this.findCycle();
    const cut = cycle === null ? moves.length : this.stepStarts()[cycle.start];
    return { ...this.basis, moves: moves.slice(0, cut), rounds: cycle === null ? [] : [moves.slice(cut)] };
  }

  trace(): Trace {
    const cycle = this.findCycle();
    if (cycle === null) return this.recorder.trace(judgeState(this.recorder.run));
    return this.recorder.trace(cycle.judgement, { start: cycle.start, rounds: null });
  }

  private newRecorder(): Recorder {
    return new Recorder(this.subject, this.basis, this.knowledge);
  }

  /** The index of each step's first move. */
  private stepStarts(): number[] {
    return [this.recorder.openingMoves, ...this.steps.map((step) => step.moves)].slice(0, -1);
  }

  private mayChoose({ pending }: Thread): boolean {
    const { machine, memory } = this.recorder.run;
    if (pending.type === "atomic")
      return (
        mentions(this.subject, "choose") || memory.alive().filter(({ wait }) => wait !== null).length > 1
      );
    if (pending.type !== "operation") return pending.type === "choose" || pending.type === "call";
    const queues = [pending.primitive, machine.heap.own(pending.primitive, LOCK)].filter(
      (object) => object instanceof Obj && object.site !== null,
    );
    return (queues as Obj[]).some(
      (object) => waiters(machine, object).length > 1 || waiters(machine, object, URGENT).length > 1,
    );
  }

  /** Live state cannot be copied, so each alternative is tried on a run of its own. */
  private alternatives({ id }: Thread, plain: Option): Option[] {
    const { tracer, moves } = this.recorder;
    const nameOf = (other: number): string => this.threads[tracer.indexOfId(other)].name;
    const odometer = new Odometer();
    const options: Option[] = [];
    do {
      const trial = Run.of(this.subject, this.basis);
      for (const move of moves) trial.play(move);
      const sleepers = trial.memory.alive().filter(({ wait }) => wait !== null);
      const waits = sleepers.map(({ wait }) => wait);
      const labels: string[] = [];
      const effects = trial.move(id, (count, describe) => {
        const choice = odometer.choose(count);
        labels.push(describe(choice, nameOf));
        return choice;
      })!;
      const wakes = sleepers
        .filter(({ wait }, index) => wait !== waits[index])
        .map((woken) => tracer.indexOfId(woken.id));
      options.push({
        ...plain,
        choices: [...effects.moves[0].choices],
        label: labels.join(", ") || plain.label,
        wakes,
      });
    } while (odometer.advance() && options.length < MOST_ALTERNATIVES);
    return options;
  }

  /** Of the earlier steps before which the state was as it is now, the latest that breaks the most. */
  private findCycle(): { start: number; judgement: Judgement } | null {
    const { moves, run: shown } = this.recorder;
    if (shown.fault !== null || this.steps.length === 0) return null;
    const schedule = { ...this.basis, moves, rounds: [] };
    const starts = this.stepStarts();
    const watched = new Set(starts.slice(-LONGEST_CYCLE));
    const search = (run: Run): { start: number; judgement: Judgement } | null => {
      const states = new Map<number, string>();
      const beats: Beat[] = moves.map((move, index) => {
        if (watched.has(index)) states.set(index, fingerprint(run.machine));
        return playBeat(run, move);
      });
      const now = fingerprint(run.machine);
      const goals = goalsOf(this.subject, schedule, run);
      let best: { start: number; judgement: Judgement } | null = null;
      for (const [index, state] of states) {
        if (state !== now) continue;
        const round = beats.slice(index);
        const judgement = judgeCycle(
          goals.filter((goal) => meets(goal, round)),
          run,
          undefined,
        );
        if (judgement.breaks.length >= (best?.judgement.breaks.length ?? 1))
          best = { start: starts.indexOf(index), judgement };
      }
      return best;
    };
    // A counter that has merely gone up and down again is equal only as a real value.
    return search(Run.of(this.subject, schedule)) ?? withoutTallies(this.subject, schedule, search);
  }
}
