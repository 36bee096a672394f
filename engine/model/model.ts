// A model is a small sequential class that says what a solution's calls may do. This turns it into a table of
// numbered states and the steps between them, which is filled in as it is asked.

import type { Code, Module } from "../compiler/bytecode.ts";
import { prototypeFor } from "../runtime/calls.ts";
import { PAUSED, codeOf, interpreted } from "../runtime/native.ts";
import { Kind, MISSING, Obj, isFunction } from "../runtime/values.ts";
import type { Value } from "../runtime/values.ts";
import { Odometer } from "../search/odometer.ts";
import { dataOf, textOf, valueOf } from "./data.ts";
import type { Data } from "./data.ts";
import { Graphs } from "./graphs.ts";
import { givesResult, judgesRests, watchedMethods } from "./outline.ts";
import { ModelError, Sandbox, startOf } from "./sandbox.ts";
import { Trial, vocabulary } from "./vocabulary.ts";
import type { Claim, GroupShape, Setting } from "./vocabulary.ts";

/**
 * How far a call has got in the model. 0: it has taken no step. Positive: it has taken some, and this numbers the
 * function that is its next. Negative: it has taken effect, and this numbers its result.
 */
export type Stage = number;
export const UNSTARTED: Stage = 0;
/** The call has taken effect, and may return anything. */
export const DONE: Stage = -1;

export interface Step {
  state: number;
  stage: Stage;
  musts: Claim[];
}

export interface Steps {
  /** Empty if the rules make the call wait. */
  steps: Step[];
  /** Set if the call can only take effect as one of a group. */
  shapes: GroupShape[] | null;
  mustNames: string[];
}

/** One try that went on past the rules that it broke. It has no step if it could not go on to the end. */
export interface Excess {
  trial: Trial;
  step: Step | undefined;
}

const MOST_STEPS = 100;

const construct = interpreted("construct", "function (Model, args) { return new Model(...args); }");

export class Model {
  readonly watched: ReadonlySet<string>;
  readonly judgesRests: boolean;
  private readonly sandbox: Sandbox;
  private readonly modelClass: Obj;
  private readonly graphs = new Graphs();
  private readonly results: string[] = [];
  private readonly resultStages = new Map<string, Stage>();
  private readonly known = new Map<string, Steps>();
  /** For each step, the methods whose open calls it has asked about. It is worked out again when those differ. */
  private readonly asked = new Map<string, string[]>();
  private readonly giving = new Map<Code, boolean>();
  private readonly pinned = new Set<Stage>();
  /** For each stage, how many steps first led to it. */
  private readonly depths = new Map<Stage, number>();
  private trial: Trial | null = null;

  /** `module` was compiled with `asModel`. Every method here throws ModelError if the model's code goes wrong. */
  constructor(readonly module: Module) {
    this.watched = watchedMethods(module);
    this.judgesRests = judgesRests(module);
    this.sandbox = new Sandbox(module);
    const words = vocabulary(
      { watched: this.watched, hasMethod: (name) => this.findMethod(name) !== undefined },
      () => this.trial,
    );
    this.modelClass = this.sandbox.run(module.code, [], undefined, () => words) as Obj;
    // Shared objects are not copied with a state, and a write to one is noticed.
    this.sandbox.machine.heap.publish(this.modelClass);
  }

  initialState(args: Data[]): number {
    const { sandbox } = this;
    this.trial = null;
    const made = sandbox.call(construct, undefined, () => [this.modelClass, valueOf(sandbox.machine, args)]);
    return this.graphs.numberOf(made as Obj, new Map());
  }

  /** Whether the method returns a value that it does not take from `answer`, or leave to `atReturn`. */
  hasPlainResult(name: string): boolean {
    const { machine } = this.sandbox;
    const method = this.methodOf(name);
    const answers = machine.heap
      .elements(method)
      .some((used) => isFunction(used) && /^(answer|atReturn)$/.test(codeOf(used).name));
    return this.givesResult(codeOf(method) as Code) && !answers;
  }

  /** The text of the result of a call that has taken effect. Undefined if any result will do. */
  resultAt(stage: Stage): string | undefined {
    return stage === DONE ? undefined : this.results[DONE - 1 - stage];
  }

  /** Whether a call at this stage takes its next step only at the moment when it returns. */
  isPinned(stage: Stage): boolean {
    return this.pinned.has(stage);
  }

  /** Every step that the rules let the call take next. */
  steps(state: number, stage: Stage, setting: Setting): Steps {
    const key = `${state} ${stage} ${setting.call.label}${setting.group?.map(({ label }) => ` ${label}`).join("") ?? ""}`;
    const asked = this.asked.get(key) ?? [];
    const found = this.known.get(key + viewText(setting, asked));
    if (found !== undefined) return found;
    const tries = this.tryAll(state, stage, setting);
    const steps: Steps = {
      steps: tries.flatMap(({ step }) => step ?? []),
      shapes: tries.find(({ trial }) => trial.shapes !== null)?.trial.shapes ?? null,
      mustNames: tries.flatMap(({ trial }) => trial.mustNames),
    };
    const methods = [...new Set([...asked, ...tries.flatMap(({ trial }) => trial.askedAbout)])];
    if (methods.length > 0) this.asked.set(key, methods);
    this.known.set(key + viewText(setting, methods), steps);
    return steps;
  }

