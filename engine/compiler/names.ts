// The names that a program can use without declaring them. The runtime gives each its value.

const words = (text: string): string[] => text.trim().split(/\s+/);

export const API_NAMES: { primitives: string[]; harmless: string[]; scenario: string[] } = {
  primitives: words(`
    Semaphore BinarySemaphore Mutex Condition Monitor Atomic atomic spawn choose ReaderWriterLock SemaphoreSet
    block wakeup currentThread disableInterrupts enableInterrupts setProcessors`),
  harmless: words("assert sleep yieldProcessor work"),
  scenario: words("request remainder invariant settle event measure"),
};

export const API = new Set(Object.values(API_NAMES).flat());

/** What "synclab" exports for the type checker alone. */
export const API_TYPES = words("Thread WakePolicy SignalDiscipline SpawnOptions Json ModelCall");

export const SCENARIO_PARAMETERS = ["Solution", "parameters"];

/** What a model can use besides plain JavaScript. Its top-level code takes them as arguments, in this order. */
export const MODEL_NAMES = [
  "rule",
  "must",
  "answer",
  "choose",
  "meet",
  "atReturn",
  "waiting",
  "ahead",
  "underWay",
] as const;

export const CONSTANTS = new Map<string, number | undefined>([
  ["undefined", undefined],
  ["NaN", NaN],
  ["Infinity", Infinity],
]);

export const ERROR_NAMES = ["Error", "TypeError", "RangeError", "ReferenceError", "SyntaxError"] as const;

/** JavaScript's own globals, each with the members that are supported. */
export const STANDARD = new Map<string, string[]>([
  ["Array", words("from isArray of")],
  ["Boolean", []],
  ["JSON", words("parse stringify")],
  ["Map", []],
  [
    "Math",
    words(`
      E LN10 LN2 LOG10E LOG2E PI SQRT1_2 SQRT2 abs acos acosh asin asinh atan atan2 atanh cbrt ceil clz32 cos cosh
      exp expm1 floor fround hypot imul log log10 log1p log2 max min pow random round sign sin sinh sqrt tan tanh trunc`),
  ],
  [
    "Number",
    words(`
      EPSILON MAX_SAFE_INTEGER MAX_VALUE MIN_SAFE_INTEGER MIN_VALUE NEGATIVE_INFINITY NaN POSITIVE_INFINITY
      isFinite isInteger isNaN isSafeInteger parseFloat parseInt`),
  ],
  ["Object", words("assign entries freeze fromEntries hasOwn is isFrozen keys values")],
  ["Set", []],
  ["String", words("fromCharCode fromCodePoint")],
  ["console", words("assert debug dir error info log warn")],
  ...[...ERROR_NAMES, ...words("isFinite isNaN parseFloat parseInt")].map((name): [string, string[]] => [
    name,
    [],
  ]),
]);
