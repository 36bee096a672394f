// The functions with which a model states its rules. Each acts on the one step of the model that is being tried.

import { MODEL_NAMES } from "../compiler/names.ts";
import { misuse } from "../runtime/faults.ts";
import type { Machine } from "../runtime/machine.ts";
import { PAUSED, native } from "../runtime/native.ts";
import type { NativeBody } from "../runtime/native.ts";
import { isFunction } from "../runtime/values.ts";
import type { Obj, Value } from "../runtime/values.ts";
import { dataOf, valueOf } from "./data.ts";
import type { Data, Invocation } from "./data.ts";

/** A rule's name, and the sentence that a student reads if it is broken. */
export interface Claim {
  rule: string;
  message: string;
}

/** A call that has begun and not returned, as the model sees it. */
export interface CallView extends Invocation {
  /** Whether it is the call whose step is being tried. */
  isThis: boolean;
  hasTakenEffect: boolean;
  /** From 1, the order in which calls were first seen waiting; 0 if it has not been. */
  place: number;
}

/** How many calls of each method make one group. */
export type GroupShape = Record<string, number>;

/** What a step is tried with. */
export interface Setting {
  call: Invocation;
  /** The call's own place in the order of waiting. */
  place: number;
  /** The calls of a method that have begun and not returned. */
  calls(method: string): CallView[];
  /** The calls that take effect together with this one, itself included. */
  group?: Invocation[];
  /** Given once the call has returned what no step foresaw. The step then goes on past the rules that it breaks. */
  returned?: { result: Data };
}

/** One try at a step, and what the model has said in it so far. */
export class Trial {
  readonly broken: Claim[] = [];
  /** The rules by which the call may not be kept waiting, if the step can be taken. */
  readonly musts: Claim[] = [];
  /** The names given to `rule` and to `must`, whether they applied or not. */
  readonly ruleNames: string[] = [];
  readonly mustNames: string[] = [];
  /** Set if the step has stopped for want of a group. */
  shapes: GroupShape[] | null = null;
  hasMet = false;
  readonly askedAbout: string[] = [];
  askedForAnswer = false;
  /** Whether this step belongs at the moment of the call, and the next at the moment of its return. */
  isPinned = false;

  constructor(
    readonly setting: Setting,
    readonly choose: (count: number) => number,
  ) {}

  /** Gives what the function that found the rule broken should return. */
  breaks(claim: Claim): Value {
    this.broken.push(claim);
    return this.setting.returned === undefined ? PAUSED : undefined;
  }

  calls(method: string): CallView[] {
    this.askedAbout.push(method);
    return this.setting.calls(method);
  }
}

function nameIn(value: Value, use: string): string {
  if (typeof value !== "string") throw misuse(`${use} needs a name first, in quotes.`);
  return value;
}

function truthOf(value: Value, use: string): boolean {
  if (isFunction(value)) throw misuse(`${use} needs a boolean, not a function.`);
  if (typeof value === "string") throw misuse(`${use} needs a boolean, not text. A message goes third.`);
  return Boolean(value);
}

function sentence(message: Value, otherwise: string): string {
  return typeof message === "string" ? message : otherwise;
}

function shapeOf(machine: Machine, value: Value): GroupShape {
  const data = dataOf(machine, value);
  const counts = typeof data === "object" && data !== null && !Array.isArray(data) ? Object.values(data) : [];
  if (counts.length === 0 || !counts.every((count) => Number.isInteger(count) && (count as number) >= 0))
    throw misuse("meet needs the number of calls of each method, as in { hydrogen: 2, oxygen: 1 }.");
  return data as GroupShape;
}

function fits(group: Invocation[], shape: GroupShape): boolean {
  const total = Object.values(shape).reduce((sum, count) => sum + count);
  const countOf = (name: string): number => group.filter(({ method }) => method === name).length;
  return group.length === total && Object.entries(shape).every(([name, count]) => countOf(name) === count);
}

function lacksGroup({ setting }: Trial, shapes: GroupShape[]): string {
  const words = (shape: GroupShape): string =>
    Object.entries(shape)
      .map(([method, count]) => `${count} ${count === 1 ? "call" : "calls"} of ${method}()`)
      .join(" and ");
  return `${setting.call.label} returned before its group was complete. A group is ${shapes.map(words).join(", or ")}.`;
}

