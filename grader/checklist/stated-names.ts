// The names of rules and measures that an instructor's programs state, read off their text.

import type { Scenario } from "./checklist.ts";

export interface StatedNames {
  names: string[];
  /** Whether it computes others, which cannot be known here. */
  computed: boolean;
}

/** `call` is the name of a function, or several with | between them. */
export function namesGivenTo(call: string, source: string): StatedNames {
  const code = source.replace(
    /(["'`])(?:\\.|(?!\1)[^\\\n])*\1|\/\/.*|\/\*[^]*?\*\//g,
    (match, quote?: string) => (quote === undefined ? " " : match),
  );
  const calls = [
    ...code.matchAll(
      new RegExp(`(?<![\\w.])(?:${call})\\s*\\(\\s*(?:(["'\`])([^"'\`$\\\\]*)\\1\\s*[,)])?`, "g"),
    ),
  ];
  const names = calls.flatMap((match) => match[2] ?? []);
  return { names, computed: names.length < calls.length || new RegExp(`\\b(?:${call})\\s+as\\b`).test(code) };
}

/** For each file of the scenario, the rules that it states. A scenario's and a harness's are called invariants. */
export function rulesStatedIn(
  { file, workload, harness }: Scenario,
  sources: Record<string, string>,
): Array<StatedNames & { file: string }> {
  return [
    { file, ...namesGivenTo(workload === undefined ? "invariant" : "rule|must|meet", sources[file]) },
    ...(harness === undefined ? [] : [{ file: harness, ...namesGivenTo("invariant", sources[harness]) }]),
  ];
}
