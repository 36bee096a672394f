// Mutations that drop, swap or move a statement.

import type { Node } from "@babel/types";
import { bare, calleeOf, contains, isSetUp, nameOf, quote, replace, scopeOf, textOf } from "./syntax.ts";
import type { Edit, Mutation, Place } from "./syntax.ts";

/** Types are erased, so an operation of a primitive is known by its name alone. */
export const BLOCKING =
  /^(wait|waitFor|acquire|P|down|lock|lockFor|runExclusive|readLock|writeLock|operate|block|disableInterrupts)$/;
export const NOT_BLOCKING =
  /^(signal|release|V|up|post|unlock|broadcast|notify|notifyAll|signalAll|readUnlock|writeUnlock|wakeup|enableInterrupts|try(Wait|Acquire|Lock|Operate)|store|exchange|testAndSet|fetchAndAdd|compareAndSwap)$/;
const HARMLESS = /^(assert|sleep|work|yieldProcessor|console\.\w+|Math\.\w+)$/;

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

export function dropStatement({ node, parent }: Place, source: string): Edit {
  return parent?.node.type === "BlockStatement" ? removal(node, source) : replace(node, "{}");
}

/** What part each statement of one solution plays. */
class Roles {
  /** The names of what is written, or has a method called on it, after set-up. */
  private readonly changing = new Set<string | undefined>();
  private readonly moduleVariables = new Set<string | undefined>();
  /** In a solution that never blocks, the writes and the spin loops do the synchronising. */
  private readonly blocks: boolean;

  constructor(
    places: Place[],
    private readonly source: string,
  ) {
    this.blocks = places.some(({ node }) => isCallTo(node, BLOCKING));
    for (const { node, parent } of places) {
      if (node.type === "VariableDeclarator" && parent?.parent?.node.type === "Program")
        this.moduleVariables.add(nameOf(node.id));
    }
    for (const { node } of places.filter((place) => !isSetUp(place))) {
      const callee = this.isEffectiveCall(node) ? calleeOf(node) : undefined;
      const changed = this.sharedTarget(node) ?? (callee && "object" in callee ? callee.object : undefined);
      if (changed) this.changing.add(nameOf(changed));
    }
    this.changing.delete(undefined);
  }

  /** A call, a write of shared memory, or a spin loop. */
  isOperation(node: Node): boolean {
    if (node.type === "WhileStatement") return !this.matters(node.body) && this.matters(node.test);
    if (node.type !== "ExpressionStatement") return false;
    const expression = bare(node.expression);
    return this.isEffectiveCall(expression) || this.sharedTarget(expression) !== undefined;
  }

  synchronises(statement: Node): boolean {
    if (!this.blocks) return this.matters(statement);
    return contains(
      statement,
      (node) => isCallTo(node, BLOCKING) || isCallTo(node, NOT_BLOCKING) || isOwnCall(node),
    );
  }

  /** False for what no order could affect, such as printing, or arithmetic on constants. */
  matters(statement: Node): boolean {
    if (statement.type === "ExpressionStatement" && this.isHarmlessCall(statement.expression)) return false;
    return contains(
      statement,
      (node) =>
        this.isEffectiveCall(node) ||
        (/^(Identifier|PrivateName)$/.test(node.type) && this.changing.has(nameOf(node))),
    );
  }

  private isHarmlessCall(node: Node): boolean {
    const callee = calleeOf(node);
    return callee !== undefined && HARMLESS.test(textOf(callee, this.source));
  }

  private isEffectiveCall(node: Node): boolean {
    return calleeOf(node) !== undefined && !this.isHarmlessCall(node);
  }

  private sharedTarget(node: Node): Node | undefined {
    if (node.type !== "AssignmentExpression" && node.type !== "UpdateExpression") return undefined;
    const target = bare(node.type === "AssignmentExpression" ? node.left : node.argument);
    return target.type === "MemberExpression" || this.moduleVariables.has(nameOf(target) ?? "")
      ? target
      : undefined;
  }
}

export function isCallTo(node: Node, names: RegExp): boolean {
  const callee = calleeOf(node);
  return callee !== undefined && names.test(nameOf(callee) ?? "");
}

/** A solution's own method or function may synchronise inside. */
export function isOwnCall(node: Node): boolean {
  const callee = calleeOf(node);
  if (callee?.type === "MemberExpression") return callee.object.type === "ThisExpression";
  return callee?.type === "Identifier" && !HARMLESS.test(callee.name);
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

/** A statement's text with the semicolon that its author may have left out. */
function closed(statement: Node, source: string): string {
  const text = textOf(statement, source);
  return /[;}]$/.test(text) ? text : `${text};`;
}

/** Undefined if the node does not begin its line. */
export function indentOf(node: Node, source: string): string | undefined {
  const before = source.slice(source.lastIndexOf("\n", node.start! - 1) + 1, node.start!);
  return before.trim() === "" ? before : undefined;
}

/** Takes the whole line if the statement is alone on it, so that the diff shows one line gone. */
function removal(statement: Node, source: string): Edit {
  const indent = indentOf(statement, source);
  const rest = /^[ \t]*(\/\/.*)?\n/.exec(source.slice(statement.end!));
  if (indent === undefined || !rest) return replace(statement, "");
  return { start: statement.start! - indent.length, end: statement.end! + rest[0].length, text: "" };
}