function listed(machine: Machine, calls: CallView[]): Value {
  return valueOf(
    machine,
    calls.map(({ args, isThis, hasTakenEffect, place }) => ({ args, isThis, hasTakenEffect, place })),
  );
}

type Word = (trial: Trial, machine: Machine, args: Value[]) => Value;

interface Outline {
  /** The methods whose waiting calls the referee keeps in order. */
  watched: ReadonlySet<string>;
  hasMethod: (name: string) => boolean;
}

function words({ watched, hasMethod }: Outline): Record<(typeof MODEL_NAMES)[number], Word> {
  const known = (method: string): string => {
    if (!hasMethod(method)) throw misuse(`The model has no method called "${method}".`);
    return method;
  };
  const inLine = (trial: Trial, method: Value): CallView[] => {
    if (typeof method !== "string" || !watched.has(method))
      throw misuse(
        'waiting and ahead need the name of a method, written out in quotes, as in waiting("put").',
      );
    const seen = trial
      .calls(known(method))
      .filter(({ place, hasTakenEffect }) => place > 0 && !hasTakenEffect);
    return seen.sort((a, b) => a.place - b.place);
  };
  return {
    rule(trial, _machine, [name, ok, message]) {
      const rule = nameIn(name, "rule(name, ok)");
      trial.ruleNames.push(rule);
      if (truthOf(ok, "rule(name, ok)")) return undefined;
      const usual = `${trial.setting.call.label} returned, which the rule \`${rule}\` does not allow here.`;
      return trial.breaks({ rule, message: sentence(message, usual) });
    },
    must(trial, _machine, args) {
      const rule = nameIn(args[0], "must(name, when)");
      trial.mustNames.push(rule);
      const usual = `${trial.setting.call.label} is kept waiting, which the rule \`${rule}\` does not allow here.`;
      if (args.length < 2 || truthOf(args[1], "must(name, when)"))
        trial.musts.push({ rule, message: sentence(args[2], usual) });
      return undefined;
    },
    answer(trial, machine, allowed) {
      trial.askedForAnswer = true;
      if (trial.setting.returned !== undefined) return valueOf(machine, trial.setting.returned.result);
      return allowed.length === 0 ? PAUSED : allowed[trial.choose(allowed.length)];
    },
    choose(trial, _machine, values) {
      if (values.length === 0) throw misuse("choose needs at least one value.");
      return values[trial.choose(values.length)];
    },
    meet(trial, machine, [name, ...given]) {
      const rule = nameIn(name, "meet(name, group)");
      const message = typeof given.at(-1) === "string" ? given.pop() : undefined;
      const shapes = (given.length > 0 ? given : [undefined]).map((shape) => shapeOf(machine, shape));
      shapes.flatMap((shape) => Object.keys(shape)).forEach(known);
      trial.hasMet = true;
      const { group, returned } = trial.setting;
      if (group !== undefined && shapes.some((shape) => fits(group, shape)))
        return valueOf(
          machine,
          group.map(({ method, args }) => ({ method, args })),
        );
      if (returned === undefined) trial.shapes = shapes;
      else trial.breaks({ rule, message: sentence(message, lacksGroup(trial, shapes)) });
      return PAUSED;
    },
    atReturn(trial, _machine, [lastStep]) {
      if (!isFunction(lastStep))
        throw misuse("atReturn needs a function: the step to take when the call returns.");
      trial.isPinned = true;
      return lastStep;
    },
    waiting: (trial, machine, [method]) => listed(machine, inLine(trial, method)),
    ahead(trial, machine, [method]) {
      const line = inLine(trial, method);
      const { place } = trial.setting;
      return listed(
        machine,
        line.filter((other) => place === 0 || other.place < place),
      );
    },
    underWay: (trial, machine, [method]) =>
      listed(machine, trial.calls(known(nameIn(method, "underWay(method)")))),
  };
}

/** The functions in the order of MODEL_NAMES. `current` gives null while the constructor runs. */
export function vocabulary(outline: Outline, current: () => Trial | null): Obj[] {
  const table = words(outline);
  return MODEL_NAMES.map((name) => {
    const body: NativeBody = (machine, _self, args) => {
      const trial = current();
      if (trial === null) throw misuse(`${name}() can only be called in a model's methods.`);
      return table[name](trial, machine, args);
    };
    return native(name, body);
  });
}
