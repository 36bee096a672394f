// Holds the calls of a workload against a model. Each situation has a number, so that the whole of the model costs
// the search one slot, and each move from one situation to the next is worked out once.

import { blameReturn, blameWait } from "./blame.ts";
import { textOf } from "./data.ts";
import type { Data, Invocation } from "./data.ts";
import { DONE } from "./model.ts";
import type { Model, Stage } from "./model.ts";
import {
  TooManyOrders,
  afterCall,
  closure,
  repeatsPrevious,
  settingFor,
  stagesOf,
  withPinnedCalls,
} from "./situation.ts";
import type { OpenCall, Prospect } from "./situation.ts";
import type { Claim } from "./vocabulary.ts";

/** The number of the next situation, or the rule that has been broken. */
export type Ruling = number | Claim;

interface Situation {
  /** Sorted by ticket. */
  calls: readonly OpenCall[];
  prospects: readonly Prospect[];
  begins: Map<string, { situation: number; ticket: string }>;
  returns: Map<string, Ruling>;
  /** The explanations that fit a rest. */
  resting?: Prospect[];
  rest?: Ruling;
}

/** In place of a situation, once too many calls have overlapped. From then on nothing is held against the solution. */
export const LOST = -1;

/** A blocked call has not taken effect (Burckhardt, Dern, Musuvathi and Tan, "Line-Up", 2010). */
function fitsRest({ candidate }: Prospect): boolean {
  return stagesOf(candidate).every((stage) => stage >= 0);
}

function withPlacesClosedUp(calls: OpenCall[]): OpenCall[] {
  const places = [...new Set([0, ...calls.map(({ place }) => place)])].sort((a, b) => a - b);
  return calls.map((call) => ({ ...call, place: places.indexOf(call.place) }));
}

export class Referee {
  /** Whether some schedule has gone unjudged, because too many of its calls overlapped. */
  hasLostTrack = false;
  private readonly situations: Situation[] = [];
  private readonly numbers = new Map<string, number>();

  /** Situation 0 is the one before any call. `known` names the rules that the solution is already known to break. */
  constructor(
    private readonly model: Model,
    args: Data[],
    private readonly known: readonly string[] = [],
  ) {
    this.numberOf([], closure(model, [], [[model.initialState(args)]]));
  }

  /** How many explanations the situation has. */
  doubt(situation: number): number {
    return situation === LOST ? Infinity : this.situations[situation].prospects.length;
  }

  begin(situation: number, call: Invocation): { situation: number; ticket: string } {
    const lost = { situation: LOST, ticket: "" };
    if (situation === LOST) return lost;
    const from = this.situations[situation];
    if (!from.begins.has(call.label))
      from.begins.set(
        call.label,
        this.orLost(lost, () => this.afterBegin(from, call)),
      );
    return from.begins.get(call.label)!;
  }

  /** `result` is asked for only if it matters, so that what a void method returns stays out of the state. */
  end(situation: number, ticket: string, result: () => Data): Ruling {
    if (situation === LOST) return LOST;
    const from = this.situations[situation];
    const takesAny = from.returns.get(ticket);
    if (takesAny !== undefined) return takesAny;
    const stages = from.prospects.flatMap(({ candidate }) =>
      stagesOf(candidate).filter((stage, index) => stage < 0 && from.calls[index].ticket === ticket),
    );
    const matters = stages.length === 0 || stages.some((stage) => stage !== DONE);
    const given = matters ? result() : undefined;
    const key = matters ? `${ticket} ${textOf(given)}` : ticket;
    if (!from.returns.has(key))
      from.returns.set(
        key,
        this.orLost(LOST, () => this.afterReturn(from, ticket, given)),
      );
    return from.returns.get(key)!;
  }

  /** Every open call is blocked, or spins without effect. */
  rest(situation: number): Ruling {
    if (situation === LOST) return LOST;
    const from = this.situations[situation];
    return (from.rest ??= this.orLost(LOST, () => this.afterRest(from, situation)));
  }

  /** Whether there are open calls, and the model lets them all wait until another call is made. */
  excuses(situation: number): boolean {
    if (situation === LOST) return true;
    const from = this.situations[situation];
    return from.calls.length > 0 && this.restingIn(from).some(({ canMove }) => !canMove);
  }

  private restingIn(from: Situation): Prospect[] {
    from.resting ??= from.prospects
      .filter(fitsRest)
      .map((prospect) => withPinnedCalls(this.model, from.calls, prospect));
    return from.resting;
  }

  private orLost<Result>(lost: Result, work: () => Result): Result {
    try {
      return work();
    } catch (problem) {
      if (!(problem instanceof TooManyOrders)) throw problem;
      this.hasLostTrack = true;
      return lost;
    }
  }

