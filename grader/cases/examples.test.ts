import assert from "node:assert/strict";
import { test } from "node:test";
import { skipsThePoint, upsideDownCredit } from "../authoring/credit.ts";
import { readExamples } from "../authoring/examples.ts";
import {
  SHIPPED,
  assertHeaderVerdicts,
  assertProved,
  gradeAndReplay,
  gradeBriefly,
} from "./testing/shipped.ts";

const UNPROVED = { "fair-lock/tickets.ts": /endless$/ };

for (const { entry, assignment } of SHIPPED) {
  for (const { name, source } of readExamples(entry, "solution")) {
    test(`${entry.id}: the solution ${name} is proved right`, () => {
      assertProved(gradeAndReplay(assignment, source), UNPROVED[`${entry.id}/${name}`]);
    });
  }
  const mistakes = readExamples(entry, "mistake");
  for (const { name, source } of mistakes) {
    test(`${entry.id}: the mistake ${name} fails just what it declares`, () => {
      assert.match(source, /^\/\/ holds: the rest$/m);
      assertHeaderVerdicts(source, gradeBriefly(assignment, source));
    });
  }
  test(`${entry.id}: skipping the point earns 40 or less, and every slip earns more`, () => {
    const graded = mistakes.map((example) => ({ example, report: gradeBriefly(assignment, example.source) }));
    assert.ok(mistakes.some(skipsThePoint) && !mistakes.every(skipsThePoint));
    assert.deepEqual(upsideDownCredit(graded), []);
  });
}
