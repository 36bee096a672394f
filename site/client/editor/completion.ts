// Completion of the synclab API: its names anywhere, and its methods after a dot.

import type { Completion, CompletionSource } from "@codemirror/autocomplete";
import { syntaxTree } from "@codemirror/language";
import { API_REFERENCE, type ApiEntry } from "../../../engine/index.ts";

type Documented = Pick<ApiEntry, "name" | "signatures" | "doc">;

function completionOf({ name, signatures, doc }: Documented): Completion {
  return {
    label: name,
    detail: /\(.*/.exec(signatures[0] ?? "")?.[0],
    info: doc.replaceAll("`", ""),
    boost: 1,
  };
}

/** Types are erased, so the class of a name is guessed from where the text declares or assigns it. */
function classOf(name: string, text: string, classes: ApiEntry[]): ApiEntry | undefined {
  if (name === "this")
    return /\bextends Monitor\b/.test(text) ? classes.find((entry) => entry.name === "Monitor") : undefined;
  const declarations = [...text.matchAll(new RegExp(`\\b${name}\\s*[:=][^;\\n]*`, "g"))]
    .join("\n")
    .replace(/\.condition\(/g, " Condition(")
    .replace(/\bspawn\(/g, "Thread(");
  const words = declarations.match(/\w+/g) ?? [];
  return words.flatMap((word) => classes.filter((entry) => entry.name === word))[0];
}

/** `offers` limits the primitives to those that an assignment allows. */
export function completeApi(offers?: string[]): CompletionSource {
  const entries = API_REFERENCE.filter(({ name, group }) =>
    offers ? group === "harmless" || group === "type" || offers.includes(name) : group !== "model",
  );
  const names = entries.filter(({ kind }) => kind !== "type").map(completionOf);
  const classes = API_REFERENCE.filter(({ members }) => members.length > 0);
  return (context) => {
    if (/Comment|String/.test(syntaxTree(context.state).resolveInner(context.pos, -1).name)) return null;
    const [, owner, dot, typed] =
      /(?:(\w*)(?:\[[^\]]*\])?(\.))?(\w*)$/.exec(context.matchBefore(/.*/)?.text ?? "") ?? [];
    if (!dot && !typed && !context.explicit) return null;
    const members = owner ? classOf(owner, context.state.doc.toString(), classes)?.members : [];
    const options = dot
      ? (members ?? []).filter(({ name }) => name !== "constructor").map(completionOf)
      : names;
    return { from: context.pos - typed.length, options, validFor: /^\w*$/ };
  };
}
