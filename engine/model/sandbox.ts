// Runs a model's code on a machine of its own, with no threads, steps or schedule.

import type { Code, Module, Position } from "../compiler/bytecode.ts";
import { LIMITS } from "../limits.ts";
import { describeThrown } from "../runtime/builtins/index.ts";
import { pushFrame, unwind } from "../runtime/calls.ts";
import { Fault, Thrown } from "../runtime/faults.ts";
import { interpret } from "../runtime/interpreter.ts";
import { Knowledge } from "../runtime/knowledge.ts";
import { Machine } from "../runtime/machine.ts";
import { LiveMemory } from "../runtime/memory.ts";
import { PAUSED, codeOf } from "../runtime/native.ts";
import { plainRules } from "../runtime/rules.ts";
import { Thread, Yields } from "../runtime/thread.ts";
import type { Obj, Value } from "../runtime/values.ts";

/** A fault in a model. It is the author's, and never a solution's. */
export class ModelError extends Error {
  override readonly name = "ModelError";

  constructor(
    message: string,
    readonly position?: Position,
  ) {
    super(message);
  }
}

export function startOf({ lines, columns }: Code): Position {
  return { line: lines[0], column: columns[0] };
}

export class Sandbox {
  readonly machine: Machine;

  constructor(module: Module) {
    this.machine = new Machine(
      { program: module },
      plainRules("any"),
      new LiveMemory(),
      new Knowledge(false),
    );
    this.machine.atomicDepth = 1;
  }

  /** Gives PAUSED if a rule has stopped the code. `makeArguments` may make objects. */
  run(code: Code, captures: Value[], self: Value, makeArguments: () => Value[]): Value {
    const { machine } = this;
    const thread = (machine.thread = new Thread(0));
    machine.workLeft = LIMITS.workPerSolutionStep;
    thread.frames.push({ code, pc: 0, base: 0, captures, yields: Yields.Result });
    const args = makeArguments();
    const rest = code.hasRest ? machine.newArray(args.slice(code.parameterCount)) : null;
    thread.frames.pop();
    pushFrame(thread, code, captures, { self, args, yields: Yields.Result });
    if (rest !== null) thread.stack[thread.frames[0].base + code.parameterCount + 1] = rest;
    this.finish(thread);
    return thread.frames.length > 0 ? PAUSED : thread.stack[0];
  }

  call(fn: Obj, self: Value, makeArguments: () => Value[]): Value {
    return this.run(codeOf(fn) as Code, this.machine.heap.elements(fn), self, makeArguments);
  }

  /** Lets `use` read the result of a run, though the thread has ended. */
  afterRun<Result>(code: Code, use: () => Result): Result {
    try {
      return use();
    } catch (problem) {
      throw problem instanceof Fault ? new ModelError(problem.message, startOf(code)) : problem;
    }
  }

  private finish(thread: Thread): void {
    for (;;) {
      try {
        return interpret(this.machine, thread);
      } catch (problem) {
        if (problem instanceof Fault) throw this.errorIn(thread, problem.message || "An assert fails.");
        if (!(problem instanceof Thrown)) throw problem;
        if (!unwind(thread, problem.value))
          throw this.errorIn(thread, describeThrown(this.machine, problem.value));
      }
    }
  }

  private errorIn(thread: Thread, message: string): ModelError {
    const frame = thread.visibleFrame();
    const position = frame && { line: frame.code.lines[frame.pc], column: frame.code.columns[frame.pc] };
    return new ModelError(message, position);
  }
}
