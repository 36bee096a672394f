// Where a thread is in its workload, and which calls it can make next. Each such stop has a number, which is all
// that the thread has to remember.

import { invocationOf } from "../model/data.ts";
import type { Invocation } from "../model/data.ts";
import type { Json } from "../subject.ts";
import type { PlannedCall, Team, Workload } from "./workload.ts";

/** In place of a stop's number: the thread has made its last call. */
export const END = -1;

interface Position {
  team: number;
  /** Counting the present visit. Null if there is no end to them. */
  visitsLeft: number | null;
  /** The scripts that begin with the calls made so far in this visit, and the number of those calls. */
  scripts: number[];
  made: number;
  /** The values picked so far in this visit that a later call still needs. */
  picked: Record<string, Json>;
  /** How many of its team must have made their first call before this thread makes its own. */
  turn?: number;
}

export interface Leg {
  call: Invocation;
  next: number;
}

export interface Stop {
  startsVisit: boolean;
  /** Whether the thread may stay here for good. */
  mayStay: boolean;
  team: number;
  role: number;
  turn: number | undefined;
  /** What it can do next, as the adversary picks. */
  legs(): Leg[];
  /** The indexes of those. */
  legsByMethod(): Map<string, number[]>;
}

function namesIn(calls: PlannedCall[]): string[] {
  return calls.flatMap(({ args }) => args.flatMap((term) => ("name" in term ? [term.name] : [])));
}

function indexesByMethod(legs: Leg[]): Map<string, number[]> {
  const indexes = new Map(legs.map(({ call }) => [call.method, [] as number[]]));
  legs.forEach(({ call }, index) => indexes.get(call.method)!.push(index));
  return indexes;
}

export class Itinerary {
  private readonly stops: Stop[] = [];
  private readonly numbers = new Map<string, number>();

  constructor(private readonly workload: Workload) {}

  firstStop(team: number, turn?: number): number {
    const { visits } = this.workload.teams[team];
    return this.startOfVisit(team, typeof visits === "number" ? visits : null, turn);
  }

  stop(number: number): Stop {
    return this.stops[number];
  }

  private startOfVisit(team: number, visitsLeft: number | null, turn?: number): number {
    const scripts = [...this.workload.teams[team].scripts.keys()];
    return visitsLeft === 0 ? END : this.numberOf({ team, visitsLeft, scripts, made: 0, picked: {}, turn });
  }

  private numberOf(position: Position): number {
    const key = JSON.stringify(position);
    if (!this.numbers.has(key)) {
      const { team, made, turn } = position;
      const { visits, role } = this.workload.teams[team];
      const isOptional = visits === "endless" || (visits !== "always" && this.workload.shape !== "free");
      let legs: Leg[] | undefined;
      let byMethod: Map<string, number[]> | undefined;
      const stop: Stop = {
        team,
        role,
        turn,
        startsVisit: made === 0,
        mayStay: made === 0 && isOptional,
        legs: () => (legs ??= this.legsFrom(position)),
        legsByMethod: () => (byMethod ??= indexesByMethod(stop.legs())),
      };
      this.numbers.set(key, this.stops.push(stop) - 1);
    }
    return this.numbers.get(key)!;
  }

  /** Scripts part ways only at the call in which they differ, so that the adversary decides as late as it can. */
  private legsFrom(position: Position): Leg[] {
    const team = this.workload.teams[position.team];
    const branches = new Map<string, number[]>();
    for (const number of position.scripts) {
      const script = team.scripts[number];
      const key = JSON.stringify([script[position.made], script.length === position.made + 1]);
      branches.set(key, [...(branches.get(key) ?? []), number]);
    }
    return [...branches.values()].flatMap((scripts) => this.legsOf({ ...position, scripts }, team));
  }

  private legsOf(position: Position, { scripts, id }: Team): Leg[] {
    const { team, visitsLeft, made } = position;
    const planned = scripts[position.scripts[0]][made];
    const later = position.scripts.flatMap((number) => scripts[number].slice(made + 1));
    return this.picksFor(planned, position.picked).map((picks) => {
      const args = planned.args.map((term) =>
        "value" in term ? term.value : term.name === "id" ? id : picks[term.name],
      );
      const picked = Object.fromEntries(
        Object.entries(picks).filter(([name]) => namesIn(later).includes(name)),
      );
      const next =
        later.length > 0
          ? this.numberOf({ ...position, made: made + 1, picked, turn: undefined })
          : this.startOfVisit(team, visitsLeft === null ? null : visitsLeft - 1);
      return { call: invocationOf(planned.method, args), next };
    });
  }

  private picksFor(planned: PlannedCall, picked: Record<string, Json>): Array<Record<string, Json>> {
    const open = [...new Set(namesIn([planned]))].filter(
      (name) => name !== "id" && !Object.hasOwn(picked, name),
    );
    return open.reduce(
      (all, name) =>
        all.flatMap((picks) => this.workload.values[name].map((value) => ({ ...picks, [name]: value }))),
      [picked],
    );
  }
}
