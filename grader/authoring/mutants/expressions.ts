// Questions about calls, writes and loops that several kinds of mutation ask.

import type { Node } from "@babel/types";
import { bare, calleeOf, isFunction, nameOf } from "./syntax.ts";
import type { Place } from "./syntax.ts";

export interface MethodCall {
  receiver: Node;
  method: string;
  methodNode: Node;
  args: Node[];
}

export function methodCallOf(node: Node): MethodCall | undefined {
  if (node.type !== "CallExpression" && node.type !== "OptionalCallExpression") return undefined;
  const callee = bare(node.callee);
  if (!isMember(callee) || callee.computed) return undefined;
  const { object: receiver, property: methodNode } = callee;
  return { receiver, method: nameOf(methodNode) ?? "", methodNode, args: node.arguments };
}

export function isMember(node: Node): node is Extract<Node, { type: `${"Optional" | ""}MemberExpression` }> {
  return node.type === "MemberExpression" || node.type === "OptionalMemberExpression";
}

export function isLoop(node: Node): boolean {
  return /^(While|DoWhile|For|ForOf|ForIn)Statement$/.test(node.type);
}

export function isInside(inner: Node, outer: Node): boolean {
  return outer.start! <= inner.start! && inner.end! <= outer.end!;
}

/** What an assignment, `++` or `--` writes to. */
export function targetOf(node: Node): Node | undefined {
  if (node.type === "AssignmentExpression") return bare(node.left);
  return node.type === "UpdateExpression" ? bare(node.argument) : undefined;
}

/** The statement that consists of this expression alone, and so ignores its value. */
export function statementOf({ node, parent }: Place): Place | undefined {
  if (parent?.node.type === "ExpressionStatement") return parent;
  return parent && bare(parent.node) === bare(node) ? statementOf(parent) : undefined;
}

/** What encloses a place within its own function, innermost first. */
export function ancestorsOf({ parent }: Place): Place[] {
  return parent && !isFunction(parent.node) ? [parent, ...ancestorsOf(parent)] : [];
}

/** The name and the value, if the node gives a variable, a field or a key a value. */
export function definitionOf(node: Node): { name?: string; value: Node } | undefined {
  if (node.type === "VariableDeclarator" && node.init) return { name: nameOf(node.id), value: node.init };
  if (node.type === "AssignmentExpression") return { name: nameOf(node.left), value: node.right };
  const isProperty =
    node.type === "ClassProperty" || node.type === "ClassPrivateProperty" || node.type === "ObjectProperty";
  return isProperty && node.value ? { name: nameOf(node.key), value: node.value } : undefined;
}

export function valuesOf(name: string | undefined, places: Place[]): Node[] {
  return places.flatMap(({ node }) => {
    const definition = definitionOf(node);
    return name !== undefined && definition?.name === name ? [bare(definition.value)] : [];
  });
}

/** A solution's own `pop` or `exchange` is not an array's or an Atomic's. */
export function isOwnObject(receiver: Node, places: Place[]): boolean {
  if (/^(ThisExpression|Super)$/.test(bare(receiver).type)) return true;
  const classes = places.flatMap(({ node }) => (node.type === "ClassDeclaration" ? [node.id?.name] : []));
  return valuesOf(nameOf(receiver), places).some(
    (value) => value.type === "NewExpression" && classes.includes(nameOf(value.callee) ?? ""),
  );
}

export function isLogging(node: Node): boolean {
  const callee = calleeOf(node);
  if (!callee) return false;
  return isMember(callee)
    ? nameOf(callee.object) === "console"
    : /^(assert|sleep|work)$/.test(nameOf(callee) ?? "");
}
