import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { mutate } from "./mutate.ts";

const fixture = (name: string) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), "utf8");
const classOf = (source: string) => source.slice(source.indexOf("class")).replace(/\s+/g, " ");

test("every id that the first release made still names the same mutant", () => {
  const released: Record<string, string> = JSON.parse(fixture("first-edition.json"));
  const made = new Map(mutate(fixture("first-edition.ts")).map(({ id, source }) => [id, classOf(source)]));
  assert.ok("pass: drop `this.inside = 0` (2)" in released);
  for (const [id, text] of Object.entries(released)) assert.equal(made.get(id), text, id);
});
