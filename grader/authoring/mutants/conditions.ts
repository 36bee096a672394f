// Mutations that shift a comparison's boundary, or drop a part of a condition.

import type { BinaryExpression, LogicalExpression, Node } from "@babel/types";
import { feedsOnlyLog } from "./logging.ts";
import { isSetUp, quote, replace, scopeOf, textOf } from "./syntax.ts";
import type { Edit, Mutation, Place } from "./syntax.ts";

const OTHER_BOUNDARY = new Map([
  ["<", "<="],
  ["<=", "<"],
  [">", ">="],
  [">=", ">"],
]);

export function shiftedBoundaries(places: Place[], source: string): Mutation[] {
  return places.flatMap((place) => {
    const { node } = place;
    if (node.type !== "BinaryExpression") return [];
    const other = OTHER_BOUNDARY.get(node.operator);
    if (!other || feedsOnlyLog(place, places)) return [];
    // One more round of a loop that sets up only makes a spare element.
    if (other.endsWith("=") && isSetUp(place) && place.parent?.node.type === "ForStatement") return [];
    const change = `\`${other}\` for ${quote(node, source)}`;
    return [{ scope: scopeOf(place), change, edits: [replaceOperator(node, other, source)] }];
  });
}

function replaceOperator({ left, right, operator }: BinaryExpression, text: string, source: string): Edit {
  const between = source.slice(left.end!, right.start!);
  const withoutComments = between.replace(/\/\/.*|\/\*[^]*?\*\//g, (comment) => " ".repeat(comment.length));
  const start = left.end! + withoutComments.indexOf(operator);
  return { start, end: start + operator.length, text };
}

export function droppedOperands(places: Place[], source: string): Mutation[] {
  return places.flatMap((place) => {
    const { node } = place;
    if (node.type !== "LogicalExpression" || node.operator === "??" || feedsOnlyLog(place, places)) return [];
    const whole = quote(wholeCondition(place), source);
    return [
      { dropped: node.left, kept: node.right },
      { dropped: node.right, kept: node.left },
    ]
      .filter(({ dropped }) => !continuesChain(dropped, node))
      .map(({ dropped, kept }) => ({
        scope: scopeOf(place),
        change: `drop ${quote(dropped, source)} from ${whole}`,
        edits: [
          replace(node, kept.extra?.parenthesized ? `(${textOf(kept, source)})` : textOf(kept, source)),
        ],
      }));
  });
}

/** `a && b && c` has three operands, though it is parsed as two pairs. */
function continuesChain(operand: Node, chain: LogicalExpression): boolean {
  return operand.type === "LogicalExpression" && operand.operator === chain.operator;
}

function wholeCondition({ node, parent }: Place): Node {
  return parent?.node.type === "LogicalExpression" ? wholeCondition(parent) : node;
}
