// Makes the small wrong-looking variants of a solution that a checklist ought to catch.

import { KINDS } from "./kinds.ts";
import { parseSolution, placesIn } from "./syntax.ts";
import type { Edit, Mutation } from "./syntax.ts";

export interface Mutant {
  /** Says what changed, and where, without line numbers. mutants.json stores it, so its wording is a format. */
  id: string;
  source: string;
}

/** Each mutant differs from the solution by one change, and from every other mutant. They come in source order. */
export function mutate(source: string): Mutant[] {
  const seen = new Set([essenceOf(source)]);
  const uses = new Map<string, number>();
  const mutants: Array<Mutant & { start: number }> = [];
  for (const { scope, change, edits } of oldestKindsFirst(source)) {
    const mutated = applyEdits(source, edits);
    const essence = essenceOf(mutated);
    if (seen.has(essence)) continue;
    seen.add(essence);
    const name = `${scope}: ${change}`;
    const use = (uses.get(name) ?? 0) + 1;
    uses.set(name, use);
    mutants.push({ id: use === 1 ? name : `${name} (${use})`, source: mutated, start: edits[0].start });
  }
  return mutants.toSorted((a, b) => a.start - b.start).map(({ id, source }) => ({ id, source }));
}

/** The first to claim a text or a name keeps it, so a newer kind never displaces or renumbers a stored id. */
function oldestKindsFirst(source: string): Mutation[] {
  const places = placesIn(parseSolution(source));
  return KINDS.flatMap(({ edition, find }) =>
    find(places, source).map((mutation) => ({ edition, ...mutation })),
  ).toSorted((a, b) => a.edition - b.edition || a.edits[0].start - b.edits[0].start);
}

/** Without comments and layout, so that neither decides which mutants count as the same. */
function essenceOf(source: string): string {
  return source.replace(
    /(["'`])(?:\\.|(?!\1)[^\\\n])*\1|\/\/.*|\/\*[^]*?\*\/|\s+/g,
    (match, quote?: string) => (quote ? match : ""),
  );
}

function applyEdits(source: string, edits: Edit[]): string {
  return edits
    .toSorted((a, b) => b.start - a.start)
    .reduce((text, edit) => text.slice(0, edit.start) + edit.text + text.slice(edit.end), source);
}