  private numberOf(calls: readonly OpenCall[], found: Map<string, Prospect>): number {
    const key = `${calls.map(({ ticket, place }) => `${ticket} ${place}`).join()}|${[...found.keys()].sort().join(" ")}`;
    if (!this.numbers.has(key)) {
      const situation = { calls, prospects: [...found.values()], begins: new Map(), returns: new Map() };
      this.numbers.set(key, this.situations.push(situation) - 1);
    }
    return this.numbers.get(key)!;
  }

  private afterBegin(from: Situation, call: Invocation): { situation: number; ticket: string } {
    let free = 0;
    while (from.calls.some(({ ticket }) => ticket === `${call.label} ${free}`)) free++;
    const opened = (ticket: string): [OpenCall[], Map<string, Prospect>] => {
      const index = from.calls.filter((other) => other.ticket <= ticket).length;
      const calls = from.calls.toSpliced(index, 0, { ...call, ticket, place: 0 });
      const seeds = from.prospects.flatMap(({ candidate }) => afterCall(this.model, calls, candidate, index));
      return [calls, closure(this.model, calls, seeds)];
    };
    const own = `${call.label} ${free}`;
    const [calls, apart] = opened(own);
    const alike = from.calls.filter(({ label, place }) => label === call.label && place === 0);
    for (const ticket of new Set(alike.map((other) => other.ticket))) {
      const [merged, together] = opened(ticket);
      if (ordersOf(merged, together, ticket) === apart.size)
        return { situation: this.numberOf(merged, together), ticket };
    }
    return { situation: this.numberOf(calls, apart), ticket: own };
  }

  private afterReturn(from: Situation, ticket: string, result: Data): Ruling {
    const text = textOf(result);
    const first = from.calls.findIndex((call) => call.ticket === ticket);
    const calls = withPlacesClosedUp(from.calls.toSpliced(first, 1));
    const seeds = from.prospects.flatMap(({ candidate }) =>
      stagesOf(candidate).flatMap((stage, index) => {
        const fits = from.calls[index].ticket === ticket && this.allows(stage, text);
        return fits ? [candidate.toSpliced(index + 1, 1)] : [];
      }),
    );
    if (seeds.length === 0) seeds.push(...this.unforeseen(from, ticket, result));
    if (seeds.length === 0) return blameReturn(this.model, from, { ticket, result }, this.known);
    return this.numberOf(calls, closure(this.model, calls, seeds));
  }

  /** A result that `answer` did not foresee still stands, if it breaks no rule. */
  private unforeseen({ calls, prospects }: Situation, ticket: string, result: Data): number[][] {
    return prospects.flatMap(({ candidate }) =>
      stagesOf(candidate).flatMap((stage, index) => {
        if (stage < 0 || calls[index].ticket !== ticket) return [];
        const setting = { ...settingFor(calls, candidate, index), returned: { result } };
        return this.model.tryAll(candidate[0], stage, setting).flatMap(({ trial, step }) => {
          const stands =
            trial.broken.length === 0 && step !== undefined && this.allows(step.stage, textOf(result));
          return stands ? [candidate.with(0, step.state).toSpliced(index + 1, 1)] : [];
        });
      }),
    );
  }

  /** Whether a call at this stage may return the result with this text. */
  private allows(stage: Stage, text: string): boolean {
    return stage < 0 && (this.model.resultAt(stage) ?? text) === text;
  }

  private afterRest(from: Situation, number: number): Ruling {
    const resting = this.restingIn(from);
    const allowed = resting.filter(({ musts }) => musts.length === 0);
    if (resting.length > 0 && allowed.length === 0) return blameWait(resting, this.known);
    // A call that is kept from what it may do looks like a deadlock, if a rule against just that is known to be broken.
    const rule = allowed.every(({ canMove }) => canMove)
      ? allowed.flatMap(({ mustNames }) => mustNames).find((name) => this.known.includes(name))
      : undefined;
    if (rule !== undefined) return { rule, message: "A call is kept waiting." };
    const last = Math.max(0, ...from.calls.map(({ place }) => place));
    const calls = from.calls.map((call) =>
      call.place === 0 && this.model.watched.has(call.method) ? { ...call, place: last + 1 } : call,
    );
    const kept = allowed.length > 0 ? allowed : from.prospects;
    if (kept.length === from.prospects.length && calls.every((call, index) => call === from.calls[index]))
      return number;
    const seeds = kept.map(({ candidate }) => [...candidate]);
    return this.numberOf(calls, closure(this.model, calls, seeds));
  }
}

/**
 * How many candidates there would be if the newest call with this ticket had one of its own, and could be at any
 * stage that the others can. If that is how many there really are, the calls are interchangeable.
 */
function ordersOf(calls: readonly OpenCall[], prospects: Map<string, Prospect>, ticket: string): number {
  let count = 0;
  for (const { candidate } of prospects.values())
    count += calls.filter(
      (call, index) => call.ticket === ticket && !repeatsPrevious(calls, candidate, index),
    ).length;
  return count;
}
