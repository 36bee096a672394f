// The API as an editor sees it.

import type { ApiEntry, ApiMember } from "./entry.ts";
import { API_REFERENCE } from "./reference.ts";

export type { ApiEntry, ApiMember };
export { API_REFERENCE };

const CONSOLE = `interface Console {
${["log", "info", "warn", "error", "debug"].map((name) => `  ${name}(...data: any[]): void;`).join("\n")}
  assert(condition?: boolean, ...data: any[]): void;
  dir(item?: any): void;
}
declare var console: Console;`;

/** What the module exports. */
export const MODULE_DECLARATIONS: string = API_REFERENCE.flatMap(declaration).join("\n");

/** The text of synclab.d.ts: the module, the same names as globals, and `console`. */
export const DECLARATIONS: string = [
  '// The API of synclab. Its names work with or without an import from "synclab".',
  ['declare module "synclab" {', ...indent(MODULE_DECLARATIONS.split("\n")), "}"].join("\n"),
  // A model's names are everyday words, which a student's slip must not pass for. An editor finds them by import.
  API_REFERENCE.filter(({ group }) => group !== "model")
    .flatMap(globalAlias)
    .join("\n"),
  `${CONSOLE}\n`,
].join("\n\n");

function indent(lines: string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

function documented(doc: string, line: string): string[] {
  return [`/** ${doc} */`, line];
}

function declaration({ kind, signatures, doc, members }: ApiEntry): string[] {
  if (members.length > 0) {
    const head = `export ${kind === "class" ? "class" : "interface"} ${signatures[0]} {`;
    return [...documented(doc, head), ...indent(members.flatMap(memberLines)), "}"];
  }
  const keyword = kind === "constant" ? "const" : kind;
  return signatures.flatMap((signature) => documented(doc, `export ${keyword} ${signature};`));
}

function memberLines({ name, signatures, doc, aliases }: ApiMember): string[] {
  return [name, ...aliases].flatMap((spelling) =>
    signatures.flatMap((signature) =>
      documented(
        spelling === name ? doc : `The same as \`${name}\`. ${doc}`,
        `${signature.replace(name, spelling)};`,
      ),
    ),
  );
}

function globalAlias({ name, kind, signatures, doc }: ApiEntry): string[] {
  const original = `import("synclab").${name}`;
  const typeParameters = /^\w+(<.*?>)/.exec(signatures[0])?.[1] ?? "";
  // The browser's declarations have a global `event`. Where they are present, it must keep their type.
  const asValue = documented(
    doc,
    name === "event"
      ? `declare var event: typeof globalThis extends { onmessage: any; event: infer T } ? T : typeof ${original};`
      : `declare const ${name}: typeof ${original};`,
  );
  const asType = documented(doc, `type ${name}${typeParameters} = ${original}${typeParameters && "<T>"};`);
  return [...(kind === "type" ? [] : asValue), ...(kind === "type" || kind === "class" ? asType : [])];
}
