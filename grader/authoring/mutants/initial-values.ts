// Mutations that change what a semaphore, a field or a variable starts with.

import type { Node } from "@babel/types";
import { bare, calleeOf, isSetUp, nameOf, quote, replace, scopeOf, textOf } from "./syntax.ts";
import type { Mutation, Place } from "./syntax.ts";

export function initialValueMutations(places: Place[], source: string): Mutation[] {
  return places.flatMap((place) =>
    otherValues(place, source).map((value) => ({
      scope: holderOf(place),
      change: `start at \`${value}\`, not ${quote(place.node, source)}`,
      edits: [replace(place.node, value)],
    })),
  );
}

function otherValues(place: Place, source: string): string[] {
  const { node } = place;
  const primitive = constructedWith(place);
  if (node.type === "StringLiteral") {
    const key = place.parent?.node.type === "ObjectProperty" ? nameOf(place.parent.node.key) : undefined;
    return key === "signal" && ["wait", "exit"].includes(node.value) ? ['"continue"'] : [];
  }
  const isCount = primitive === "Semaphore" || primitive === "BinarySemaphore";
  if (!isCount && !isInitialValue(place)) return [];
  if (node.type === "BooleanLiteral") return [String(!node.value)];
  if (node.type === "NumericLiteral") {
    const highest = primitive === "BinarySemaphore" ? 1 : Infinity;
    return [node.value + 1, node.value - 1].filter((value) => value >= 0 && value <= highest).map(String);
  }
  if (!isCount) return [];
  const text = textOf(node, source).replace(/\s+/g, " ");
  const term = /^(Identifier|MemberExpression|CallExpression)$/.test(node.type) ? text : `(${text})`;
  return primitive === "Semaphore" ? [`${term} + 1`, `${term} - 1`] : [`1 - ${term}`];
}

/** The class whose constructor takes this node as its first argument. */
function constructedWith({ node, parent }: Place): string | undefined {
  return parent?.node.type === "NewExpression" && parent.node.arguments[0] === node
    ? nameOf(parent.node.callee)
    : undefined;
}

/** Whether set-up stores this node in a field or a module variable, by itself or inside an array or an object. */
function isInitialValue(place: Place): boolean {
  const { node, parent } = place;
  if (!parent) return false;
  const outer = parent.node;
  switch (outer.type) {
    case "ClassProperty":
    case "ClassPrivateProperty":
      return outer.value === node;
    case "AssignmentExpression":
      return outer.right === node && isSetUp(place);
    case "VariableDeclarator":
      return (
        outer.init === node && parent.parent?.parent?.node.type === "Program" && !isNamedConstant(parent)
      );
    case "NewExpression":
      return /^(Atomic|SemaphoreSet)$/.test(constructedWith(place) ?? "");
    case "CallExpression":
      return (
        outer.arguments[0] === node && /^(fill|push)$/.test(nameOf(calleeOf(outer)!) ?? "") && isSetUp(place)
      );
    case "ObjectProperty":
      return outer.value === node && isInitialValue(parent);
    default:
      return (
        (/^(Array|Object)Expression$/.test(outer.type) || bare(outer) !== outer) && isInitialValue(parent)
      );
  }
}

/** `const HUNGRY = 1` names a value, and starts nothing. */
function isNamedConstant({ node, parent }: Place): boolean {
  const isConst = parent?.node.type === "VariableDeclaration" && parent.node.kind === "const";
  return isConst && node.type === "VariableDeclarator" && node.init?.type.endsWith("Literal") === true;
}

/** The nearest field, key or variable that receives the value. */
export function holderOf(place: Place): string {
  for (let outer = place.parent; outer; outer = outer.parent) {
    const name = receiverIn(outer.node);
    if (name) return name;
  }
  return scopeOf(place);
}

function receiverIn(node: Node): string | undefined {
  if (node.type === "ObjectProperty") return nameOf(node.key);
  if (node.type === "AssignmentExpression") return nameOf(node.left);
  if (node.type === "VariableDeclarator") return nameOf(node.id);
  const callee = calleeOf(node);
  return callee?.type === "MemberExpression" && nameOf(callee) === "push" ? nameOf(callee.object) : undefined;
}
