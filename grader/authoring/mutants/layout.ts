// Edits of whole statements that keep a mutant's diff short.

import type { Node } from "@babel/types";
import { replace, textOf } from "./syntax.ts";
import type { Edit, Place } from "./syntax.ts";

export function dropStatement({ node, parent }: Place, source: string): Edit {
  return parent?.node.type === "BlockStatement" ? removal(node, source) : replace(node, "{}");
}

/** A statement's text with the semicolon that its author may have left out. */
export function closed(statement: Node, source: string): string {
  const text = textOf(statement, source);
  return /[;}]$/.test(text) ? text : `${text};`;
}

/** Undefined if the node does not begin its line. */
export function indentOf(node: Node, source: string): string | undefined {
  const before = source.slice(source.lastIndexOf("\n", node.start! - 1) + 1, node.start!);
  return before.trim() === "" ? before : undefined;
}

/** Takes the whole line if the statement is alone on it, so that the diff shows one line gone. */
export function removal(statement: Node, source: string): Edit {
  const indent = indentOf(statement, source);
  const rest = /^[ \t]*(\/\/.*)?\n/.exec(source.slice(statement.end!));
  if (indent === undefined || !rest) return replace(statement, "");
  return { start: statement.start! - indent.length, end: statement.end! + rest[0].length, text: "" };
}
