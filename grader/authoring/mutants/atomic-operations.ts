// Mutations that put a weaker function in the place of an Atomic's read-modify-write.

import { isOwnObject, methodCallOf, statementOf } from "./expressions.ts";
import { isOnlyLogged } from "./logging.ts";
import { isSetUp, nameOf, quote, replace, scopeOf, textOf } from "./syntax.ts";
import type { Mutation, Place } from "./syntax.ts";
import { addFunction, unusedName } from "./variables.ts";

interface Weakening {
  method: string;
  /** The start of the id. */
  wording: string;
  parameters: string;
  body: string[];
  /** Equivalent where the caller ignores the result. */
  needsResult?: true;
}

const split = (method: string, parameters: string, store: string): Weakening => ({
  method,
  wording: "load then store",
  parameters,
  body: ["const old = cell.load();", store, "return old;"],
});

const COMPARE_AND_SWAP = { method: "compareAndSwap", parameters: "cell, expected, next" };
const UNCHECKED = { wording: "unchecked attempt", needsResult: true } as const;

const WEAKENINGS: Weakening[] = [
  { ...split("exchange", "cell, next", "cell.store(next);"), needsResult: true },
  { ...split("testAndSet", "cell", 'cell.store(typeof old === "number" ? 1 : true);'), needsResult: true },
  split("fetchAndAdd", "cell, amount = 1", "cell.store(old + amount);"),
  split("compareAndSwap", "cell, expected, next", "if (old === expected) cell.store(next);"),
  { ...COMPARE_AND_SWAP, wording: "plain store", body: ["cell.store(next);", "return expected;"] },
  { ...COMPARE_AND_SWAP, ...UNCHECKED, body: ["cell.compareAndSwap(expected, next);", "return expected;"] },
  {
    ...UNCHECKED,
    method: "testAndSet",
    parameters: "cell",
    body: ['return typeof cell.testAndSet() === "number" ? 0 : false;'],
  },
];

export function weakenedAtomics(places: Place[], source: string): Mutation[] {
  return places.flatMap((place) => {
    const call = methodCallOf(place.node);
    const weakenings = WEAKENINGS.filter(
      ({ method, needsResult }) => method === call?.method && !(needsResult && statementOf(place)),
    );
    if (!call || weakenings.length === 0 || isSetUp(place)) return [];
    if (isOwnObject(call.receiver, places) || isOnlyLogged(nameOf(call.receiver), places)) return [];
    const args = [call.receiver, ...call.args].map((node) => textOf(node, source)).join(", ");
    return weakenings.map(({ wording, parameters, body }) => {
      const name = unusedName(camelCase(wording), source);
      return {
        scope: scopeOf(place),
        change: `${wording} for ${quote(place.node, source)}`,
        edits: [
          replace(place.node, `${name}(${args})`),
          addFunction(name, `(${parameters}) {\n  ${body.join("\n  ")}\n}`, source),
        ],
      };
    });
  });
}

function camelCase(words: string): string {
  return words.replace(/ (\w)/g, (_, initial: string) => initial.toUpperCase());
}
