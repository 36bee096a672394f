// Reads the faults of liveness, and the overtaking bound, off the graph.

import type { Exploration } from "./explore.ts";
import { owingCalls } from "./goals.ts";
import type { Goal } from "./goals.ts";
import { UNSETTLED, forEachComponent, targetWithin } from "./graph.ts";
import type { Subgraph } from "./graph.ts";
import type { Transition } from "./state-space.ts";

/** Steps from a state: a cycle back to it, or a path on from it. */
export interface Walk {
  start: number;
  steps: Transition[];
}

function subgraphFor({ space, graph }: Exploration, goal: Goal): Subgraph | null {
  const states = new Uint8Array(graph.size);
  let state = 0;
  const threads = space.threadsIn(() => state);
  for (; state < graph.size; state++) if (goal.holdsIn(threads)) states[state] = 1;
  if (!states.includes(1)) return null;
  return {
    states,
    transitions: Uint8Array.from(space.transitions, ({ thread, effects }) =>
      Number(goal.allows(thread, effects)),
    ),
  };
}

/** The thread that fairness obliges to take this edge, or -1. */
function obligedBy({ space, graph }: Exploration, edge: number): number {
  const { thread, effects } = space.transitions[graph.transitions.items[edge]];
  return effects.kind === "ordinary" || (effects.kind === "settle" && graph.targets.items[edge] !== UNSETTLED)
    ? thread
    : -1;
}

const NOBODY: readonly number[] = [];

/** The threads that fairness obliges to move, even where a staged workload leaves them no edge. */
function owingIn({ space }: Exploration, state: number): readonly number[] {
  return space.isStaged ? owingCalls(space.threadsIn(() => state)) : NOBODY;
}

/** Under weak fairness a component will do if each thread either moves in it or is somewhere unable to. */
function holdsCycle(
  search: Exploration,
  goal: Goal,
  part: Subgraph,
  members: Int32Array,
  componentOf: Int32Array,
): boolean {
  const { space, graph } = search;
  const moves = new Uint8Array(space.threadCount);
  const statesAble = new Int32Array(space.threadCount);
  let hasNeeded = false;
  for (const state of members) {
    const owing = owingIn(search, state);
    for (const id of owing) statesAble[id]++;
    let last = -1;
    for (let edge = graph.starts.items[state]; edge < graph.starts.items[state + 1]; edge++) {
      const obliged = obligedBy(search, edge);
      if (obliged > last && !owing.includes(obliged)) statesAble[(last = obliged)]++;
      const target = targetWithin(graph, part, edge);
      if (target < 0 || componentOf[target] !== componentOf[state]) continue;
      const { thread, effects } = space.transitions[graph.transitions.items[edge]];
      moves[thread] = 1;
      hasNeeded ||= goal.needs?.(effects) ?? true;
    }
  }
  return (
    hasNeeded && (!goal.fair || statesAble.every((count, id) => count < members.length || moves[id] === 1))
  );
}

function loopsOnItself({ graph }: Exploration, part: Subgraph, state: number): boolean {
  for (let edge = graph.starts.items[state]; edge < graph.starts.items[state + 1]; edge++) {
    if (targetWithin(graph, part, edge) === state) return true;
  }
  return false;
}

/** The edges of a shortest path within one component, ending with the first edge that `wanted` accepts. */
function pathWithin(
  { graph }: Exploration,
  part: Subgraph,
  componentOf: Int32Array,
  start: number,
  wanted: (edge: number, target: number) => boolean,
): number[] {
  const cameBy = new Map<number, { state: number; edge: number } | null>([[start, null]]);
  for (const state of cameBy.keys()) {
    for (let edge = graph.starts.items[state]; edge < graph.starts.items[state + 1]; edge++) {
      const target = targetWithin(graph, part, edge);
      if (target < 0 || componentOf[target] !== componentOf[start]) continue;
      if (wanted(edge, target)) {
        const edges = [edge];
        for (let back = cameBy.get(state)!; back !== null; back = cameBy.get(back.state)!)
          edges.push(back.edge);
        return edges.reverse();
      }
      if (!cameBy.has(target)) cameBy.set(target, { state, edge });
    }
  }
  throw new Error(`The component of state ${start} lacks an edge that it was found to have.`);
}

