// Mutations that publish a node with a field that is missing, or that is written too late.

import type { Node } from "@babel/types";
import { ancestorsOf, isInside, statementOf } from "./expressions.ts";
import { isOnlyLogged } from "./logging.ts";
import { type Publication, publicationsIn } from "./published-nodes.ts";
import { dropStatement } from "./layout.ts";
import { contains, nameOf, placesIn, quote, replace, scopeOf, textOf } from "./syntax.ts";
import type { Edit, Mutation, Place } from "./syntax.ts";
import { addFunction, isDeclaration, replaceValue, unusedName } from "./variables.ts";

export function unfinishedNodes(places: Place[], source: string): Mutation[] {
  return publicationsIn(places).flatMap((publication) => {
    const { call, initialisers, writes } = publication;
    const needed = initialisers.filter((value) => !isOnlyLogged(keyOf(value), places));
    return [
      ...needed.map((value) => missingField(value, source)),
      ...needed.flatMap((value) => lateInitialiser(value, publication, source)),
      ...writes.flatMap((write) => lateWrite(write, call, source)),
    ];
  });
}

function keyOf({ parent }: Place): string | undefined {
  return parent?.node.type === "ObjectProperty" && !parent.node.computed
    ? nameOf(parent.node.key)
    : undefined;
}

function missingField(value: Place, source: string): Mutation {
  const change = `\`null\` for ${quote(value.node, source)} in ${quote(value.parent!.node, source)}`;
  const field = keyOf(value);
  return {
    scope: scopeOf(value),
    change: field ? `publish without ${quote(value.parent!.node, source)}` : change,
    edits: [replaceValue(value, "null", source)],
  };
}

function lateInitialiser(value: Place, { call, variable }: Publication, source: string): Mutation[] {
  const field = keyOf(value);
  if (!variable || !field || !/^[a-z_$][\w$]*$/i.test(field) || !isVisibleAt(call, value)) return [];
  const write = `${variable}.${field} = ${textOf(value.node, source)}`;
  return [delayed(value.parent!.node, write, replaceValue(value, "null", source), call, source)];
}

function lateWrite(write: Place, call: Place, source: string): Mutation[] {
  const statement = statementOf(write)!;
  const next = statementOf(call)?.node;
  const block = statement.parent!.node;
  const isSwap =
    next &&
    block.type === "BlockStatement" &&
    block.body.find((inner) => inner.start! >= write.node.end!) === next;
  if (isSwap || !isVisibleAt(call, write)) return [];
  return [delayed(write.node, textOf(write.node, source), dropStatement(statement, source), call, source)];
}

/** Whether the code would mean the same beside the call: it is unconditional, and its variables are in scope. */
function isVisibleAt(call: Place, code: Place): boolean {
  const left = ancestorsOf(code).filter(({ node }) => !isInside(call.node, node));
  const shared = ancestorsOf(code).find(({ node }) => isInside(call.node, node))?.node;
  if (shared?.type === "BlockStatement")
    return !left.some(({ node }) => /^(?!Expression)\w+Statement$/.test(node.type));
  if (shared?.type !== "DoWhileStatement") return false;
  const locals = placesIn(shared.body)
    .filter(isDeclaration)
    .map(({ node }) => nameOf(node));
  return !contains(code.node, (node) => node.type === "Identifier" && locals.includes(node.name));
}

/** The call may be a loop's test, where no statement fits. As a second argument, the write still follows it. */
function delayed(original: Node, write: string, removal: Edit, call: Place, source: string): Mutation {
  const name = unusedName("firstResult", source);
  return {
    scope: scopeOf(call),
    change: `delay ${quote(original, source)} until after ${quote(call.node, source)}`,
    edits: [
      removal,
      replace(call.node, `${name}(${textOf(call.node, source)}, ${write})`),
      addFunction(name, "(first, second) {\n  return first;\n}", source),
    ],
  };
}
