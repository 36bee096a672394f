// All that a history of calls and returns leaves to be known: the calls still open, and every state of the model
// that explains the history.
//
// This is linearizability (Herlihy and Wing, 1990), checked on the fly as in Lowe's "Testing for linearizability"
// (2017). It departs from Lowe in keeping every explanation, and not only the laziest ones: histories that allow the
// same futures then have one situation, which keeps the search small.

import type { Invocation } from "./data.ts";
import { UNSTARTED } from "./model.ts";
import type { Model, Stage } from "./model.ts";
import type { CallView, Claim, GroupShape, Setting } from "./vocabulary.ts";

/** A call that has begun and not returned. */
export interface OpenCall extends Invocation {
  /**
   * What the calling thread holds until the call returns. It names no thread, so that threads which run the same
   * code stay interchangeable. Calls that no future could tell apart share one.
   */
  ticket: string;
  /** From 1, the order in which calls were first seen waiting; 0 if it has not been. */
  place: number;
}

/** One explanation: the model's state, and then the stage of each open call. */
export type Candidate = readonly number[];

export interface Prospect {
  candidate: Candidate;
  /** Whether the model lets some open call take a step. */
  canMove: boolean;
  /** The rules by which such a call may not be kept waiting. */
  musts: Claim[];
  /** Every name that those calls gave to `must`, whether it applied or not. */
  mustNames: string[];
}

/** Thrown when so many calls overlap that their orders cannot all be followed. */
export class TooManyOrders {}

const MOST_CANDIDATES = 5000;

export function stagesOf(candidate: Candidate): Stage[] {
  return candidate.slice(1);
}

/** Sorts the stages of calls that share a ticket. `calls` is sorted by ticket. */
function normalised(calls: readonly OpenCall[], candidate: number[]): Candidate {
  for (let index = 1; index < calls.length; index++) {
    for (let at = index; at > 0 && calls[at - 1].ticket === calls[at].ticket; at--) {
      if (candidate[at] <= candidate[at + 1]) break;
      [candidate[at], candidate[at + 1]] = [candidate[at + 1], candidate[at]];
    }
  }
  return candidate;
}

/** Whether the call before this one is just like it, so that trying one of them is enough. */
export function repeatsPrevious(calls: readonly OpenCall[], candidate: Candidate, index: number): boolean {
  return (
    index > 0 && calls[index - 1].ticket === calls[index].ticket && candidate[index] === candidate[index + 1]
  );
}

export function settingFor(calls: readonly OpenCall[], candidate: Candidate, index: number): Setting {
  const viewOf = (wanted: string): CallView[] => {
    const views: CallView[] = [];
    calls.forEach(({ method, args, label, place }, at) => {
      if (method === wanted)
        views.push({
          method,
          args,
          label,
          place,
          isThis: at === index,
          hasTakenEffect: candidate[at + 1] < 0,
        });
    });
    return views;
  };
  return { call: calls[index], place: calls[index].place, calls: viewOf };
}

/** Every way to pick a group of this shape from the unstarted calls, as lists of indexes. */
function groupsOf(calls: readonly OpenCall[], candidate: Candidate, shape: GroupShape): number[][] {
  let groups: number[][] = [[]];
  const countIn = (group: number[], method: string): number =>
    group.filter((member) => calls[member].method === method).length;
  calls.forEach(({ method }, index) => {
    if (candidate[index + 1] !== UNSTARTED || !Object.hasOwn(shape, method)) return;
    const isRepeat = repeatsPrevious(calls, candidate, index);
    const takers = groups.filter(
      (group) => countIn(group, method) < shape[method] && (!isRepeat || group.at(-1) === index - 1),
    );
    groups = [...groups, ...takers.map((group) => [...group, index])];
    if (groups.length > MOST_CANDIDATES) throw new TooManyOrders();
  });
  return groups.filter((group) =>
    Object.entries(shape).every(([name, count]) => countIn(group, name) === count),
  );
}

