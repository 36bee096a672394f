// Mutations that make a local a field, which all threads share. Outside a class it becomes a module variable.

import type { Node, VariableDeclaration, VariableDeclarator } from "@babel/types";
import { livesUnderExclusion } from "./exclusion.ts";
import { feedsOnlyLog } from "./logging.ts";
import { indentOf } from "./layout.ts";
import { bare, enclosing, isFunction, isSetUp, nameOf, scopeOf } from "./syntax.ts";
import type { Edit, Mutation, Place } from "./syntax.ts";
import { replaceValue, unusedName, usesOf } from "./variables.ts";

export function sharedLocals(places: Place[], source: string): Mutation[] {
  return places.flatMap((place) => {
    const { node, parent } = place;
    const declaration = parent?.node;
    if (node.type !== "VariableDeclarator" || declaration?.type !== "VariableDeclaration") return [];
    if (node.id.type !== "Identifier" || isSetUp(place) || isSameForAll(node, declaration)) return [];
    if (/^For(Of|In)Statement$/.test(parent!.parent!.node.type)) return [];
    const uses = usesOf({ node: node.id, parent: place });
    if (uses.every((use) => feedsOnlyLog(use, places)) || livesUnderExclusion(place, uses)) return [];
    const { shared, declare } = newHome(node.id.name, [place, ...uses], source);
    const renamed = uses.map((use) => replaceValue(use, shared, source));
    return {
      scope: scopeOf(place),
      change: `share the local \`${nameOf(node.id)}\``,
      edits: [initialise(node, declaration, shared), ...renamed, declare],
    };
  });
}

function isSameForAll({ init }: VariableDeclarator, { kind }: VariableDeclaration): boolean {
  if (!init) return false;
  return (
    isFunction(bare(init)) ||
    (kind === "const" && /^(Numeric|String|Boolean|Null)Literal$/.test(bare(init).type))
  );
}

function newHome(local: string, mentions: Place[], source: string): { shared: string; declare: Edit } {
  const name = unusedName(`shared${local[0].toUpperCase()}${local.slice(1)}`, source);
  const [member, ...others] = mentions.map((mention) => enclosing(mention, bindsThis));
  const isInstance =
    member?.parent?.node.type === "ClassBody" && "static" in member.node && !member.node.static;
  if (!isInstance || others.some((other) => other?.node !== member.node)) {
    const { start } = enclosing(mentions[0], (node) => node.type === "Program")!.node;
    return { shared: name, declare: { start: start!, end: start!, text: `let ${name};\n` } };
  }
  const start = member.node.start!;
  const text = `private ${name};\n${indentOf(member.node, source) ?? ""}`;
  return { shared: `this.${name}`, declare: { start, end: start, text } };
}

function bindsThis(node: Node): boolean {
  return (
    (isFunction(node) && node.type !== "ArrowFunctionExpression") ||
    /^Class(Private)?Property$/.test(node.type)
  );
}

function initialise(
  { id, init }: VariableDeclarator,
  declaration: VariableDeclaration,
  shared: string,
): Edit {
  const text = init ? shared : `${shared} = undefined`;
  if (declaration.declarations.length === 1) return { start: declaration.start!, end: id.end!, text };
  // The others of `let a = 1, b = 2` stay local, so the declaration has to stay.
  return { start: id.end!, end: id.end!, text: ` = ${text}` };
}
