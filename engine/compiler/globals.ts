// Names that the file does not declare, and members that are known before the run.

import type * as t from "@babel/types";
import { describeUnknownMember, describeUnknownName } from "./advice.ts";
import { Op } from "./bytecode.ts";
import type { Compiler } from "./compiler.ts";
import { API, CONSTANTS, STANDARD } from "./names.ts";
import { Binding, INTERNAL } from "./scope.ts";
import { isMember, keyName, positionOf, unwrap } from "./syntax.ts";
import type { Member } from "./syntax.ts";
import { bindingOf, load } from "./variables.ts";

/** How many declared names are compared with an unknown one. */
const MOST_CANDIDATES = 300;

/** → value */
export function loadGlobal(c: Compiler, name: string, node: t.Node): void {
  if (CONSTANTS.has(name)) return c.constant(CONSTANTS.get(name));
  if (c.origin === "library" && name.startsWith("$")) return c.emitNamed(Op.Helper, name.slice(1));
  if (c.given.includes(name)) return load(c, bindingOf(c, INTERNAL + name));
  if (API.has(name)) noteApiUse(c, name, node);
  else if (!STANDARD.has(name)) refuseUnknownName(c, node, name);
  c.emitNamed(Op.Global, name);
}

function noteApiUse(c: Compiler, name: string, node: t.Node): void {
  // Functions and constructors are not compiled in source order.
  const here = positionOf(node);
  const known = c.apiUses.get(name);
  if (!known || (here.line - known.line || here.column - known.column) < 0) c.apiUses.set(name, here);
}

export function refuseUnknownName(c: Compiler, node: t.Node, name: string): void {
  const scopes = [...c.scope.outwards()];
  const context = scopes.find((scope) => scope.classContext)?.classContext;
  const member = context && spellMember(context.node, name);
  if (member)
    return c.refuse(
      node,
      `\`${name}\` is not defined. To use the member of this class, write \`${member}\`.`,
    );
  const declared = scopes
    .flatMap((scope) => [...scope.names.keys()])
    .filter((known) => !known.startsWith(INTERNAL));
  const known = [
    ...declared.slice(0, MOST_CANDIDATES),
    ...API,
    ...c.given,
    ...STANDARD.keys(),
    ...CONSTANTS.keys(),
    "true",
    "false",
    "null",
  ];
  c.refuse(node, describeUnknownName(name, known));
}

function spellMember(node: t.Class, name: string): string | null {
  for (const member of node.body.body) {
    if (!("key" in member)) continue;
    const key = keyName(member.key, "computed" in member && member.computed);
    if (key === name || key === `#${name}`)
      return `${member.static ? (node.id?.name ?? "this") : "this"}.${key}`;
    const parameters = member.type === "ClassMethod" ? member.params : [];
    for (const property of parameters.filter((parameter) => parameter.type === "TSParameterProperty")) {
      const { parameter } = property;
      if (keyName(parameter.type === "AssignmentPattern" ? parameter.left : parameter) === name)
        return `this.${name}`;
    }
  }
  return null;
}

/** The built-in or API name that an expression stands for, through any import; null for anything else. */
export function globalNameOf(c: Compiler, expression: t.Node): string | null {
  const node = unwrap(expression);
  if (isMember(node)) return isWholeModule(c, node.object) ? keyName(node.property, node.computed) : null;
  if (node.type !== "Identifier") return null;
  const found = c.scope.find(node.name);
  if (found instanceof Binding) return null;
  return found ? found.imported : node.name;
}

export function isWholeModule(c: Compiler, expression: t.Node): boolean {
  const node = unwrap(expression);
  const found = node.type === "Identifier" ? c.scope.find(node.name) : undefined;
  return found !== undefined && !(found instanceof Binding) && found.imported === null;
}

/** The value of `State.Hungry`, where State is an enum. */
export function enumValueOf(c: Compiler, node: Member): number | string | undefined {
  const object = unwrap(node.object);
  const found = object.type === "Identifier" ? c.scope.find(object.name) : undefined;
  const name = keyName(node.property, node.computed);
  return found instanceof Binding && name !== null ? found.members?.get(name) : undefined;
}

/** Loads a member of an enum or of the "synclab" module without reading memory. False for any other member. */
export function loadKnownMember(c: Compiler, node: Member): boolean {
  const value = enumValueOf(c, node);
  const name = globalNameOf(c, node);
  if (value !== undefined) c.at(node).constant(value);
  else if (name !== null) loadGlobal(c.at(node), name, node);
  return value !== undefined || name !== null;
}

const OF_EVERY_FUNCTION = ["name", "call", "apply", "bind"];

/** Refuses a member that JavaScript has and this language does not. */
export function checkMember(c: Compiler, node: Member): void {
  const name = keyName(node.property, node.computed);
  if (name === null) return;
  if (!node.computed && (name === "prototype" || name === "__proto__")) {
    const advice = "Declare methods in a class; to test for a key, use Object.hasOwn(object, key).";
    return c.refuse(node.property, `\`.${name}\` is not supported. ${advice}`);
  }
  const owner = globalNameOf(c, node.object);
  const members = owner === null ? undefined : STANDARD.get(owner);
  if (members && !members.includes(name) && !OF_EVERY_FUNCTION.includes(name)) {
    c.refuse(node.property, describeUnknownMember(owner!, name, members));
  }
}
