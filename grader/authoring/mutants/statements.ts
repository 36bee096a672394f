// Mutations that drop, swap or move a statement.

import type { Node } from "@babel/types";
import { closed, dropStatement, indentOf, removal } from "./layout.ts";
import { Roles } from "./roles.ts";
import { isSetUp, quote, replace, scopeOf } from "./syntax.ts";
import type { Mutation, Place } from "./syntax.ts";

export function statementMutations(places: Place[], source: string): Mutation[] {
  const roles = new Roles(places, source);
  return places
    .filter((place) => !isSetUp(place))
    .flatMap((place) => {
      const { node } = place;
      const changes = node.type === "BlockStatement" ? reorderings(node.body, roles, source) : [];
      if (roles.isOperation(node))
        changes.push({ change: `drop ${quote(node, source)}`, edits: [dropStatement(place, source)] });
      return changes.map((change) => ({ scope: scopeOf(place), ...change }));
    });
}

type Change = Omit<Mutation, "scope">;

function reorderings(block: Node[], roles: Roles, source: string): Change[] {
  // What is put after a jump never runs, which is the same as dropping it.
  const isJump = (node: Node): boolean => /^(Return|Throw|Break|Continue)Statement$/.test(node.type);
  const statements = block.filter((node) => !isJump(node) && roles.matters(node));
  const changes: Change[] = [];
  statements.forEach((statement, index) => {
    const next = statements.at(index + 1);
    if (next && (roles.synchronises(statement) || roles.synchronises(next))) {
      changes.push({
        change: `swap ${quote(statement, source)} and ${quote(next, source)}`,
        edits: [replace(statement, closed(next, source)), replace(next, closed(statement, source))],
      });
    }
    if (!roles.isOperation(statement) || !roles.synchronises(statement)) return;
    // A move past one neighbour is a swap.
    if (index >= 2) changes.push(move(statement, "before", statements[0], source));
    if (index < statements.length - 2) changes.push(move(statement, "after", statements.at(-1)!, source));
  });
  return changes;
}

function move(statement: Node, side: "before" | "after", anchor: Node, source: string): Change {
  const gap = `\n${indentOf(anchor, source) ?? ""}`;
  const pair = [closed(statement, source), closed(anchor, source)];
  return {
    change: `move ${quote(statement, source)} ${side} ${quote(anchor, source)}`,
    edits: [
      removal(statement, source),
      replace(anchor, (side === "before" ? pair : pair.toReversed()).join(gap)),
    ],
  };
}
