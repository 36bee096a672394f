// Mutations that put a constant in the place of a size.
// A bare constant would fail at once on any other small size. So it stands in only for the sizes above it,
// and the mutant survives if the checklist tries none of those.

import type { Node } from "@babel/types";
import { definitionOf, isLoop, isMember, methodCallOf } from "./expressions.ts";
import { feedsOnlyLog } from "./logging.ts";
import { sizeReads } from "./size-names.ts";
import { bare, calleeOf, nameOf, quote, scopeOf, textOf } from "./syntax.ts";
import type { Mutation, Place } from "./syntax.ts";
import { replaceValue } from "./variables.ts";

/** Two threads can reach a high index, but it may take a thread for each unit to use up a count. */
const CAPS = { length: 5, modulus: 5, "loop bound": 5, count: 2 };
type Role = keyof typeof CAPS;

export function cappedSizes(places: Place[], source: string): Mutation[] {
  return sizeReads(places).flatMap((place) => {
    const term = wholeTerm(place);
    const role = roleOf(term);
    if (!role || feedsOnlyLog(place, places)) return [];
    if (role === "length" && isLengthUnseen(term.parent!, places)) return [];
    const context =
      role === "length" && term.parent!.node.type === "ObjectProperty" ? term.parent!.parent! : term.parent!;
    return {
      scope: scopeOf(place),
      change: `cap ${quote(place.node, source)} at ${CAPS[role]} in ${quote(context.node, source)}`,
      edits: [replaceValue(place, `Math.min(${textOf(place.node, source)}, ${CAPS[role]})`, source)],
    };
  });
}

/** `seats - 1` for `seats`. */
function wholeTerm(place: Place): Place {
  const outer = place.parent!.node;
  const isArithmetic = outer.type === "BinaryExpression" && /^[-+*]$/.test(outer.operator);
  return isArithmetic || bare(outer) !== outer ? wholeTerm(place.parent!) : place;
}

function roleOf({ node, parent }: Place): Role | undefined {
  const outer = parent!.node;
  if ("operator" in outer && /^%=?$/.test(outer.operator))
    return "right" in outer && outer.right === node ? "modulus" : undefined;
  if (outer.type === "BinaryExpression") {
    const other = outer.left === node ? outer.right : outer.left;
    // A test such as `size > 0` comes out the same under the cap.
    if (!/^([<>]=?|[=!]==?)$/.test(outer.operator) || other.type.endsWith("Literal")) return undefined;
    return parent!.parent!.node.type === "ForStatement" ? "loop bound" : "count";
  }
  if (outer.type === "NewExpression" || outer.type === "CallExpression") return roleOfArgument(outer);
  const definition = definitionOf(outer);
  if (definition?.value !== node) return undefined;
  if (definition.name === "length") return "length";
  return outer.type === "VariableDeclarator" && isLoop(parent!.parent!.parent!.node) ? "loop bound" : "count";
}

function roleOfArgument(call: Node): Role | undefined {
  const name = nameOf(call.type === "NewExpression" ? call.callee : calleeOf(call)!) ?? "";
  if (name === "Array") return "length";
  const isCount = methodCallOf(call)
    ? /^(wait|acquire|P|down|signal|release|V|up|post|store|fill)$/.test(name)
    : /^(Semaphore|Atomic)$/.test(name);
  return isCount ? "count" : undefined;
}

/** An array of flags that is only ever indexed may as well be short: it grows, and a missing flag is falsy. */
function isLengthUnseen(creation: Place, places: Place[]): boolean {
  const filled = creation.parent?.parent;
  const call = filled && methodCallOf(filled.node);
  const flag = call?.method === "fill" ? call.args.at(0) : undefined;
  if (flag?.type !== "BooleanLiteral" || flag.value) return false;
  const holder = filled!.parent!.node;
  const name = definitionOf(holder)?.name;
  const uses = places.filter(({ node }) => isMember(node) && !node.computed && nameOf(node) === name);
  const isIndexed = ({ node }: Place): boolean => isMember(node) && node.computed;
  return uses.length > 0 && uses.every(({ parent }) => parent!.node === holder || isIndexed(parent!));
}