export function obligedIn(search: Exploration, state: number): number[] {
  const { items } = search.graph.starts;
  const ids = [...owingIn(search, state)];
  for (let edge = items[state]; edge < items[state + 1]; edge++) ids.push(obligedBy(search, edge));
  return ids.filter((id) => id >= 0);
}

/** Goes to the nearest thing that the cycle still lacks, until it lacks nothing, and then home. */
function buildCycle(
  search: Exploration,
  goal: Goal,
  part: Subgraph,
  componentOf: Int32Array,
  start: number,
): Walk {
  const { space, graph } = search;
  const transitionOf = (edge: number): Transition => space.transitions[graph.transitions.items[edge]];
  let unserved = goal.fair ? obligedIn(search, start) : [];
  let lacksNeeded = goal.needs !== undefined;
  const leftAfter = (edge: number): number[] => {
    const able = obligedIn(search, graph.targets.items[edge]);
    return unserved.filter((id) => id !== transitionOf(edge).thread && able.includes(id));
  };
  const isNeeded = (edge: number): boolean => lacksNeeded && goal.needs!(transitionOf(edge).effects);
  const steps: Transition[] = [];
  let state = start;
  while (steps.length === 0 || state !== start || lacksNeeded || unserved.length > 0) {
    const wanted = (edge: number, target: number): boolean =>
      lacksNeeded
        ? isNeeded(edge)
        : unserved.length > 0
          ? leftAfter(edge).length < unserved.length
          : target === start;
    for (const edge of pathWithin(search, part, componentOf, state, wanted)) {
      unserved = leftAfter(edge);
      if (isNeeded(edge)) lacksNeeded = false;
      steps.push(transitionOf(edge));
      state = graph.targets.items[edge];
    }
  }
  return { start, steps };
}

/** The cycle that meets the goal nearest to the initial state, as a function that builds it. */
export function findCycle(search: Exploration, goal: Goal): { start: number; build: () => Walk } | null {
  const part = subgraphFor(search, goal);
  if (part === null) return null;
  let start = Infinity;
  const componentOf = forEachComponent(search.graph, part, (open, from, to, numbers) => {
    if (to - from === 1 && !loopsOnItself(search, part, open[from])) return;
    const members = open.subarray(from, to);
    const nearest = members.reduce((a, b) => Math.min(a, b));
    if (nearest < start && holdsCycle(search, goal, part, members, numbers)) start = nearest;
  });
  return start === Infinity
    ? null
    : { start, build: () => buildCycle(search, goal, part, componentOf, start) };
}

/** The most entries by others while the goal's victim waits, and a path with that many. No cycle may meet the goal. */
export function mostOvertaking(search: Exploration, goal: Goal): { count: number; build: () => Walk } | null {
  const { space, graph } = search;
  const part = subgraphFor(search, goal);
  if (part === null) return null;
  const transitionOf = (edge: number): Transition => space.transitions[graph.transitions.items[edge]];
  // By component: the most entries still to come, and the edge that leaves it on the way to them.
  const most = new Int32Array(graph.size + 1);
  const exit = new Int32Array(graph.size + 1);
  let best = { count: 0, state: part.states.indexOf(1) };
  const componentOf = forEachComponent(graph, part, (open, from, to, numbers) => {
    const component = numbers[open[from]];
    for (let member = from; member < to; member++) {
      const state = open[member];
      for (let edge = graph.starts.items[state]; edge < graph.starts.items[state + 1]; edge++) {
        const target = targetWithin(graph, part, edge);
        if (target < 0 || numbers[target] === component) continue;
        const count = transitionOf(edge).effects.entered.length + most[numbers[target]];
        if (count <= most[component]) continue;
        most[component] = count;
        exit[component] = edge;
        if (count > best.count || (count === best.count && state < best.state)) best = { count, state };
      }
    }
  });
  const build = (): Walk => {
    const edges: number[] = [];
    for (let state = best.state; most[componentOf[state]] > 0; state = graph.targets.items[edges.at(-1)!]) {
      const leaving = exit[componentOf[state]];
      const isSource = (source: number): boolean =>
        graph.starts.items[source] <= leaving && leaving < graph.starts.items[source + 1];
      if (!isSource(state))
        edges.push(...pathWithin(search, part, componentOf, state, (_edge, target) => isSource(target)));
      edges.push(leaving);
    }
    return { start: best.state, steps: edges.map(transitionOf) };
  };
  return { count: best.count, build };
}
