// Reads a script: the calls of one visit, written as in "pickUp(id); putDown(id)".

import type { Json, PlannedCall, Term } from "../../engine/index.ts";

const NAME = /^[A-Za-z_$][\w$]*$/;

/** What is wrong with a script, in an author's words. */
export class ScriptError extends Error {}

/** Splits at the separators that stand in no brackets and no quotes. */
function split(text: string, separator: string): string[] {
  const parts = [""];
  let depth = 0;
  for (const [token] of text.matchAll(/"(?:[^"\\]|\\.)*"|'[^']*'|[^]/g)) {
    if ("([{".includes(token)) depth++;
    if (")]}".includes(token)) depth--;
    if (token === separator && depth === 0) parts.push("");
    else parts[parts.length - 1] += token;
  }
  return parts.map((part) => part.trim());
}

function termOf(text: string): Term {
  // Single quotes spare the backslashes that double ones need inside JSON.
  if (/^'[^']*'$/.test(text)) return { value: text.slice(1, -1) };
  try {
    return { value: JSON.parse(text) as Json };
  } catch {
    if (NAME.test(text)) return { name: text };
    throw new ScriptError(
      `An argument is a JSON value, 'text', id or a name from "values", and "${text}" is none.`,
    );
  }
}

function callOf(text: string): PlannedCall {
  const [, method = "", args = ""] = /^([^\s(]+)\s*\(([^]*)\)$/.exec(text) ?? [];
  if (!NAME.test(method) || split(text, ",").length > 1)
    throw new ScriptError(`"${text}" is not a call. Write calls as in "put(1); take()".`);
  return { method, args: args.trim() === "" ? [] : split(args, ",").map(termOf) };
}

/** Throws a ScriptError. */
export function readScript(text: string): PlannedCall[] {
  const calls = split(text, ";").filter((part) => part !== "");
  if (calls.length === 0) throw new ScriptError('There is no call here. Write calls as in "put(1); take()".');
  return calls.map(callOf);
}
