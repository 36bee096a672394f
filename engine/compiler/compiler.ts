// The state of one pass over a file, and the small emitters that every construct uses.

import type * as t from "@babel/types";
import { LIMITS } from "../limits.ts";
import { BINARY_OPERATORS, Op, UNARY_OPERATORS } from "./bytecode.ts";
import type { BinaryOperator, Diagnostic, Origin, Position, Primitive, UnaryOperator } from "./bytecode.ts";
import { FunctionBuilder } from "./function-builder.ts";
import type { Label } from "./function-builder.ts";
import { Rejection } from "./rejection.ts";
import { Scope } from "./scope.ts";
import type { Binding, Usage } from "./scope.ts";
import { positionOf, unwrap } from "./syntax.ts";

/** Each way out of a `try` gets its own copy of the `finally`, so a small file can ask for endless code. */
const MOST_COPIED_CHARACTERS = 5 * LIMITS.sourceLength;
const MOST_INSTRUCTIONS = 1_000_000;
const MOST_LOCALS = 10_000;
const MOST_REFUSALS = 100;
const LONGEST_QUOTE = 60;

export class Compiler {
  fn = new FunctionBuilder("main", "function");
  scope = new Scope(null);
  /** Where the next instruction comes from. */
  position: Position = { line: 1, column: 1 };
  readonly diagnostics: Diagnostic[] = [];
  readonly apiUses = new Map<string, Position>();
  /** In order of declaration, which is the same in both passes. */
  readonly bindings: Binding[] = [];
  classCount = 0;
  /** The class that a solution hands over, and the top-level local that receives it. */
  result: { node: t.Class; slot: number } | null = null;
  /** For each constructor being compiled, its one allowed `super(…)` and the code that follows it. */
  readonly superCalls = new Map<t.Node, () => void>();
  private instructionCount = 0;
  private copiedCharacters = 0;

  constructor(
    readonly source: string,
    readonly origin: Origin,
    /** Parallel to `bindings`; empty at the start of the first pass. */
    readonly usages: Usage[],
    /** The names that the top-level code takes as arguments. */
    readonly given: readonly string[] = [],
  ) {}

  /** Compiling goes on after a refusal, to find the others. The code is thrown away. */
  refuse(node: t.Node, message: string): void {
    this.diagnostics.push({ ...positionOf(node), message });
    if (this.diagnostics.length >= MOST_REFUSALS) throw new Rejection(this.diagnostics);
  }

  at(node: t.Node): this {
    this.position = positionOf(node);
    return this;
  }

  atEndOf(node: t.Node): this {
    this.position = { line: node.loc!.end.line, column: Math.max(1, node.loc!.end.column) };
    return this;
  }

  emit(op: Op, operand: number | Label = 0): void {
    if (++this.instructionCount > MOST_INSTRUCTIONS) {
      this.stop(`The compiled program is past the limit of ${MOST_INSTRUCTIONS} instructions.`);
    }
    if (this.fn.localNames.length > MOST_LOCALS) {
      this.stop(`This function is past the limit of ${MOST_LOCALS} variables.`);
    }
    this.fn.add(op, operand, this.position);
  }

  /** Call this before each time that a `finally` block is compiled. */
  chargeCopy(block: t.Node): void {
    this.copiedCharacters += block.end! - block.start!;
    if (this.copiedCharacters <= MOST_COPIED_CHARACTERS) return;
    this.at(block).stop(
      `With a copy for each way out of its \`try\`, this \`finally\` is past the limit of ${MOST_COPIED_CHARACTERS} characters.`,
    );
  }

  private stop(reason: string): never {
    throw new Rejection([{ ...this.position, message: `${reason} Split it into smaller functions.` }]);
  }

  /** Emits an instruction whose operand is a constant. */
  emitNamed(op: Op, value: Primitive): void {
    this.emit(op, this.fn.constantIndex(value));
  }

  constant(value: Primitive): void {
    this.emitNamed(Op.Constant, value);
  }

  binary(operator: BinaryOperator): void {
    this.emit(Op.Binary, BINARY_OPERATORS.indexOf(operator));
  }

  unary(operator: UnaryOperator): void {
    this.emit(Op.Unary, UNARY_OPERATORS.indexOf(operator));
  }

  /** Calls a runtime helper on the top `count` values. */
  callHelper(name: string, count: number): void {
    this.emitNamed(Op.Helper, name);
    this.emit(Op.Bury, count);
    this.constant(undefined);
    this.emit(Op.Bury, count);
    this.emit(Op.Call, count);
  }

  /** Moves the top value into a new temporary. */
  stash(): number {
    const slot = this.fn.newLocal();
    this.emit(Op.SetLocal, slot);
    return slot;
  }

  place(label: Label): void {
    label.pc = this.fn.pc;
  }

  /** Records the source text that messages about the next instruction will use. */
  quote(node: t.Node): this {
    this.fn.expressions.set(this.fn.pc, this.textOf(node));
    return this;
  }

  textOf(node: t.Node): string {
    const { start, end } = unwrap(node);
    const text = this.source
      .slice(start!, Math.min(end!, start! + 4 * LONGEST_QUOTE))
      .replace(/\s*\n\s*(?=\??\.)/g, "")
      .replace(/[\s\p{Cc}]+/gu, " ");
    return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE - 1)}…` : text;
  }

  inScope(scope: Scope, body: () => void): void {
    const outer = this.scope;
    this.scope = scope;
    body();
    this.scope = outer;
  }

  inNewScope(body: () => void): void {
    this.inScope(new Scope(this.scope), body);
  }
}
