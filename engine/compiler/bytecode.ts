// What the compiler hands to the runtime: a stack machine's instructions, one Code a function.

/**
 * Every instruction is two integers: the operation and one operand `k` (0 where unused).
 * A program counter counts instructions. Comments give the stack before → after, top last.
 * No instruction touches shared memory twice, so a thread can pause before any of them.
 */
export const enum Op {
  /** → constants[k] */
  Constant,
  /** → the built-in or API value named constants[k] */
  Global,
  /** → the runtime helper function named constants[k] */
  Helper,
  /** a → */
  Pop,
  /** → a copy of the value k places below the top (0 copies the top) */
  Copy,
  /** Moves the top value down, under the k values below it (1 swaps). */
  Bury,

  /** → locals[k] */
  GetLocal,
  /** value → */
  SetLocal,
  /** → the closure's k-th captured value, which is a box or a value that can no longer change */
  GetCapture,
  /** → the marker of a `let` or `const` whose declaration has not run */
  Uninitialised,
  /** value → value; a ReferenceError about the name constants[k] if it is that marker */
  CheckInitialised,
  /** → an uninitialised box for the variable named constants[k] */
  NewBox,
  /** box → value; k is 1 if the variable is never assigned after its initialisation */
  GetBox,
  /** box value → ; k is 1 for the initialisation, 0 for an assignment */
  SetBox,

  /** → {} */
  NewObject,
  /** k values → array */
  NewArray,
  /** array value → array; only for an array that is still being built */
  Append,
  /** captures of functions[k], in the order of its captureNames → closure */
  Closure,
  /** parent constructor → constructor, now a class; k is 1 if there is an `extends`, else parent is ignored */
  Class,
  /** class → the object that holds its instance methods */
  Prototype,
  /** target key value → target; k is a Member */
  Define,

  /** object → object[constants[k]] */
  GetProperty,
  /** object key → object[key] */
  GetIndex,
  /** this home key → what `super[key]` means in a method defined on `home` (a prototype or a class) */
  GetSuper,
  /** object value → value; sets object[constants[k]] */
  SetProperty,
  /** object key value → value */
  SetIndex,
  /** object key → true */
  Delete,
  /** key object → boolean */
  In,
  /** value class → boolean */
  InstanceOf,

  /** a b → result; k indexes BINARY_OPERATORS */
  Binary,
  /** a → result; k indexes UNARY_OPERATORS */
  Unary,

  /** Continues at instruction k. */
  Jump,
  /** a → */
  JumpIfFalse,
  /** a → */
  JumpIfTrue,
  /** a → */
  JumpIfNullish,

  /** function this, then k arguments → result; k is SPREAD if one array holds the arguments */
  Call,
  /** class, then k arguments → instance; k may be SPREAD */
  New,
  /** class this, then k arguments → ignored result; runs the constructor of the class's parent. k may be SPREAD */
  SuperCall,
  /** value → */
  Return,
  /** value → ; k is 1 when a `finally` passes on an exception, which keeps the place where it began */
  Throw,

  /** this → token; enters the monitor, unless `this` is none or the thread is inside already */
  EnterMonitor,
  /** token → */
  ExitMonitor,
}

export const SPREAD = -1;

export const enum Member {
  Field,
  /** Left out of Object.keys and for-in. */
  Method,
  Getter,
  Setter,
}

// prettier-ignore
export const BINARY_OPERATORS = [
  "===", "!==", "==", "!=", "<", "<=", ">", ">=", "+", "-", "*", "/", "%", "**", "&", "|", "^", "<<", ">>", ">>>",
] as const;

/** "string" is the conversion that a template makes. */
export const UNARY_OPERATORS = ["!", "typeof", "-", "+", "~", "string"] as const;

export type BinaryOperator = (typeof BINARY_OPERATORS)[number];
export type UnaryOperator = (typeof UNARY_OPERATORS)[number];

/** Keys that start with this are invisible to enumeration. `#name` is the key HIDDEN + "#name" + a class's mark. */
export const HIDDEN = "\u0000";

/** A key as the source spells it: `#name` for a private one. */
export function spellKey(key: string): string {
  return key.startsWith(`${HIDDEN}#`) ? key.slice(1).split(" ")[0] : key;
}

export type Primitive = number | string | boolean | null | undefined;

/** An exception thrown in [start, end) cuts the stack to `depth`, pushes itself and continues at `target`. */
export interface Handler {
  start: number;
  end: number;
  target: number;
  depth: number;
}

/** Whose text a function comes from. Traces point at lines of programs and solutions only. */
export type Origin = "program" | "solution" | "scenario" | "library";

export interface Code {
  /** Unique in this process, and never used for ordering. */
  id: number;
  name: string;
  origin: Origin;
  /** Only a constructor takes `new`, and only `new` or `super` runs it. */
  kind: "function" | "constructor";
  /** Local 0 is `this`, locals 1 to parameterCount are the arguments, and a rest array comes next. */
  parameterCount: number;
  hasRest: boolean;
  /** One a local; "" for the compiler's own temporaries. */
  localNames: string[];
  captureNames: string[];
  instructions: Int32Array;
  /** One an instruction, from 1. */
  lines: Int32Array;
  columns: Int32Array;
  constants: Primitive[];
  functions: Code[];
  /** Innermost first. */
  handlers: Handler[];
  /**
   * Source text for messages, by instruction: the callee of a Call or New, and the object of a
   * property access. For a New, NewObject or NewArray that initialises a variable, see `variableNames`.
   */
  expressions: Map<number, string>;
  /** The variable that the result of the instruction initialises, as in `const mine = new Semaphore(0)`. */
  variableNames: Map<number, string>;
}

export interface Position {
  line: number;
  column: number;
}

export interface Diagnostic extends Position {
  message: string;
}

export interface ClassOutline extends Position {
  name: string;
  exported: boolean;
  /** Public instance methods and function-valued fields, with those inherited from classes in the same file. */
  methods: string[];
}

/** A compiled file. */
export interface Module {
  source: string;
  /**
   * The top-level code. A scenario takes the arguments (Solution, parameters).
   * A solution returns the class that CompileOptions.className names.
   */
  code: Code;
  /** The first use of each name of the synclab API, imported or not. */
  apiUses: Array<Position & { name: string }>;
  classes: ClassOutline[];
}

export interface CompileOptions {
  /** "program" unless given. */
  origin?: Exclude<Origin, "library">;
  /**
   * For a solution: the top-level class to hand to the scenario, exported or not.
   * If there is none of that name the file still compiles, so that the grader can say what it found.
   */
  className?: string;
  /** For a scenario's file that is a model: it gets the names for stating rules, and hands over `className`. */
  asModel?: boolean;
}
