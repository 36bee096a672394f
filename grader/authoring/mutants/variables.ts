// Finds the uses of a variable, and names for the variables that a mutation adds.

import type { Node } from "@babel/types";
import { isInside, isLoop, isMember } from "./expressions.ts";
import { enclosing, isFunction, placesIn, replace, textOf } from "./syntax.ts";
import type { Edit, Place } from "./syntax.ts";

/** The places that mean the variable declared here, and not another of its name. */
export function usesOf(declared: Place): Place[] {
  const scope = scopeOfVariable(declared);
  const name = declared.node.type === "Identifier" ? declared.node.name : undefined;
  const namesakes = placesIn(scope.node, scope.parent).filter(
    (place) => place.node.type === "Identifier" && place.node.name === name && isVariable(place),
  );
  const shadowed = namesakes
    .filter(isDeclaration)
    .map((place) => scopeOfVariable(place).node)
    .filter((node) => node !== scope.node);
  return namesakes.filter(
    (place) => !isDeclaration(place) && !shadowed.some((inner) => isInside(place.node, inner)),
  );
}

/** False for the name of a property, a label or a type. */
export function isVariable({ node, parent }: Place): boolean {
  const outer = parent!.node;
  if (isMember(outer)) return outer.computed || outer.object === node;
  if ("key" in outer && outer.key === node) return "computed" in outer && outer.computed === true;
  return !("label" in outer) && !/^TS(Type|Function|Method|Qualified)/.test(outer.type);
}

export function isDeclaration({ node, parent }: Place): boolean {
  if (!parent) return false;
  const outer = parent.node;
  if (outer.type === "VariableDeclarator") return outer.id === node;
  if (outer.type === "CatchClause") return outer.param === node;
  if (isFunction(outer) && "params" in outer) return (outer.params as Node[]).includes(node);
  if (outer.type === "AssignmentPattern") return outer.left === node && isDeclaration(parent);
  if (outer.type === "ObjectProperty") return outer.value === node && isDeclaration(parent);
  return (
    /^(ArrayPattern|ObjectPattern|RestElement|TSParameterProperty)$/.test(outer.type) && isDeclaration(parent)
  );
}

function scopeOfVariable(declared: Place): Place {
  const holder = enclosing(declared, (node) => isFunction(node) || node.type === "VariableDeclaration")?.node;
  const isVar = holder?.type === "VariableDeclaration" && holder.kind === "var";
  const isBlock = (node: Node): boolean =>
    isLoop(node) || /^(BlockStatement|SwitchStatement|CatchClause)$/.test(node.type);
  return enclosing(
    declared,
    (node) => isFunction(node) || node.type === "Program" || (!isVar && isBlock(node)),
  )!;
}

/** Like `replace`, but keeps the key of a shorthand property. */
export function replaceValue({ node, parent }: Place, text: string, source: string): Edit {
  const holder =
    parent?.node.type === "AssignmentPattern" && parent.node.left === node ? parent.parent : parent;
  const isShorthand = holder?.node.type === "ObjectProperty" && holder.node.shorthand;
  return replace(node, isShorthand ? `${textOf(node, source)}: ${text}` : text);
}

export function unusedName(wanted: string, source: string): string {
  return source.split(/[^\w$]+/).includes(wanted) ? unusedName(`${wanted}_`, source) : wanted;
}

/** Adds a function at the end of the file. `definition` is all that follows its name. */
export function addFunction(name: string, definition: string, source: string): Edit {
  return { start: source.length, end: source.length, text: `\nfunction ${name}${definition}\n` };
}
