// Finds where a solution reads a size that its constructor was given.

import type { Node } from "@babel/types";
import { definitionOf, isMember, targetOf } from "./expressions.ts";
import { bare, enclosing, isFunction, isSetUp, nameOf } from "./syntax.ts";
import type { Place } from "./syntax.ts";
import { isDeclaration, usesOf } from "./variables.ts";

/** The reads of a constructor's numeric parameters, and of the fields that keep one unchanged. */
export function sizeReads(places: Place[]): Place[] {
  return places.filter(isNumericParameter).flatMap((parameter) => {
    const owner = enclosing(parameter, (node) => node.type === "ClassBody")!.node;
    const members = places.filter((place) => enclosing(place, (node) => node === owner));
    const uses = usesOf(parameter);
    const fields = [fieldDeclaredBy(parameter), ...uses.map(fieldGiven)].filter(
      (name) => name !== undefined && !changesAfterSetUp(name, members),
    );
    const fieldReads = members.filter(
      ({ node, parent }) =>
        isOwnField(node) && fields.includes(nameOf(node)) && targetOf(parent!.node) !== node,
    );
    return [...uses.filter((use) => !fields.includes(fieldGiven(use))), ...fieldReads];
  });
}

function isNumericParameter(place: Place): boolean {
  const { node } = place;
  if (node.type !== "Identifier" || !isDeclaration(place)) return false;
  const owner = enclosing(place, (outer) => isFunction(outer) || outer.type === "BlockStatement")?.node;
  if (owner?.type !== "ClassMethod" || owner.kind !== "constructor") return false;
  const type = node.typeAnnotation;
  return type?.type !== "TSTypeAnnotation" || type.typeAnnotation.type === "TSNumberKeyword";
}

function fieldDeclaredBy(parameter: Place): string | undefined {
  return enclosing(parameter, (node) => node.type === "TSParameterProperty") && nameOf(parameter.node);
}

function fieldGiven({ node, parent }: Place): string | undefined {
  const target = targetOf(parent!.node);
  return target && isOwnField(target) && definitionOf(parent!.node)?.value === node
    ? nameOf(target)
    : undefined;
}

function isOwnField(node: Node): boolean {
  return isMember(node) && !node.computed && bare(node.object).type === "ThisExpression";
}

function changesAfterSetUp(name: string, places: Place[]): boolean {
  return places.some((place) => {
    const target = targetOf(place.node);
    return target !== undefined && isOwnField(target) && nameOf(target) === name && !isSetUp(place);
  });
}
