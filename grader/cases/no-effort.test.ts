import assert from "node:assert/strict";
import { test } from "node:test";
import { SHIPPED, gradeAndReplay, abridged } from "./testing/shipped.ts";

/** The body that every method gets, and the primitive that it needs. */
const BODIES = [
  { name: "empty methods", body: "" },
  { name: "methods that return a constant", body: "return 1;" },
  { name: "methods that throw", body: 'throw new Error("not written yet");' },
  { name: "methods that fail an assertion", body: "assert(false);" },
  { name: "methods that spin for ever", body: "while (true);" },
  { name: "methods that sleep for ever", body: "while (true) sleep(10);" },
  { name: "methods that wait for ever", body: "new BinarySemaphore(0).wait();", uses: "BinarySemaphore" },
  { name: "methods that block for ever", body: "block();", uses: "block" },
];

for (const { assignment } of SHIPPED) {
  const { class: className, methods, allow } = assignment.checklist;
  const attempts = BODIES.filter(({ uses }) => uses === undefined || allow.includes(uses)).map(
    ({ name, body }) => [
      name,
      `export class ${className} { ${methods.map((method) => `${method}() { ${body} }`).join(" ")} }`,
    ],
  );
  for (const [name, source] of [["the starter", assignment.starter], ...attempts]) {
    test(`${assignment.id} gives nothing for ${name}`, () => {
      assert.equal(gradeAndReplay(abridged(assignment), source).score, 0);
    });
  }
}
