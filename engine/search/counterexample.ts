// Turns a place in the explored graph into the moves that lead there, as few and as orderly as can be found.

import type { Move } from "../runtime/observer.ts";
import type { Property } from "../subject.ts";
import { obligedIn } from "./cycles.ts";
import type { Walk } from "./cycles.ts";
import { hasRace, isDeadlock } from "./explore.ts";
import type { Exploration, Spot } from "./explore.ts";
import { meets } from "./goals.ts";
import type { Goal } from "./goals.ts";
import { shorten } from "./shorten.ts";
import { INITIAL_STATE } from "./state-space.ts";
import type { StateSpace, Transition } from "./state-space.ts";

/** Thrown when a reduced search has found something that cannot be shown. It is then run with fewer reductions. */
export class Unconfirmed extends Error {}

/** Steps that were really taken, and the state before each and after the last. */
interface Path {
  steps: Transition[];
  states: number[];
}

function movesOf(steps: Transition[]): Move[] {
  return steps.flatMap((step) => step.effects.moves);
}

function stepsOf(space: StateSpace, state: number): Transition[] {
  return space.steps.slice(0, space.visit(state));
}

export class Counterexamples {
  private readonly space: StateSpace;
  private readonly symmetric: boolean;
  /** States that really occur, and in which a settle was found to be allowed. */
  private readonly settled: Set<number>;

  constructor(private readonly search: Exploration) {
    this.space = search.space;
    this.symmetric = this.space.symmetric;
    this.settled = new Set(search.settled);
    this.space.symmetric = false;
    this.space.unlimited = true;
  }

  /** For a fault, an invariant, a deadlock or a race. */
  violation(property: Property, { state, transition }: Spot): Move[] {
    const { space } = this;
    const path = this.pathTo(state);
    if (transition !== undefined) {
      path.steps.push(this.lastStep(path, ({ effects }) => effects.fault?.property === property));
      if (transition.effects.fault?.cause === "limit") return movesOf(path.steps);
    }
    const shows = ({ steps, states }: Path): boolean => {
      const fault = steps.at(-1)?.effects.fault ?? null;
      if (transition !== undefined || fault !== null) return fault?.property === property;
      const end = states.at(-1)!;
      if (property === "race") return hasRace(space, space.visit(end));
      const unanswered = space.statusesIn(end).some((status) => status?.inRequest === true);
      return isDeadlock(space, end, space.visit(end)) && (property === "deadlock" || unanswered);
    };
    return movesOf(this.tidy(INITIAL_STATE, path.steps, shows));
  }

  /** The moves to one particular state, and its step if it has one. The search must not have used symmetry. */
  reaching({ state, transition }: Spot, { tidy }: { tidy: boolean }): Move[] {
    const { steps } = this.pathTo(state);
    const path = tidy ? this.tidy(INITIAL_STATE, steps, ({ states }) => states.at(-1) === state) : steps;
    return movesOf(transition === undefined ? path : [...path, transition]);
  }

  /** For a step that measures something. */
  measurement({ state, transition }: Spot): Move[] {
    const path = this.pathTo(state);
    const wanted = JSON.stringify(transition!.effects.measures);
    return movesOf([
      ...path.steps,
      this.lastStep(path, ({ effects }) => JSON.stringify(effects.measures) === wanted),
    ]);
  }

  /** The moves to the start of a walk, and then along it. The search must not have used symmetry. */
  walk({ start, steps }: Walk, cycleOf?: Goal): { prefix: Move[]; rest: Move[] } {
    const prefix = this.reaching({ state: start }, { tidy: true });
    const stillMeets = ({ steps: round, states }: Path): boolean => {
      if (
        states.length <= round.length ||
        states.at(-1) !== start ||
        states.some((state) => state >= this.search.graph.size)
      )
        return false;
      const beats = round.map(({ thread, effects }, index) => ({
        mover: thread,
        effects,
        threads: this.space.threadsIn(() => states[index]),
        obliged: obligedIn(this.search, states[index]),
      }));
      return meets(cycleOf!, beats);
    };
    return { prefix, rest: movesOf(cycleOf === undefined ? steps : this.tidy(start, steps, stillMeets)) };
  }

