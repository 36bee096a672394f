import assert from "node:assert/strict";
import { test } from "node:test";
import { idsOf, inMethod, mutantsOf } from "./fixtures/mutants-of.ts";

const RESET = /: lose the reset/;

test("the reset of a local, or one inside an expression, is lost", () => {
  for (const [before, after] of [
    ["let n = 1; n = 0; return n;", "let n = 1;  return n;"],
    ["this.run(() => (this.busy = false));", "this.run(() => (false));"],
    ["this.run(() => (this.q.length = 0));", "this.run(() => (0));"],
    ["this.run(() => (this.rows[1] = []));", "this.run(() => ([]));"],
    ["this.run(() => this.seen.clear());", "this.run(() => undefined);"],
    ["this.run(() => this.flag.store(false));", "this.run(() => undefined);"],
    ["return this.top.exchange(null);", "return this.top.load();"],
    ["this.n = this.full ? 0 : 7;", "this.n = this.full ? this.n : 7;"],
  ])
    assert.deepEqual(Object.values(mutantsOf(inMethod(before), RESET)), [inMethod(after)]);
});

test("each reset of a chain is lost by itself", () => {
  assert.deepEqual(mutantsOf(inMethod("this.a = this.b = 0;"), RESET), {
    "go: lose the reset in `this.a = this.b = 0`": inMethod("this.b = 0;"),
    "go: lose the reset in `this.b = 0`": inMethod("this.a = 0;"),
  });
});

test("a reset that Drop loses already makes no second mutant", () => {
  assert.deepEqual(
    idsOf(inMethod("this.n = 0;\nthis.seen.clear();\nthis.flag.store(false);"), /reset|drop/),
    ["go: drop `this.n = 0`", "go: drop `this.seen.clear()`", "go: drop `this.flag.store(false)`"],
  );
});
