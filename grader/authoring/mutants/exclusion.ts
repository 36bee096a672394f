// Tells whether a local lives only while its thread keeps the others out, so that sharing it is harmless.

import type { Node } from "@babel/types";
import { ancestorsOf, isInside, isLoop, methodCallOf } from "./expressions.ts";
import { BLOCKING, isCallTo, isOwnCall } from "./roles.ts";
import { bare, contains, enclosing, isFunction, nameOf, placesIn } from "./syntax.ts";
import type { Place } from "./syntax.ts";

export function livesUnderExclusion(declarator: Place, uses: Place[]): boolean {
  const monitor = monitorOf(declarator);
  if (!monitor && !isInRunExclusive(declarator) && !followsLock(declarator)) return false;
  const signalHandsOver =
    monitor && contains(monitor, (node) => node.type === "ObjectProperty" && nameOf(node.key) === "signal");
  const letsOthersIn = (node: Node): boolean =>
    isCallTo(node, BLOCKING) ||
    isCallTo(node, /^unlock$/) ||
    isOwnCall(node) ||
    (signalHandsOver === true && isCallTo(node, /^(signal|notify|broadcast)/));
  const end = Math.max(...uses.map((use) => endOfNeed(use, declarator)));
  return !placesIn(enclosing(declarator, isFunction)!.node).some(
    ({ node }) => node.start! >= declarator.node.end! && node.end! <= end && letsOthersIn(node),
  );
}

/** A use in a loop needs the value until the loop ends, and one in a closure may come at any time. */
function endOfNeed(use: Place, declarator: Place): number {
  if (enclosing(use, isFunction)?.node !== enclosing(declarator, isFunction)?.node) return Infinity;
  const loops = ancestorsOf(use).filter(
    ({ node }) => isLoop(node) && "body" in node && !isInside(declarator.node, node.body as Node),
  );
  return (loops.at(-1) ?? use).node.end!;
}

function monitorOf(place: Place): Node | undefined {
  // A thread that a monitor spawns runs outside it.
  if (enclosing(place, (node) => isCallTo(node, /^spawn$/))) return undefined;
  const owner = enclosing(place, (node) => /^Class(Declaration|Expression)$/.test(node.type))?.node;
  const base = owner && "superClass" in owner ? owner.superClass : undefined;
  return base && nameOf(base) === "Monitor" ? owner : undefined;
}

function isInRunExclusive(place: Place): boolean {
  return isOnSingleLock(enclosing(place, isFunction)!.parent!.node, "runExclusive");
}

function followsLock(place: Place): boolean {
  const earlier = ancestorsOf(place)
    .toReversed()
    .flatMap(({ node }): Node[] => (node.type === "BlockStatement" ? node.body : []))
    .filter((statement) => statement.end! <= place.node.start!);
  const latest = earlier.findLast((statement) =>
    contains(statement, (node) => isCallTo(node, /^(un)?lock$/)),
  );
  return latest?.type === "ExpressionStatement" && isOnSingleLock(bare(latest.expression), "lock");
}

/** Threads may hold different elements of an array of locks at once. */
function isOnSingleLock(node: Node, method: string): boolean {
  const call = methodCallOf(node);
  const lock = call?.method === method ? bare(call.receiver) : undefined;
  return lock?.type === "MemberExpression" && !lock.computed && lock.object.type === "ThisExpression";
}
