// Finds the code that only feeds the log, where any mutant would be equivalent.

import type { Node } from "@babel/types";
import {
  ancestorsOf,
  definitionOf,
  isInside,
  isLogging,
  methodCallOf,
  statementOf,
  targetOf,
} from "./expressions.ts";
import { nameOf } from "./syntax.ts";
import type { Place } from "./syntax.ts";
import { isDeclaration } from "./variables.ts";

/** `pending` holds the names being asked about already, since a tally feeds itself. */
export function feedsOnlyLog(place: Place, places: Place[], pending: string[] = []): boolean {
  for (const outer of ancestorsOf(place)) {
    const { node } = outer;
    if (isLogging(node)) return true;
    if (node.type === "IfStatement") return onlyLogs(node);
    if (node.type === "ForStatement") return onlyLogs(node.body);
    if (node.type.endsWith("Statement")) return false;
    const name = storedIn(outer);
    if (name) return pending.includes(name) || isOnlyLogged(name, places, pending);
  }
  return false;
}

/** Whether the variables and fields of this name are read, and only for the log. */
export function isOnlyLogged(name: string | undefined, places: Place[], pending: string[] = []): boolean {
  if (name === undefined) return false;
  const reads = places.filter(
    (place) =>
      /^(Identifier|PrivateName)$/.test(place.node.type) && nameOf(place.node) === name && isRead(place),
  );
  return reads.length > 0 && reads.every((read) => feedsOnlyLog(read, places, [...pending, name]));
}

function isRead(place: Place): boolean {
  const { node, parent } = place;
  if (isDeclaration(place) || (parent && "key" in parent.node && parent.node.key === node)) return false;
  return !ancestorsOf(place).some((outer) => {
    const written = statementOf(outer) && writtenBy(outer.node);
    return written && isInside(node, written) && nameOf(written) === nameOf(node);
  });
}

/** Where the value goes, if it goes nowhere else. */
function storedIn(place: Place): string | undefined {
  if (place.node.type === "VariableDeclarator") return definitionOf(place.node)?.name;
  const written = statementOf(place) && writtenBy(place.node);
  return written && nameOf(written);
}

function writtenBy(node: Node): Node | undefined {
  const call = methodCallOf(node);
  return call && /^(push|unshift|store|fetchAndAdd|clear)$/.test(call.method)
    ? call.receiver
    : targetOf(node);
}

function onlyLogs(node: Node): boolean {
  if (node.type === "BlockStatement") return node.body.length > 0 && node.body.every(onlyLogs);
  if (node.type === "IfStatement")
    return onlyLogs(node.consequent) && (!node.alternate || onlyLogs(node.alternate));
  if (node.type !== "ExpressionStatement") return false;
  // A loop of sleeps is a wait, and its test matters.
  const call = methodCallOf(node.expression);
  return call !== undefined && nameOf(call.receiver) === "console";
}
