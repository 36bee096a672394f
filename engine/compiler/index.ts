// TypeScript in; bytecode, or a located refusal, out.

import { checkAsynchrony } from "./asynchrony.ts";
import type { Code, CompileOptions, Module, Origin } from "./bytecode.ts";
import { Compiler } from "./compiler.ts";
import { FunctionBuilder } from "./function-builder.ts";
import { wholeFunction } from "./functions.ts";
import { topLevel } from "./modules.ts";
import { MODEL_NAMES, SCENARIO_PARAMETERS } from "./names.ts";
import { topLevelClasses } from "./outline.ts";
import { normalise, parseLibraryFunction, parseProgram } from "./parse.ts";
import { Rejection } from "./rejection.ts";

export { liveLocals } from "./liveness.ts";
export { API_NAMES } from "./names.ts";
export { Rejection };

/** Throws a Rejection if the file has a syntax error or uses anything unsupported. */
export function compile(
  text: string,
  { origin = "program", className, asModel }: CompileOptions = {},
): Module {
  const source = normalise(text);
  const program = parseProgram(source);
  const classes = topLevelClasses(program, className ?? "default");
  const result = classes.find(({ outline }) => outline.name === className)?.node;
  const given = asModel === true ? MODEL_NAMES : origin === "scenario" ? SCENARIO_PARAMETERS : [];
  const c = inTwoPasses(source, origin, given, (pass) => {
    topLevel(pass, program, result);
    checkAsynchrony(pass, program);
  });
  return {
    source,
    code: c.fn.finish(origin),
    apiUses: [...c.apiUses]
      .map(([name, position]) => ({ name, ...position }))
      .sort((a, b) => a.line - b.line || a.column - b.column),
    classes: classes.map(({ outline }) => outline),
  };
}

/** Compiles one function expression of the built-in library. `$name` is a helper, and `.$name` a hidden key. */
export function compileLibraryFunction(name: string, source: string): Code {
  const node = parseLibraryFunction(source);
  return inTwoPasses(source, "library", [], (pass) => {
    pass.fn = new FunctionBuilder(name, "function");
    wholeFunction(pass, node, { name });
  }).fn.finish("library");
}

/** The first pass takes every variable for a plain local. If it finds that some are not, a second one knows. */
function inTwoPasses(
  source: string,
  origin: Origin,
  given: readonly string[],
  emit: (pass: Compiler) => void,
): Compiler {
  const first = new Compiler(source, origin, [], given);
  emit(first);
  if (first.diagnostics.length > 0) throw new Rejection(first.diagnostics);
  if (!first.usages.some((usage) => usage.needsPreparing)) return first;
  const second = new Compiler(source, origin, first.usages, given);
  emit(second);
  return second;
}
