import assert from "node:assert/strict";
import { test } from "node:test";
import { idsOf, mutantsOf } from "./fixtures/mutants-of.ts";

const CAP = /: cap /;

test("a size is capped where it is a length, a count, a loop bound or a modulus", () => {
  const source = `class A {
    constructor(length: number) {
      this.size = length;
      this.ring = Array.from({ length });
      this.free = new Semaphore(length - 1);
    }
    go(at) {
      for (let i = 0; i < this.size; i++) this.free.signal();
      return (at + this.size - 1) % this.size;
    }
  }`;
  assert.deepEqual(mutantsOf(source, CAP), {
    "constructor: cap `length` at 5 in `{ length }`": source.replace(
      "{ length }",
      "{ length: Math.min(length, 5) }",
    ),
    "constructor: cap `length` at 2 in `new Semaphore(length - 1)`": source.replace(
      "length - 1",
      "Math.min(length, 2) - 1",
    ),
    "go: cap `this.size` at 5 in `i < this.size`": source.replace("< this.size", "< Math.min(this.size, 5)"),
    "go: cap `this.size` at 5 in `(at + this.size - 1) % this.size`": source.replace(
      "% this.size",
      "% Math.min(this.size, 5)",
    ),
  });
});

test("a parameter property is a size only if it is a number that never changes", () => {
  const source = `class A {
    constructor(private seats: number, private permits: number, private name: string) {}
    go(n) { this.permits--; return [n < this.seats, n < this.permits, n < this.name, this.seats > 0]; }
  }`;
  assert.deepEqual(idsOf(source, CAP), ["go: cap `this.seats` at 2 in `n < this.seats`"]);
});

test("an array of flags is capped only if something depends on its length", () => {
  const reading = (use: string) =>
    `class A { constructor(n) { this.wants = new Array(n).fill(false); } go(i) { return ${use}; } }`;
  assert.deepEqual(idsOf(reading("this.wants[i]"), CAP), []);
  assert.deepEqual(idsOf(reading("this.wants.indexOf(false)"), CAP), [
    "constructor: cap `n` at 5 in `new Array(n)`",
  ]);
});
