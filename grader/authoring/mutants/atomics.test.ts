import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { compile, verify } from "../../../engine/index.ts";
import { idsOf, inMethod, mutantsOf } from "./fixtures/mutants-of.ts";

const STACK = readFileSync(new URL("fixtures/stack.ts", import.meta.url), "utf8");
const WEAKENED = /load then store|plain store|unchecked attempt|hoist|delay/;

function isRight(source: string, use: string): boolean {
  const result = verify({ program: compile(source + use) });
  return result.verdictFor("fault") !== "failed" && result.verdictFor("livelock") !== "failed";
}

test("every mutant of a lock-free stack fails when two threads use it", () => {
  const use = `const stack = new Stack();
    const threads = [1, 2].map((n) => spawn(() => { stack.push(n); return stack.pop(); }));
    assert(threads.map((thread) => thread.join()).sort().join() === "1,2" && stack.pop() === undefined);`;
  assert.ok(isRight(STACK, use));
  const mutants = Object.entries(mutantsOf(STACK, /./));
  assert.equal(mutants.length, 18);
  assert.deepEqual(
    mutants.filter(([, source]) => isRight(source, use)).map(([id]) => id),
    [],
  );
});

test("a weakened stack still works for one thread, so only a race can catch it", () => {
  const use =
    "const s = new Stack(); s.push(1); s.push(2); assert(s.pop() === 2 && s.pop() === 1 && !s.pop());";
  const mutants = Object.entries(mutantsOf(STACK, WEAKENED));
  assert.equal(mutants.length, 10);
  for (const [id, source] of mutants) assert.ok(isRight(source, use), id);
});

test("a split operation gives the same results alone, and loses an update in a race", () => {
  for (const call of ["exchange(1)", "testAndSet()", "fetchAndAdd()", "compareAndSwap(0, 1)"]) {
    const source = `const flag = new Atomic(0); function go() { return flag.${call}; }`;
    const split = mutantsOf(source, WEAKENED)[`go: load then store for \`flag.${call}\``];
    assert.ok(isRight(split, "assert(go() === 0 && flag.load() === 1);"), call);
    const race = "const other = spawn(go); assert(go() + other.join() === 1);";
    assert.deepEqual([isRight(source, race), isRight(split, race)], [true, false], call);
  }
});

test("an ignored exchange, a solution's own exchange and a tally for the log are not split", () => {
  const body =
    "this.a.exchange(1); this.calls.fetchAndAdd(1); console.log(this.calls.load()); return this.exchange(2);";
  assert.deepEqual(idsOf(inMethod(body), WEAKENED), []);
});

test("a load is hoisted above its loop's label, unless the loop finds the Atomic", () => {
  const source = inMethod(
    "if (this.on) retry: for (;;) { const top = this.top.load(); if (top.next.load()) continue retry; }",
  );
  assert.deepEqual(mutantsOf(source, /hoist/), {
    "go: hoist `this.top.load()` out of its loop": inMethod(
      "if (this.on) { const loadedOnce = this.top.load(); retry: for (;;) { const top = loadedOnce; if (top.next.load()) continue retry; } }",
    ),
  });
});

test("an Atomic that starts with a size, a constant or a node starts with another value", () => {
  const source = `const FREE = false;
    class A { constructor(n: number) { const dummy = {}; this.a = new Atomic(n); this.b = new Atomic(FREE); this.c = new Atomic(dummy); } }`;
  assert.deepEqual(idsOf(source, /start at/), [
    "a: start at `n + 1`, not `n`",
    "a: start at `n - 1`, not `n`",
    "b: start at `!FREE`, not `FREE`",
    "c: start at `null`, not `dummy`",
  ]);
});

test("a node that is made in the publishing call loses each field", () => {
  const source = inMethod("const top = this.top.load();\nthis.top.compareAndSwap(top, { next: top });");
  assert.deepEqual(mutantsOf(source, /publish/), {
    "go: publish without `next: top`": source.replace("next: top", "next: null"),
  });
});
