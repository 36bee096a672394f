// The shape of the API reference, from which the declarations are written.

export interface ApiMember {
  name: string;
  /** One line each, without keywords, such as `wait(permits?: number): void`. */
  signatures: string[];
  doc: string;
  /** Other spellings of the same method. */
  aliases: string[];
}

export interface ApiEntry {
  name: string;
  kind: "class" | "function" | "constant" | "type";
  /** A checklist allows or forbids each primitive. A solution may never use the calls of scenarios or models. */
  group: "primitive" | "harmless" | "scenario" | "model" | "type";
  signatures: string[];
  doc: string;
  /** A class's constructor is its member "constructor". */
  members: ApiMember[];
}

function nameIn(signature: string): string {
  return /^(?:readonly )?(\w+)/.exec(signature)![1];
}

export function member(signature: string, doc: string, aliases: string[] = []): ApiMember {
  return { name: nameIn(signature), signatures: [signature], doc, aliases };
}

export function entry(
  kind: ApiEntry["kind"],
  signatures: string | string[],
  doc: string,
  members: ApiMember[] = [],
): Omit<ApiEntry, "group"> {
  const all = [signatures].flat();
  return { name: nameIn(all[0]), kind, signatures: all, doc, members };
}
