import assert from "node:assert/strict";
import { test } from "node:test";
import { idsOf, inMethod, mutantsOf } from "./fixtures/mutants-of.ts";

const BOUNDARY = /: `[<>]=?` for/;
const OPERAND = /: drop .* from /;

test("each comparison gains or loses its boundary", () => {
  for (const [from, to] of [
    ["<", "<="],
    ["<=", "<"],
    [">", ">="],
    [">=", ">"],
  ]) {
    assert.deepEqual(mutantsOf(inMethod(`return (this.a) ${from} 1;`), BOUNDARY), {
      [`go: \`${to}\` for \`(this.a) ${from} 1\``]: inMethod(`return (this.a) ${to} 1;`),
    });
  }
});

test("an operator in a comment is not taken for the comparison's own", () => {
  const mutants = mutantsOf(inMethod("return this.a /* < */ < 1;"), BOUNDARY);
  assert.deepEqual(Object.values(mutants), [inMethod("return this.a /* < */ <= 1;")]);
});

test("a loop that sets up is shortened, but not lengthened", () => {
  const source = "class A { constructor(n) { for (let i = 0; i < n; i++); for (let j = 1; j <= n; j++); } }";
  assert.deepEqual(idsOf(source, BOUNDARY), ["constructor: `<` for `j <= n`"]);
});

test("each operand of a condition is dropped, and the rest keep their grouping", () => {
  const withTest = (text: string) => `function go(a, b, c, d) { return ${text}; }`;
  assert.deepEqual(
    Object.values(mutantsOf(withTest("a && (b || c) && d"), OPERAND)).toSorted(),
    ["(b || c) && d", "a && d", "a && (b || c)", "a && (c) && d", "a && (b) && d"].map(withTest).toSorted(),
  );
  assert.deepEqual(idsOf(withTest("(a || b) ?? c"), OPERAND), [
    "go: drop `a` from `(a || b) ?? c`",
    "go: drop `b` from `(a || b) ?? c`",
  ]);
});

test("a condition that only feeds the log is left alone, until something else needs it", () => {
  const body = `console.log(this.a < 1 && this.b);
    if (this.a > 2 || this.b) { console.log("busy"); }
    const isFull = this.a >= 3;
    const label = isFull ? "full" : "free";
    console.log(label);`;
  assert.deepEqual(idsOf(inMethod(body), /./), []);
  assert.deepEqual(idsOf(inMethod(`${body} return label;`), BOUNDARY), ["go: `>` for `this.a >= 3`"]);
});