/** The candidates after the calls at these indexes have each taken a step, one after another. */
function afterSteps(model: Model, calls: readonly OpenCall[], from: Prospect, movers: number[]): number[][] {
  const group = movers.map((index) => calls[index]);
  let reached = [{ candidate: [...from.candidate], musts: [] as Claim[] }];
  for (const index of movers) {
    reached = reached.flatMap(({ candidate, musts }) => {
      const setting = { ...settingFor(calls, candidate, index), group };
      return model.steps(candidate[0], UNSTARTED, setting).steps.map((step) => ({
        candidate: candidate.with(0, step.state).with(index + 1, step.stage),
        musts: [...musts, ...step.musts],
      }));
    });
  }
  from.musts.push(...reached.flatMap(({ musts }) => musts));
  return reached.map(({ candidate }) => candidate);
}

/** The candidates that one step leads to. It notes in the prospect what the model said of those steps. */
function successors(model: Model, calls: readonly OpenCall[], prospect: Prospect): number[][] {
  const { candidate } = prospect;
  const found: number[][] = [];
  for (let index = 0; index < calls.length; index++) {
    const stage = candidate[index + 1];
    if (stage < 0 || model.isPinned(stage) || repeatsPrevious(calls, candidate, index)) continue;
    const { steps, shapes, mustNames } = model.steps(
      candidate[0],
      stage,
      settingFor(calls, candidate, index),
    );
    for (const step of steps) {
      const next = candidate.slice();
      next[0] = step.state;
      next[index + 1] = step.stage;
      found.push(next);
      prospect.musts.push(...step.musts);
    }
    if (steps.length > 0) prospect.mustNames.push(...mustNames);
    for (const group of shapes?.flatMap((shape) => groupsOf(calls, candidate, shape)) ?? [])
      if (group.includes(index)) found.push(...afterSteps(model, calls, prospect, group));
  }
  prospect.canMove = found.length > 0;
  return found;
}

/** Adds what the calls that act only as they return could do. It is left until a rest, as most situations have none. */
export function withPinnedCalls(model: Model, calls: readonly OpenCall[], prospect: Prospect): Prospect {
  const { candidate } = prospect;
  const able = stagesOf(candidate)
    .flatMap((stage, index) =>
      model.isPinned(stage) ? model.steps(candidate[0], stage, settingFor(calls, candidate, index)) : [],
    )
    .filter(({ steps }) => steps.length > 0);
  return {
    candidate,
    canMove: prospect.canMove || able.length > 0,
    musts: [...prospect.musts, ...able.flatMap(({ steps }) => steps.flatMap(({ musts }) => musts))],
    mustNames: [...prospect.mustNames, ...able.flatMap(({ mustNames }) => mustNames)],
  };
}

/** The candidates just after the call at this index has begun. `before` has no stage for it yet. */
export function afterCall(
  model: Model,
  calls: readonly OpenCall[],
  before: Candidate,
  index: number,
): number[][] {
  const candidate = before.toSpliced(index + 1, 0, UNSTARTED);
  const { steps } = model.steps(candidate[0], UNSTARTED, settingFor(calls, candidate, index));
  if (!steps.some(({ stage }) => model.isPinned(stage))) return [candidate];
  return steps.map(({ state, stage }) => candidate.with(0, state).with(index + 1, stage));
}

/** The candidates, and all that follow from them as open calls take steps. They are keyed by their text. */
export function closure(model: Model, calls: readonly OpenCall[], seeds: number[][]): Map<string, Prospect> {
  const prospects = new Map<string, Prospect>();
  const add = (reached: number[]): void => {
    const candidate = normalised(calls, reached);
    const key = candidate.join();
    if (!prospects.has(key)) prospects.set(key, { candidate, canMove: false, musts: [], mustNames: [] });
    if (prospects.size > MOST_CANDIDATES) throw new TooManyOrders();
  };
  seeds.forEach(add);
  for (const prospect of prospects.values()) successors(model, calls, prospect).forEach(add);
  return prospects;
}
