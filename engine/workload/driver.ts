// Makes a workload's calls on a solution, and tells the referee of each beginning, each return and each rest.
//
// A call begins in a step of its own, which the search joins to the call's first step, and it returns in its last.
// No call can look shorter than that, so no schedule gives the model less room to explain it.

import type { Module } from "../compiler/bytecode.ts";
import { compile } from "../compiler/index.ts";
import { dataOf, valueOf } from "../model/data.ts";
import type { Data } from "../model/data.ts";
import { LOST } from "../model/referee.ts";
import type { Referee, Ruling } from "../model/referee.ts";
import { Fault } from "../runtime/faults.ts";
import type { Machine } from "../runtime/machine.ts";
import { PAUSED, builtinObject, native, objectPrototype } from "../runtime/native.ts";
import type { NativeBody } from "../runtime/native.ts";
import { answerRequest, openRequest } from "../runtime/primitives/scenario.ts";
import { SITUATION_KEY } from "../runtime/refereeing.ts";
import type { Refereeing } from "../runtime/refereeing.ts";
import type { Obj, Value } from "../runtime/values.ts";
import { showEvent } from "./events.ts";
import { END, Itinerary } from "./itinerary.ts";
import type { Stop } from "./itinerary.ts";
import type { Workload } from "./workload.ts";

/** In a staged workload, how many calls have begun since the last rest. */
const BEGUN_KEY = `${SITUATION_KEY} begun`;

/** How many threads of a team that starts in turn have started. */
const startedKey = (team: number): string => `${SITUATION_KEY} started ${team}`;

/** It follows the harness, if there is one, so that the harness keeps its line numbers. */
const program = (className: string): string => `
;{
  const target = new ${className}(...parameters.open());
  for (const [first, names] of parameters.teams()) {
    const visit = () => {
      for (let stop = first; stop !== ${END}; ) {
        const call = parameters.begin(stop);
        stop = parameters.end(call, target[call[0]](...call[1]));
      }
    };
    for (const name of names) spawn(name, visit);
  }
  spawn("grader", () => { for (;;) parameters.watch(); }, { daemon: true });
}`;

/**
 * The program of every workload. A harness is the text of a scenario file with a class `Harness`, which takes the
 * calls in the solution's place. Throws a Rejection if that text does not compile.
 */
export function compileDriver(harness?: string): Module {
  const source = harness === undefined ? program("Solution") : harness + program("Harness");
  return compile(source, { origin: "scenario" });
}

function count(machine: Machine, key: string): number {
  const value = machine.heap.own(machine.system, key);
  return typeof value === "number" ? value : 0;
}

function raise(machine: Machine, key: string): void {
  machine.heap.store(machine.system.home!, key, count(machine, key) + 1);
}

function follow(machine: Machine, ruling: Ruling): void {
  if (typeof ruling === "number") return machine.heap.store(machine.system.home!, SITUATION_KEY, ruling);
  throw new Fault("invariant", ruling.message, { property: `invariant:${ruling.rule}` });
}

export class Driver implements Refereeing {
  readonly parameters: Obj;
  readonly itinerary: Itinerary;
  readonly isStaged: boolean;

  /** `judgesRests`: whether the model has anything to say of calls that wait, other than that they may. */
  constructor(
    readonly workload: Workload,
    readonly referee: Referee,
    readonly judgesRests: boolean,
  ) {
    this.itinerary = new Itinerary(workload);
    this.isStaged = workload.shape === "staged";
    const method = (name: string, body: NativeBody): [string, Obj] => [name, native(name, body, "takes")];
    this.parameters = builtinObject(
      objectPrototype,
      Object.fromEntries([
        method("open", (machine) => this.open(machine)),
        method("teams", (machine) => valueOf(machine, this.teams(machine))),
        method("begin", (machine, _self, [stop]) => this.begin(machine, stop as number)),
        method("end", (machine, _self, [call, result]) => this.end(machine, call as Obj, result)),
        method("watch", (machine) => this.watch(machine)),
      ]),
    );
  }

  get hasLostTrack(): boolean {
    return this.referee.hasLostTrack;
  }

  excuses(situation: Value): boolean {
    return typeof situation === "number" && this.referee.excuses(situation);
  }

  situationIn(machine: Machine): number {
    return count(machine, SITUATION_KEY);
  }

