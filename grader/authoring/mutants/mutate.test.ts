import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { test } from "node:test";
import { compile } from "../../../engine/index.ts";
import { mutate } from "./mutate.ts";

const inMethod = (body: string) => `class A {\n  go() {\n${body}\n  }\n}\n`;
const idsOf = (source: string) => mutate(source).map(({ id }) => id);
const mutantOf = (source: string, id: string) => mutate(source).find((mutant) => mutant.id === id)?.source;

test("each operation is dropped, swapped with the next, and moved to the far end of its block", () => {
  const source = inMethod("a.wait();\nthis.count++;\na.signal();");
  assert.deepEqual(Object.fromEntries(mutate(source).map((mutant) => [mutant.id, mutant.source])), {
    "go: drop `a.wait()`": inMethod("this.count++;\na.signal();"),
    "go: drop `this.count++`": inMethod("a.wait();\na.signal();"),
    "go: drop `a.signal()`": inMethod("a.wait();\nthis.count++;"),
    "go: swap `a.wait()` and `this.count++`": inMethod("this.count++;\na.wait();\na.signal();"),
    "go: swap `this.count++` and `a.signal()`": inMethod("a.wait();\na.signal();\nthis.count++;"),
    "go: move `a.wait()` after `a.signal()`": inMethod("this.count++;\na.signal();\na.wait();"),
    "go: move `a.signal()` before `a.wait()`": inMethod("a.signal();\na.wait();\nthis.count++;"),
  });
});

test("dropping the whole body of an if leaves the next statement outside it", () => {
  assert.equal(
    mutantOf(inMethod("if (x) a.wait();\nb.signal();"), "go: drop `a.wait()`"),
    inMethod("if (x) {}\nb.signal();"),
  );
});

test("while becomes if, and a broadcast in each of its spellings wakes one", () => {
  const source = inMethod("while (this.full) c.wait();\nc.broadcast();\nc.notifyAll();\nc.signalAll();");
  assert.equal(mutantOf(source, "go: `if` for `while (this.full) …`"), source.replace("while", "if"));
  assert.equal(mutantOf(source, "go: `signal` for `c.broadcast()`"), source.replace("broadcast", "signal"));
  assert.equal(mutantOf(source, "go: `notify` for `c.notifyAll()`"), source.replace("notifyAll", "notify"));
  assert.equal(mutantOf(source, "go: `signal` for `c.signalAll()`"), source.replace("signalAll", "signal"));
});

test("initial values change by one, and stay within what the primitive takes", () => {
  const source = `const HUNGRY = 1;
    let total = 0;
    class A extends Monitor {
      gate = new BinarySemaphore(1);
      #held = new Atomic(false);
      flags = new Array(5).fill(true);
      constructor(n: number) {
        super({ signal: "wait" });
        this.free = new Semaphore(n - 1);
        for (let i = 0; i < n; i++) this.forks.push(new Semaphore(1));
      }
    }`;
  assert.deepEqual(idsOf(source), [
    "total: start at `1`, not `0`",
    "gate: start at `0`, not `1`",
    "#held: start at `true`, not `false`",
    "flags: start at `false`, not `true`",
    'signal: start at `"continue"`, not `"wait"`',
    "free: start at `(n - 1) + 1`, not `n - 1`",
    "free: start at `(n - 1) - 1`, not `n - 1`",
    "constructor: cap `n` at 2 in `new Semaphore(n - 1)`",
    "constructor: cap `n` at 5 in `i < n`",
    "forks: start at `2`, not `1`",
    "forks: start at `0`, not `1`",
  ]);
});

test("in plain memory the writes and spin loops are the operations", () => {
  const ids = idsOf(inMethod("this.wants[me] = true;\nthis.turn = other;\nwhile (this.wants[other]);"));
  assert.ok(ids.includes("go: swap `this.wants[me] = true` and `this.turn = other`"));
  assert.ok(ids.includes("go: drop `while (this.wants[other])`"));
});

test("printing, sleeping, asserting and local arithmetic are left alone", () => {
  const source = inMethod(
    "const next = i + 1;\nconsole.log(this.count);\nawait a.wait();\nsleep(5);\nassert(ok);\nconsole.log(next);",
  );
  assert.deepEqual(idsOf(source.replace("go", "async go")), ["go: drop `await a.wait()`"]);
});

test("a thread that the constructor spawns is mutated, and the constructor's own order is not", () => {
  const source = "class A { constructor() { this.a = x; this.b = y; spawn(() => { s.wait(); }); } }";
  assert.deepEqual(idsOf(source), ["constructor: drop `s.wait()`"]);
});

test("ids are unique, and outlive comments, layout and changes to other methods", () => {
  const body = "a.wait();\nb.signal();\na.wait();";
  const ids = idsOf(inMethod(body));
  assert.equal(new Set(ids).size, ids.length);
  assert.ok(ids.includes("go: drop `a.wait()` (2)"));
  const edited = `// New.\nclass A {\n  other() { a.wait() }\n  go() { ${body.replaceAll("\n", " /* why */ ")} }\n}`;
  assert.deepEqual(
    idsOf(edited).filter((id) => id.startsWith("go:")),
    ids,
  );
});

test("statements without semicolons stay apart when they change places", () => {
  assert.equal(
    mutantOf(inMethod("a.wait(); b.wait()"), "go: swap `a.wait()` and `b.wait()`"),
    inMethod("b.wait(); a.wait();"),
  );
});

test("every mutant of every known case compiles", () => {
  const cases = new URL("../../cases/fixtures/", import.meta.url);
  const files = readdirSync(cases, { recursive: true, encoding: "utf8" }).filter((name) =>
    name.endsWith(".ts"),
  );
  assert.ok(files.length > 30);
  for (const file of files) {
    const mutants = mutate(readFileSync(new URL(file, cases), "utf8"));
    assert.ok(mutants.length > 0, file);
    for (const { id, source } of mutants)
      assert.doesNotThrow(() => compile(source, { origin: "solution" }), `${file} ${id}`);
  }
});
