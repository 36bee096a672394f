// Mutations that use the wrong end of a queue.

import type { Node } from "@babel/types";
import { isMember, isOwnObject, methodCallOf } from "./expressions.ts";
import { feedsOnlyLog, isOnlyLogged } from "./logging.ts";
import { isSetUp, nameOf, quote, replace, scopeOf, textOf } from "./syntax.ts";
import type { Mutation, Place } from "./syntax.ts";

const OPPOSITES = [
  ["shift", "pop"],
  ["push", "unshift"],
  ["find", "findLast"],
  ["findIndex", "findLastIndex"],
];
const OTHER_END = new Map(
  OPPOSITES.flatMap(([a, b]): Array<[string, string]> => [
    [a, b],
    [b, a],
  ]),
);

export function wrongEnds(places: Place[], source: string): Mutation[] {
  return places
    .filter((place) => !isSetUp(place))
    .flatMap((place) => [...otherMethod(place, places, source), ...otherIndex(place, places, source)]);
}

function otherMethod(place: Place, places: Place[], source: string): Mutation[] {
  const call = methodCallOf(place.node);
  const other = call && OTHER_END.get(call.method);
  if (!other || isOwnObject(call.receiver, places) || isOnlyLogged(nameOf(call.receiver), places)) return [];
  if (other.startsWith("find") && feedsOnlyLog(place, places)) return [];
  if (/^(push|unshift)$/.test(other) && !isTakenInOrder(call.receiver, places)) return [];
  const change = `\`${other}\` for ${quote(place.node, source)}`;
  return [{ scope: scopeOf(place), change, edits: [replace(call.methodNode, other)] }];
}

/** Where an item joins makes no difference to an array that serves as a set. */
function isTakenInOrder(array: Node, places: Place[]): boolean {
  return places.some(({ node }) => {
    const taken =
      isMember(node) && node.computed && node.property.type === "NumericLiteral"
        ? node.object
        : takenFrom(node);
    return taken !== undefined && nameOf(taken) === nameOf(array);
  });
}

function takenFrom(node: Node): Node | undefined {
  const call = methodCallOf(node);
  if (!call) return undefined;
  const splicesFront = call.method === "splice" && call.args.at(0)?.type === "NumericLiteral";
  return splicesFront || /^(shift|pop|at|find\w*)$/.test(call.method) ? call.receiver : undefined;
}

function otherIndex(place: Place, places: Place[], source: string): Mutation[] {
  const { node } = place;
  const call = methodCallOf(node);
  const isAt = call?.method === "at";
  const [array, index] = isAt
    ? [call.receiver, call.args.at(0)]
    : isMember(node) && node.computed
      ? [node.object, node.property]
      : [];
  if (!array || !index || !isQueue(array, places)) return [];
  const last = isAt ? "-1" : `${textOf(array, source).replace(/\s+/g, "")}.length - 1`;
  const written = textOf(index, source).replace(/\s+/g, "");
  const other = written === "0" ? last : written === last.replaceAll(" ", "") ? "0" : undefined;
  if (!other || feedsOnlyLog(place, places)) return [];
  const change = `${other === "0" ? "first" : "last"} item for ${quote(node, source)}`;
  return [{ scope: scopeOf(place), change, edits: [replace(index, other)] }];
}

function isQueue(array: Node, places: Place[]): boolean {
  return places.some((place) => {
    const call = methodCallOf(place.node);
    return (
      call &&
      /^(push|unshift)$/.test(call.method) &&
      !isSetUp(place) &&
      nameOf(call.receiver) === nameOf(array)
    );
  });
}
