// What can be told of a model from its text and its code, without running it.

import { Op } from "../compiler/bytecode.ts";
import type { Code, Module } from "../compiler/bytecode.ts";

const JUMPS = new Set([Op.Jump, Op.JumpIfFalse, Op.JumpIfTrue, Op.JumpIfNullish]);

/**
 * The methods whose calls the model asks about with `waiting` or `ahead`. The order in which calls were seen
 * waiting multiplies the states, so it is kept for these alone.
 */
export function watchedMethods({ source }: Module): Set<string> {
  const asks = source.matchAll(/\b(?:waiting|ahead)\s*\(\s*["'`]([\w$]+)["'`]\s*\)/g);
  return new Set([...asks].map(([, method]) => method));
}

/** Whether the model can have anything to say when all threads are at rest. */
export function judgesRests(module: Module): boolean {
  return /\bmust\b/.test(module.source) || watchedMethods(module).size > 0;
}

/**
 * False if each way out is a bare `return`, the end of the body, the return of a function, or a call of another
 * method that gives no result. `callers` are the methods that led here.
 */
export function givesResult(
  code: Code,
  methodNamed: (name: string) => Code | undefined,
  callers: Code[] = [],
): boolean {
  const { instructions, constants, expressions } = code;
  if (callers.includes(code)) return false;
  const ops = Array.from({ length: instructions.length / 2 }, (_none, pc) => ({
    op: instructions[2 * pc] as Op,
    operand: instructions[2 * pc + 1],
  }));
  const targets = new Set(ops.filter(({ op }) => JUMPS.has(op)).map(({ operand }) => operand));
  return ops.some(({ op }, pc) => {
    if (op !== Op.Return) return false;
    const before = ops[pc - 1];
    const isBare = before.op === Op.Constant && constants[before.operand] === undefined;
    if (targets.has(pc)) return true;
    const name =
      before.op === Op.Call ? /^this\.([\w$]+)$/.exec(expressions.get(pc - 1) ?? "")?.[1] : undefined;
    const callee = name === undefined ? undefined : methodNamed(name);
    if (callee !== undefined) return givesResult(callee, methodNamed, [...callers, code]);
    return !isBare && before.op !== Op.Closure;
  });
}
