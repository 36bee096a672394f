// Mutations that weaken how a thread waits, or how many are woken.

import { contains, isSetUp, nameOf, quote, replace, scopeOf } from "./syntax.ts";
import type { Mutation, Place } from "./syntax.ts";

export function whileToIf(places: Place[], source: string): Mutation[] {
  return places.flatMap((place) => {
    const { node } = place;
    if (node.type !== "WhileStatement" || node.test.type === "BooleanLiteral" || isSetUp(place)) return [];
    if (contains(node.body, (inner) => /^(Break|Continue)Statement$/.test(inner.type))) return [];
    const edit = { start: node.start!, end: node.start! + "while".length, text: "if" };
    return [{ scope: scopeOf(place), change: `\`if\` for ${quote(node, source)}`, edits: [edit] }];
  });
}

const WAKES_ONE = new Map([
  ["broadcast", "signal"],
  ["signalAll", "signal"],
  ["notifyAll", "notify"],
]);

export function broadcastToSignal(places: Place[], source: string): Mutation[] {
  return places.flatMap((place) => {
    const { node } = place;
    if (node.type !== "CallExpression" || node.callee.type !== "MemberExpression" || node.callee.computed)
      return [];
    const weaker = WAKES_ONE.get(nameOf(node.callee) ?? "");
    if (!weaker) return [];
    const change = `\`${weaker}\` for ${quote(node, source)}`;
    return [{ scope: scopeOf(place), change, edits: [replace(node.callee.property, weaker)] }];
  });
}
