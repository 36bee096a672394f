import assert from "node:assert/strict";
import { test } from "node:test";
import { idsOf, inMethod, mutantsOf } from "./fixtures/mutants-of.ts";

const END = /`(shift|pop|push|unshift|find\w*)` for|item for/;

test("a queue is joined, left and looked at from its other end", () => {
  const source = inMethod("this.q.push(1);\nif (this.q[0] === this.q.at(-1)) return this.q.shift();");
  assert.deepEqual(mutantsOf(source, END), {
    "go: `unshift` for `this.q.push(1)`": source.replace("push", "unshift"),
    "go: last item for `this.q[0]`": source.replace("[0]", "[this.q.length - 1]"),
    "go: first item for `this.q.at(-1)`": source.replace("-1", "0"),
    "go: `pop` for `this.q.shift()`": source.replace("shift", "pop"),
  });
  assert.deepEqual(idsOf(inMethod("this.q.unshift(1); this.q.pop(); return this.q.find(Boolean);"), END), [
    "go: `push` for `this.q.unshift(1)`",
    "go: `shift` for `this.q.pop()`",
    "go: `findLast` for `this.q.find(Boolean)`",
  ]);
});

test("sets, logs and a solution's own pop have no wrong end", () => {
  const source = `class Pile { pop() {} }
    class A {
      pile = new Pile();
      go() {
        this.times.push(1);
        this.history.push(1);
        console.log(this.history[0]);
        this.pile.pop();
        return Math.min(...this.times);
      }
    }`;
  assert.deepEqual(idsOf(source, END), []);
});
