// Numbers graphs of private objects, so that equal ones get one number, and hands out fresh copies of them.

import { Obj } from "../runtime/values.ts";
import type { Value } from "../runtime/values.ts";

function isPrivate(value: Value): value is Obj {
  return value instanceof Obj && value.home === null && value.site !== null;
}

/** `copies` holds the objects that have a copy already, and gets the others. */
function copyOf(value: Value, copies: Map<Obj, Obj>): Value {
  if (!isPrivate(value)) return value;
  const known = copies.get(value);
  if (known !== undefined) return known;
  const copy = new Obj(value.kind, null, value.site);
  copies.set(value, copy);
  copy.code = value.code;
  copy.frozen = value.frozen;
  copy.prototype = copyOf(value.prototype, copies) as Obj | null;
  if (value.elements !== null) copy.elements = value.elements.map((item) => copyOf(item, copies));
  if (value.properties !== null) {
    copy.properties = new Map();
    for (const [key, item] of value.properties) copy.properties.set(key, copyOf(item, copies));
  }
  return copy;
}

export class Graphs {
  private readonly numbers = new Map<string, number>();
  private readonly stored: Array<{ root: Obj; outer: Obj | undefined }> = [];
  /** Numbers for what never changes and so is never copied: built-ins, the model's class, and code. */
  private readonly constants = new Map<unknown, number>();

  /**
   * Nothing may change the graph afterwards. It stops at `outer`, an object that it refers to and does not own.
   * `members` gets the objects in it.
   */
  numberOf(root: Obj, members: Map<Obj, number>, outer?: Obj): number {
    const text = this.spell(root, members, outer);
    if (!this.numbers.has(text)) this.numbers.set(text, this.stored.push({ root, outer }) - 1);
    return this.numbers.get(text)!;
  }

  /** In the copy, `outer` takes the place of the outer object that the graph was stored with. */
  copy(number: number, outer?: Obj): Obj {
    const stored = this.stored[number];
    return copyOf(stored.root, new Map(stored.outer && outer && [[stored.outer, outer]])) as Obj;
  }

  private constant(thing: unknown): number {
    if (!this.constants.has(thing)) this.constants.set(thing, this.constants.size);
    return this.constants.get(thing)!;
  }

  private spell(root: Obj, members: Map<Obj, number>, outer: Obj | undefined): string {
    const word = (value: Value): string => {
      if (typeof value === "string") return JSON.stringify(value);
      if (typeof value !== "object" || value === null) return String(value);
      if (value === outer) return "^";
      if (!isPrivate(value)) return `!${this.constant(value)}`;
      if (!members.has(value)) members.set(value, members.size);
      return `@${members.get(value)}`;
    };
    let text = word(root);
    for (const { kind, code, prototype, elements, properties } of members.keys()) {
      text += `;${kind} ${this.constant(code)} ${word(prototype)}`;
      if (elements !== null) for (const item of elements) text += `,${word(item)}`;
      if (properties !== null) for (const [key, item] of properties) text += ` ${word(key)}:${word(item)}`;
    }
    return text;
  }
}