  private lastStep({ states }: Path, wanted: (step: Transition) => boolean): Transition {
    const step = stepsOf(this.space, states.at(-1)!).find(wanted);
    if (step === undefined) throw new Unconfirmed("a path does not end as its stored counterpart does");
    return step;
  }

  /** The stored states on the way, from the first after the initial one. */
  private ancestry(goal: number): number[] {
    const states: number[] = [];
    for (let state = goal; state !== INITIAL_STATE; state = this.space.store.parents[state])
      states.push(state);
    return states.reverse();
  }

  /** With symmetry the stored states only stand for the real ones, so who is who is tracked along the way. */
  private pathTo(goal: number): Path {
    const { space } = this;
    const path: Path = { steps: [], states: [INITIAL_STATE] };
    let stored = INITIAL_STATE;
    let realIds = Array.from({ length: space.threadCount }, (_none, id) => id);
    for (const next of this.ancestry(goal)) {
      const steps = stepsOf(space, stored).filter(
        (step) => step.effects.fault === null && this.allowed(stored, step),
      );
      const model = steps.find((step) => this.leadsTo(step, next))!;
      const unsorted = space.follow(model);
      const state = path.states.at(-1)!;
      if (model.effects.kind === "settle") this.settled.add(state);
      const step =
        state === stored && realIds[model.thread] === model.thread
          ? model
          : this.imitate(state, model, unsorted, realIds);
      path.steps.push(step);
      space.visit(state);
      path.states.push(space.follow(step));
      if (unsorted !== next) realIds = this.afterSorting(unsorted, next, realIds);
      stored = next;
    }
    return path;
  }

  /** The real step most like the model. Its alternatives may be in another order, as queues are sorted by id. */
  private imitate(state: number, model: Transition, outcome: number, realIds: number[]): Transition {
    const { space } = this;
    const steps = stepsOf(space, state).filter(
      (step) => step.thread === realIds[model.thread] && step.effects.fault === null,
    );
    const likeness = steps.map((step) => {
      const target = space.follow(step);
      const alike = realIds.map((real, id) => {
        const [theirs, ours] = [space.threadIn(outcome, id), space.threadIn(target, real)];
        return Number(theirs === ours) + Number(theirs?.queued === ours?.queued);
      });
      return alike.reduce((sum, points) => sum + points, step.alternative === model.alternative ? 0.5 : 0);
    });
    if (steps.length === 0) throw new Unconfirmed("a symmetric path has no real counterpart");
    return steps[likeness.indexOf(Math.max(...likeness))];
  }

  private afterSorting(unsorted: number, sorted: number, realIds: number[]): number[] {
    const { space } = this;
    const moved = realIds.flatMap((_real, id) =>
      space.threadIn(unsorted, id) === space.threadIn(sorted, id) ? [] : [id],
    );
    const sources = new Set(moved);
    const result = [...realIds];
    for (const id of moved) {
      const source = [...sources].find(
        (from) => space.threadIn(unsorted, from) === space.threadIn(sorted, id),
      )!;
      sources.delete(source);
      result[id] = realIds[source];
    }
    return result;
  }

  private leadsTo(step: Transition, stored: number): boolean {
    this.space.symmetric = this.symmetric;
    const target = this.space.follow(step);
    this.space.symmetric = false;
    return target === stored;
  }

  private allowed(state: number, { effects }: Transition): boolean {
    return effects.kind !== "settle" || this.settled.has(state);
  }

  private tidy(start: number, steps: Transition[], stillShows: (path: Path) => boolean): Transition[] {
    const attempt = (turns: Transition[]): Transition[] | null => {
      const path: Path = { steps: [], states: [start] };
      for (const { thread, alternative } of turns) {
        const state = path.states.at(-1)!;
        const step = stepsOf(this.space, state).find(
          (other) => other.thread === thread && other.alternative === alternative,
        );
        if (step === undefined || !this.allowed(state, step)) return null;
        path.steps.push(step);
        if (step.effects.fault !== null) break;
        path.states.push(this.space.follow(step));
      }
      return stillShows(path) ? path.steps : null;
    };
    return shorten(steps, attempt, { deleting: false, work: () => this.space.work });
  }
}
