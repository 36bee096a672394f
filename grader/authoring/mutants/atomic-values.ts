// Mutations of what an Atomic starts with, where that is more than a plain number or boolean.

import type { Node } from "@babel/types";
import { valuesOf } from "./expressions.ts";
import { holderOf } from "./initial-values.ts";
import { isOnlyLogged } from "./logging.ts";
import { sizeReads } from "./size-names.ts";
import { bare, nameOf, quote, replace, textOf } from "./syntax.ts";
import type { Mutation, Place } from "./syntax.ts";

export function atomicStartingValues(places: Place[], source: string): Mutation[] {
  return places.flatMap((place) => {
    const { node, parent } = place;
    const outer = parent?.node;
    if (outer?.type !== "NewExpression" || nameOf(outer.callee) !== "Atomic" || outer.arguments[0] !== node)
      return [];
    if (bare(node).type.endsWith("Literal") || isOnlyLogged(holderOf(place), places)) return [];
    return otherValues(bare(node), places, source).map((value) => ({
      scope: holderOf(place),
      change: `start at \`${value}\`, not ${quote(node, source)}`,
      edits: [replace(node, value)],
    }));
  });
}

function otherValues(node: Node, places: Place[], source: string): string[] {
  const text = textOf(node, source).replace(/\s+/g, " ");
  const term = node.type === "BinaryExpression" ? `(${text})` : text;
  const value = valuesOf(nameOf(node), places).at(0) ?? node;
  const isSize = sizeReads(places).some((read) => read.node === node);
  if (isSize || isNumber(value)) return [`${term} + 1`, `${term} - 1`];
  if (value.type === "BooleanLiteral") return [`!${term}`];
  return /^(New|Object)Expression$/.test(value.type) ? ["null"] : [];
}

function isNumber(node: Node): boolean {
  const isArithmetic = "operator" in node && /^[-+*/%]$/.test(node.operator);
  return isArithmetic || node.type === "NumericLiteral" || nameOf(node) === "length";
}