  /** Runs the call's next step once for each combination of the choices in it. */
  tryAll(state: number, stage: Stage, setting: Setting): Excess[] {
    const odometer = new Odometer();
    const tries: Excess[] = [];
    do {
      const trial = (this.trial = new Trial(setting, (count) => odometer.choose(count)));
      try {
        tries.push({ trial, step: this.take(state, stage, trial) });
      } catch (problem) {
        // Its author did not have to think of what comes after a broken rule, or of every wrong result.
        if (!(problem instanceof ModelError) || setting.returned === undefined) throw problem;
        tries.push({ trial, step: undefined });
      }
    } while (odometer.advance());
    return tries;
  }

  private take(state: number, stage: Stage, trial: Trial): Step | undefined {
    const { sandbox, graphs } = this;
    const { method, args } = trial.setting.call;
    const model = graphs.copy(state);
    const fn = stage === UNSTARTED ? this.methodOf(method) : graphs.copy(stage - 1, model);
    const code = codeOf(fn) as Code;
    const given = (): Value[] =>
      stage === UNSTARTED ? args.map((arg) => valueOf(sandbox.machine, arg)) : [];
    const result = sandbox.call(fn, model, given);
    if (sandbox.machine.knowledge.fieldsWritten > 0)
      throw new ModelError(
        "A model must keep all that changes in the fields of its instance.",
        startOf(code),
      );
    if (trial.hasMet && stage !== UNSTARTED)
      throw new ModelError("`meet` belongs in a method's first step, and not in a later one.", startOf(code));
    if (result === PAUSED) return undefined;
    if (trial.setting.group !== undefined && !trial.hasMet)
      throw new ModelError(
        `A group names ${method}(), so that method must call \`meet\` too.`,
        startOf(code),
      );
    const members = new Map<Obj, number>();
    const next = graphs.numberOf(model, members);
    const reached = isFunction(result)
      ? this.stageBefore(result, model, members)
      : this.stageAfter(code, result);
    if (reached > 0 && !this.depths.has(reached)) this.noteDepth(reached, stage, code);
    if (trial.isPinned && reached > 0) this.pinned.add(reached);
    return { state: next, stage: reached, musts: trial.musts };
  }

  private noteDepth(reached: Stage, from: Stage, code: Code): void {
    const depth = (this.depths.get(from) ?? 0) + 1;
    if (depth > MOST_STEPS)
      throw new ModelError(`A call can take at most ${MOST_STEPS} steps.`, startOf(code));
    this.depths.set(reached, depth);
  }

  /** A method that returns a function leaves that function as its next step. */
  private stageBefore(nextStep: Obj, model: Obj, ofModel: Map<Obj, number>): Stage {
    const members = new Map<Obj, number>();
    const number = this.graphs.numberOf(nextStep, members, model);
    if ([...members.keys()].some((object) => ofModel.has(object))) {
      const message =
        "A later step can remember numbers and text, but not an object that the model keeps too.";
      throw new ModelError(message, startOf(codeOf(nextStep) as Code));
    }
    return number + 1;
  }

  private stageAfter(code: Code, result: Value): Stage {
    if (result === undefined && !this.givesResult(code)) return DONE;
    const text = textOf(this.sandbox.afterRun(code, () => dataOf(this.sandbox.machine, result)));
    if (!this.resultStages.has(text)) this.resultStages.set(text, DONE - this.results.push(text));
    return this.resultStages.get(text)!;
  }

  private givesResult(code: Code): boolean {
    const methodNamed = (name: string): Code | undefined => {
      const method = this.findMethod(name);
      return method && (codeOf(method) as Code);
    };
    if (!this.giving.has(code)) this.giving.set(code, givesResult(code, methodNamed));
    return this.giving.get(code)!;
  }

  private methodOf(name: string): Obj {
    const method = this.findMethod(name);
    if (method !== undefined) return method;
    throw new ModelError(`The model has no method \`${name}\`. Write it as a method, and not as a field.`);
  }

  private findMethod(name: string): Obj | undefined {
    const { machine } = this.sandbox;
    const { heap } = machine;
    const start: Obj | null = prototypeFor(machine, this.modelClass);
    for (let object = start; object !== null; object = heap.prototypeOf(object)) {
      const found = heap.own(object, name);
      if (found === MISSING) continue;
      if (found instanceof Obj && found.kind === Kind.Function && found.site !== null) return found;
      break;
    }
    return undefined;
  }
}

function viewText(setting: Setting, methods: string[]): string {
  let text = "";
  for (const method of methods) {
    text += `\n${setting.place} `;
    for (const { label, isThis, hasTakenEffect, place } of setting.calls(method))
      text += `${label}${isThis ? "*" : ""}${hasTakenEffect ? "+" : ""}${place} `;
  }
  return text;
}
