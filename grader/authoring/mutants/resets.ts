// Mutations that lose a reset. Drop makes most of them; these are of locals, and inside expressions.

import type { Node } from "@babel/types";
import { methodCallOf, statementOf, targetOf } from "./expressions.ts";
import { isOnlyLogged } from "./logging.ts";
import { dropStatement } from "./layout.ts";
import { bare, isSetUp, nameOf, quote, replace, scopeOf, textOf } from "./syntax.ts";
import type { Edit, Mutation, Place } from "./syntax.ts";

export function lostResets(places: Place[], source: string): Mutation[] {
  return places.flatMap((place) => {
    const { node } = place;
    const target = targetOf(node) ?? methodCallOf(node)?.receiver;
    if (!target || isSetUp(place)) return [];
    const edit =
      node.type === "AssignmentExpression" ? withoutAssignment(place, source) : withoutCall(place, source);
    if (!edit || isOnlyLogged(nameOf(target), places)) return [];
    return { scope: scopeOf(place), change: `lose the reset in ${quote(node, source)}`, edits: [edit] };
  });
}

function withoutAssignment(place: Place, source: string): Edit | undefined {
  const { node } = place;
  if (node.type !== "AssignmentExpression" || node.operator !== "=") return undefined;
  const value = bare(node.right);
  if (value.type === "ConditionalExpression") {
    const reset = [value.consequent, value.alternate].filter(isEmptyValue);
    return reset.length === 1 ? replace(reset[0], textOf(node.left, source)) : undefined;
  }
  if (!isEmptyValue(value)) return undefined;
  const statement = value.type === "AssignmentExpression" ? undefined : statementOf(place);
  return statement ? dropStatement(statement, source) : replace(node, textOf(node.right, source));
}

function withoutCall(place: Place, source: string): Edit | undefined {
  const call = methodCallOf(place.node);
  // Drop has every call that is a statement.
  if (!call || statementOf(place)) return undefined;
  const { method, args } = call;
  const receiver = textOf(call.receiver, source);
  if (method === "clear") return replace(place.node, "undefined");
  if (args.length !== 1 || !isEmptyValue(args[0])) return undefined;
  const withoutEffect = new Map([
    ["store", "undefined"],
    ["exchange", `${receiver}.load()`],
    ["fill", receiver],
    ["splice", `${receiver}.slice()`],
  ]).get(method);
  return withoutEffect === undefined ? undefined : replace(place.node, withoutEffect);
}

function isEmptyValue(expression: Node): boolean {
  const node = bare(expression);
  if (node.type === "AssignmentExpression") return node.operator === "=" && isEmptyValue(node.right);
  if (node.type === "ArrayExpression") return node.elements.length === 0;
  if (node.type === "ObjectExpression") return node.properties.length === 0;
  if (node.type === "NewExpression")
    return node.arguments.length === 0 && /^(Map|Set|Array)$/.test(nameOf(node.callee) ?? "");
  if (node.type === "Identifier") return node.name === "undefined";
  return node.type === "NullLiteral" || (node.type.endsWith("Literal") && "value" in node && !node.value);
}