  private open(machine: Machine): Value {
    showEvent(machine, this.eventsOf("constructor")?.call, this.workload.arguments);
    return valueOf(machine, this.workload.arguments);
  }

  /**
   * The search cannot exchange threads that a solution can name. In a staged workload they start in turn instead,
   * which leaves out only orders that differ in those names.
   */
  private teams({ usesIdentity }: Machine): Data {
    return this.workload.teams.flatMap(({ names }, team) =>
      usesIdentity && this.isStaged
        ? names.map((name, turn) => [this.itinerary.firstStop(team, turn), [name]])
        : [[this.itinerary.firstStop(team), names]],
    );
  }

  private mayBegin(machine: Machine, { team, turn }: Stop): boolean {
    if (turn !== undefined && turn !== count(machine, startedKey(team))) return false;
    return !this.isStaged || count(machine, BEGUN_KEY) < this.workload.atOnce;
  }

  /** Gives the method, its arguments, the call's ticket, and the thread's next stop. */
  private begin(machine: Machine, number: number): Value {
    const stop = this.itinerary.stop(number);
    const { mayStay } = stop;
    const ready = (): boolean => this.mayBegin(machine, stop);
    if (!machine.mayStep({ type: "call", mayStay, stop: number, ready })) return PAUSED;
    if (!ready()) return machine.refuse();
    const legs = stop.legs();
    const { call, next } = legs[machine.choose(legs.length, (index) => `calls ${legs[index].call.label}`)];
    const { situation, ticket } = this.referee.begin(
      machine.isRefereed ? this.situationIn(machine) : LOST,
      call,
    );
    follow(machine, situation);
    if (this.isStaged) raise(machine, BEGUN_KEY);
    if (stop.turn !== undefined) raise(machine, startedKey(stop.team));
    machine.effects.beginsCall = machine.thread.hasJustBegun = true;
    if (mayStay) machine.effects.kind = "idle";
    showEvent(machine, this.eventsOf(call.method)?.call, call.args);
    openRequest(machine, call.label, { entry: stop.startsVisit });
    return valueOf(machine, [call.method, call.args, ticket, next]);
  }

  private end(machine: Machine, call: Obj, result: Value): Value {
    const [method, args, ticket, next] = call.elements!;
    const ruling = this.referee.end(this.situationIn(machine), ticket as string, () =>
      dataOf(machine, result),
    );
    answerRequest(machine, result);
    if (machine.observer !== null) {
      const given = dataOf(machine, args) as Data[];
      showEvent(machine, this.eventsOf(method as string)?.return, given, dataOf(machine, result));
    }
    follow(machine, ruling);
    return next;
  }

  private eventsOf(method: string): Workload["events"][string] | undefined {
    return Object.hasOwn(this.workload.events, method) ? this.workload.events[method] : undefined;
  }

  /** Whether, if all threads are at rest, a call waits that must go ahead. */
  keepsWaiting(machine: Machine): boolean {
    return this.judgesRests && typeof this.referee.rest(this.situationIn(machine)) !== "number";
  }

  /** Rules about who waits are judged with FIFO queues alone. */
  private watchesRests({ settings, rules }: Machine): boolean {
    return this.judgesRests && (settings.wake ?? rules.queues) === "fifo";
  }

  private rulingAtRest(machine: Machine): Ruling {
    const situation = this.situationIn(machine);
    return this.watchesRests(machine) ? this.referee.rest(situation) : situation;
  }

  /** A rest that would change nothing is no step. */
  private readonly hasNews = (machine: Machine): boolean => {
    if (this.isStaged && count(machine, BEGUN_KEY) > 0) return true;
    return this.watchesRests(machine) && this.rulingAtRest(machine) !== this.situationIn(machine);
  };

  private watch(machine: Machine): Value {
    if (!machine.mayStep({ type: "settle", ready: this.hasNews })) return PAUSED;
    if (!this.hasNews(machine)) return machine.refuse();
    machine.knowledge.noteHabit("watchesQueues");
    machine.effects.kind = "settle";
    machine.observer?.action({ type: "pause", reason: "settle" });
    follow(machine, this.rulingAtRest(machine));
    if (this.isStaged) machine.heap.store(machine.system.home!, BEGUN_KEY, 0);
    return undefined;
  }
}
