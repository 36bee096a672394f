import assert from "node:assert/strict";
import { test } from "node:test";
import { idsOf, inMethod, mutantsOf } from "./fixtures/mutants-of.ts";

const SHARE = /: share /;

test("a local becomes a field, and properties and other variables of its name stay as they are", () => {
  const source = inMethod("const turn: number = this.turn;\nthis.q.some((turn) => turn);\nreturn { turn };");
  assert.deepEqual(mutantsOf(source, SHARE), {
    "go: share the local `turn`": inMethod(
      "this.sharedTurn = this.turn;\nthis.q.some((turn) => turn);\nreturn { turn: this.sharedTurn };",
    ).replace("go()", "private sharedTurn;\n  go()"),
  });
});

test("outside a class a local becomes a module variable, under a name that is free", () => {
  assert.deepEqual(Object.values(mutantsOf("function go(sharedA) { let a, b = 1; return a; }", SHARE)), [
    "let sharedA_;\nfunction go(sharedA) { let a = sharedA_ = undefined, b = 1; return sharedA_; }",
  ]);
});

test("constants, a constructor's locals and locals that are only logged are not shared", () => {
  const source = `class A {
    constructor(n) { const twice = 2 * n; this.n = twice; }
    go() { const limit = 3; const seen = this.n; console.log(seen); return limit; }
  }`;
  assert.deepEqual(idsOf(source, SHARE), []);
});

test("a local is shared only if it outlives its thread's hold on a lock or a monitor", () => {
  const locked = "this.m.lock(); const a = this.x; const b = a + 1; this.m.unlock(); return b;";
  const waiting = "const a = this.x; const b = a + 1; while (b > this.x) this.c.wait();";
  const inMonitor = inMethod(waiting).replace("class A", "class A extends Monitor");
  for (const source of [inMethod(locked), inMonitor])
    assert.deepEqual(idsOf(source, SHARE), ["go: share the local `b`"]);
});
