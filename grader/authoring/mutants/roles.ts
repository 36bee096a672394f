// Tells which statements of a solution are operations, and which synchronise.

import type { Node } from "@babel/types";
import { bare, calleeOf, contains, isSetUp, nameOf, textOf } from "./syntax.ts";
import type { Place } from "./syntax.ts";

/** Types are erased, so an operation of a primitive is known by its name alone. */
export const BLOCKING =
  /^(wait|waitFor|acquire|P|down|lock|lockFor|runExclusive|readLock|writeLock|operate|block|disableInterrupts)$/;
export const NOT_BLOCKING =
  /^(signal|release|V|up|post|unlock|broadcast|notify|notifyAll|signalAll|readUnlock|writeUnlock|wakeup|enableInterrupts|try(Wait|Acquire|Lock|Operate)|store|exchange|testAndSet|fetchAndAdd|compareAndSwap)$/;
const HARMLESS = /^(assert|sleep|work|yieldProcessor|console\.\w+|Math\.\w+)$/;

/** What part each statement of one solution plays. */
export class Roles {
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
