// Finds the nodes that an Atomic publishes, and what gives their fields a value before that.

import type { Node } from "@babel/types";
import { definitionOf, isMember, isOwnObject, methodCallOf, statementOf, targetOf } from "./expressions.ts";
import { bare, enclosing, isFunction, isSetUp, nameOf, placesIn } from "./syntax.ts";
import type { Place } from "./syntax.ts";

export interface Publication {
  call: Place;
  /** The variable that holds the node, unless it is made in the call. */
  variable?: string;
  /** The values in its object literal, or the arguments of its constructor. */
  initialisers: Place[];
  /** The statements that write its fields before the call. */
  writes: Place[];
}

export function publicationsIn(places: Place[]): Publication[] {
  return places.flatMap((place) => {
    const call = methodCallOf(place.node);
    const published = call && /^(store|exchange|compareAndSwap)$/.test(call.method) && call.args.at(-1);
    if (!published || isSetUp(place) || isOwnObject(call.receiver, places)) return [];
    const owner = enclosing(place, isFunction)!;
    const nearby = placesIn(owner.node, owner.parent);
    const earlier = nearby.filter(({ node }) => node.end! <= place.node.start!);
    const variable = bare(published).type === "Identifier" ? nameOf(published) : undefined;
    const made = variable ? latestValue(variable, earlier) : bare(published);
    const writes = earlier.filter(({ node }) => variable && writesField(node, variable));
    return {
      call: place,
      variable,
      initialisers: nearby.filter((inner) => isInitialiser(inner, made)),
      writes: writes.filter(statementOf),
    };
  });
}

function latestValue(variable: string, places: Place[]): Node | undefined {
  const latest = places.findLast(
    ({ node }) =>
      definitionOf(node)?.name === variable &&
      (node.type === "VariableDeclarator" || targetOf(node)?.type === "Identifier"),
  );
  return latest && bare(definitionOf(latest.node)!.value);
}

function isInitialiser({ node, parent }: Place, made: Node | undefined): boolean {
  if (!made || !parent || /Literal$|^SpreadElement$|^NewExpression$/.test(node.type)) return false;
  if (made.type === "NewExpression") return (made.arguments as Node[]).includes(node);
  return parent.node.type === "ObjectProperty" && parent.node.value === node && parent.parent?.node === made;
}

function writesField(node: Node, variable: string): boolean {
  const call = methodCallOf(node);
  const field = call?.method === "store" ? bare(call.receiver) : targetOf(node);
  return (
    field !== undefined &&
    isMember(field) &&
    bare(field.object).type === "Identifier" &&
    nameOf(field.object) === variable
  );
}
