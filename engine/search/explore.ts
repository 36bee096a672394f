// Breadth-first search over every reachable state, which finds the violations of safety and records the graph.

import type { Property } from "../subject.ts";
import { conflict, hasFinished, stuckThreads, threadsOf } from "./goals.ts";
import { Graph, UNSETTLED, VIOLATION, forEachComponent } from "./graph.ts";
import { BudgetSpent } from "./state-space.ts";
import type { StateSpace, Transition } from "./state-space.ts";
import type { Gap } from "./verification.ts";

/** A state, and the step from it that matters, if one does. */
export interface Spot {
  state: number;
  transition?: Transition;
}

export interface ExploreOptions {
  mostStates: number;
  keepsEdges: boolean;
  findsRaces: boolean;
  stopAtFirst: boolean;
  /** Whether daemons stop when the program has finished. Otherwise it may be slow to exit, and they go on. */
  endsWithProgram?: boolean;
  onProgress?: (states: number) => void;
}

const STATES_BETWEEN_CHECKS = 1024;
const STATES_BETWEEN_REPORTS = 8 * STATES_BETWEEN_CHECKS;

/** Whether the `count` steps of the state last visited leave it deadlocked. */
export function isDeadlock(space: StateSpace, state: number, count: number): boolean {
  const movesOn = space.steps
    .slice(0, count)
    .some(({ effects }) => effects.kind === "ordinary" || effects.kind === "settle");
  return !movesOn && stuckThreads(space.statusesIn(state)).length > 0 && !space.isExcused(state);
}

/** Whether a thread that can take this step is not at rest, unless it only spins. */
function putsOffRest({ effects }: Transition): boolean {
  return (effects.kind === "ordinary" || effects.kind === "idle") && !effects.beginsCall;
}

export function hasRace({ steps }: StateSpace, count: number): boolean {
  for (let first = 0; first < count; first++) {
    const { thread, effects } = steps[first];
    for (let second = first + 1; second < count && effects.access !== null; second++) {
      if (steps[second].thread !== thread && conflict(effects.access, steps[second].effects.access))
        return true;
    }
  }
  return false;
}

export class Exploration {
  readonly graph = new Graph();
  /** The first, and so the nearest, violation of each property. A deadlock with a request unanswered is also starvation. */
  readonly violations = new Map<Property, Spot>();
  readonly measures = new Map<string, Record<"min" | "max", Spot & { value: number }>>();
  readonly gaps = new Set<Gap>();
  /** States in which a settle may be taken. */
  readonly settled = new Set<number>();
  /** False if the search stopped before it had seen every state. */
  complete = true;
  /** How many states it found; the store may grow later. */
  states = 0;
  /** States below this number have had their steps followed. */
  expanded = 0;
  /** Edges of settles that wait for the graph to show whether the other threads can only spin. */
  private deferred: Array<{ state: number; edge: number }> = [];

  constructor(
    readonly space: StateSpace,
    private readonly options: ExploreOptions,
  ) {
    try {
      do this.expandAll();
      while (this.complete && this.settleSpinners());
    } catch (problem) {
      if (!(problem instanceof BudgetSpent)) throw problem;
      this.stop(problem.gap);
    }
    this.states = space.store.size;
  }

  private stop(gap: Gap): void {
    this.gaps.add(gap);
    this.complete = false;
  }

  private expandAll(): void {
    const { space, graph } = this;
    const { store, steps } = space;
    const { keepsEdges, findsRaces, mostStates, onProgress, endsWithProgram = false } = this.options;
    while (this.expanded < store.size && this.complete) {
      if (store.size > mostStates) return this.stop("states");
      const state = this.expanded++;
      if (state % STATES_BETWEEN_CHECKS === 0 || store.stride > 64) space.checkBudget(graph.bytes);
      if (this.expanded % STATES_BETWEEN_REPORTS === 0) onProgress?.(store.size);
      const count =
        endsWithProgram && hasFinished(threadsOf(space.statusesIn(state))) ? 0 : space.visit(state);
      let ordinary = false;
      for (let index = 0; index < count; index++) {
        const transition = steps[index];
        ordinary ||= !transition.notable;
        const target = transition.notable
          ? this.followNotable(state, transition, count)
          : space.follow(transition);
        if (keepsEdges) graph.addEdge(target, transition.id);
      }
      if (keepsEdges) graph.endState();
      if (!ordinary && isDeadlock(space, state, count)) this.noteDeadlock(state);
      if (findsRaces && !this.violations.has("race") && hasRace(space, count)) this.note("race", { state });
    }
  }

  private note(property: Property, spot: Spot): void {
    if (!this.violations.has(property)) this.violations.set(property, spot);
    // A race is the mildest of findings, so a search that also looks for cycles goes on past it.
    if (this.options.stopAtFirst && (property !== "race" || !this.options.keepsEdges)) this.stop("cut-short");
  }

  private noteDeadlock(state: number): void {
    this.note("deadlock", { state });
    if (this.space.statusesIn(state).some((status) => status?.inRequest === true))
      this.note("starvation", { state });
  }

  private followNotable(state: number, transition: Transition, count: number): number {
    const { fault, kind, usedRandom, measures } = transition.effects;
    if (kind === "settle") {
      if (!this.settled.has(state) && this.space.steps.slice(0, count).some(putsOffRest)) {
        this.deferred.push({ state, edge: this.graph.targets.length });
        return UNSETTLED;
      }
      this.settled.add(state);
    }
    if (usedRandom) this.gaps.add("random");
    for (const [name, value] of measures) {
      const spot = { state, transition, value };
      const known = this.measures.get(name) ?? { min: spot, max: spot };
      this.measures.set(name, {
        min: value < known.min.value ? spot : known.min,
        max: value > known.max.value ? spot : known.max,
      });
    }
    if (fault === null) return this.space.follow(transition);
    this.gaps.add("cut-short");
    this.note(fault.property, { state, transition });
    // Every other thread would probably spend as long on reaching the same limit.
    if (fault.cause === "limit") this.stop("cut-short");
    return VIOLATION;
  }

  /** Takes the deferred settles in components that the other threads can never leave. False if there are none. */
  private settleSpinners(): boolean {
    const { space, graph, deferred } = this;
    if (deferred.length === 0) return false;
    this.deferred = [];
    const moves = Uint8Array.from(space.transitions, (transition) => Number(putsOffRest(transition)));
    const closed = new Set<number>();
    const part = { states: new Uint8Array(graph.size).fill(1), transitions: moves };
    const componentOf = forEachComponent(graph, part, (members, from, to, numbers) => {
      const component = numbers[members[from]];
      for (const state of members.subarray(from, to)) {
        for (let edge = graph.starts.items[state]; edge < graph.starts.items[state + 1]; edge++) {
          if (moves[graph.transitions.items[edge]] === 1 && numbers[graph.targets.items[edge]] !== component)
            return;
        }
      }
      closed.add(component);
    });
    for (const { state, edge } of deferred) {
      if (!closed.has(componentOf[state])) continue;
      this.settled.add(state);
      const count = space.visit(state);
      graph.targets.items[edge] = this.followNotable(
        state,
        space.steps[edge - graph.starts.items[state]],
        count,
      );
    }
    return true;
  }
}
