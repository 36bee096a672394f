// Mutations that load an Atomic once, before the loop that ought to load it in every round.

import type { Node } from "@babel/types";
import { ancestorsOf, isInside, isLoop, isOwnObject, methodCallOf, targetOf } from "./expressions.ts";
import { feedsOnlyLog } from "./logging.ts";
import { indentOf } from "./layout.ts";
import { isSetUp, placesIn, quote, replace, scopeOf, textOf } from "./syntax.ts";
import type { Edit, Mutation, Place } from "./syntax.ts";
import { isDeclaration, isVariable, unusedName } from "./variables.ts";

export function hoistedLoads(places: Place[], source: string): Mutation[] {
  return places.flatMap((place) => {
    const { node } = place;
    const call = methodCallOf(node);
    if (call?.method !== "load" || isSetUp(place) || isOwnObject(call.receiver, places)) return [];
    const loop = ancestorsOf(place).find((outer) => repeats(outer.node, node));
    if (!loop || variesIn(loop, call.receiver, source) || feedsOnlyLog(place, places)) return [];
    const name = unusedName("loadedOnce", source);
    return {
      scope: scopeOf(place),
      change: `hoist ${quote(node, source)} out of its loop`,
      edits: [replace(node, name), ...putBefore(loop, `const ${name} = ${textOf(node, source)};`, source)],
    };
  });
}

function repeats(loop: Node, node: Node): boolean {
  const runsOnce = loop.type === "ForStatement" ? loop.init : "right" in loop ? loop.right : undefined;
  return isLoop(loop) && !(runsOnce && isInside(node, runsOnce));
}

/** `node.next.load()` cannot leave the loop that finds `node`. */
function variesIn(loop: Place, receiver: Node, source: string): boolean {
  const changing = placesIn(loop.node).flatMap((place) => {
    const changed = isDeclaration(place) ? place.node : targetOf(place.node);
    return changed ? [changed.type === "Identifier" ? changed.name : textOf(changed, source)] : [];
  });
  return placesIn(receiver).some(
    (part) => (!part.parent || isVariable(part)) && changing.includes(textOf(part.node, source)),
  );
}

function putBefore({ node, parent }: Place, statement: string, source: string): Edit[] {
  if (parent!.node.type === "LabeledStatement") return putBefore(parent!, statement, source);
  const insert = (at: number, text: string): Edit => ({ start: at, end: at, text });
  return parent!.node.type === "BlockStatement"
    ? [insert(node.start!, `${statement}\n${indentOf(node, source) ?? ""}`)]
    : [insert(node.start!, `{ ${statement} `), insert(node.end!, " }")];
}
