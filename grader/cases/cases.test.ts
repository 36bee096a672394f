// Solutions with known verdicts, and what a student is shown for the wrong ones. UPDATE_TRACES=1 rewrites the traces.

import assert from "node:assert/strict";
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { renderExplanation } from "../../engine/index.ts";
import {
  assertHeaderVerdicts,
  assertProved,
  gradeAndReplay,
  gradeBriefly,
  shipped,
  abridged,
} from "./testing/shipped.ts";

const FIXTURES = new URL("fixtures/", import.meta.url);
const UNPROVED = { "fair-lock/bakery.ts": /endless$|^free-4$/ };
const MOST_LINES = 40;

const reports = new Map();

function sourceOf(name) {
  return readFileSync(new URL(name, FIXTURES), "utf8");
}

function isRight(name) {
  return sourceOf(name).includes("// holds: all");
}

function reportOf(name) {
  const grade = isRight(name) ? gradeAndReplay : gradeBriefly;
  if (!reports.has(name)) reports.set(name, grade(shipped(name.split("/")[0]), sourceOf(name)));
  return reports.get(name);
}

/** By every check, which a brief report may not have. */
function scoreOf(name) {
  return gradeAndReplay(abridged(shipped(name.split("/")[0])), sourceOf(name)).score;
}

function checkOf(name, id) {
  return reportOf(name).checks.find((check) => check.id === id);
}

function boundOf(name, scenario) {
  return checkOf(name, "bounded-waiting").scenarios.find(({ id }) => id === scenario).facts.overtakingBound;
}

function assertTraces(name) {
  const failed = reportOf(name).checks.filter(({ verdict }) => verdict === "failed");
  const sections = failed.map(({ id, counterexample }) => {
    const text = renderExplanation(counterexample.explanation);
    assert.ok(text.split("\n").length <= MOST_LINES, text);
    return `=== ${id}: ${counterexample.scenarioTitle}\n\n${text}\n`;
  });
  const fixture = new URL(`traces/${name.replace("/", ".").replace(/\.ts$/, ".txt")}`, FIXTURES);
  if (process.env.UPDATE_TRACES) writeFileSync(fixture, sections.join("\n"));
  assert.equal(sections.join("\n"), readFileSync(fixture, "utf8"));
}

for (const folder of readdirSync(FIXTURES).filter((name) => name !== "traces")) {
  for (const file of readdirSync(new URL(folder, FIXTURES))) {
    const name = `${folder}/${file}`;
    test(`${name} gets its header's verdicts`, () => {
      assertHeaderVerdicts(sourceOf(name), reportOf(name));
      if (isRight(name)) assertProved(reportOf(name), UNPROVED[name]);
      else assert.ok(reportOf(name).checks.some(({ verdict }) => verdict === "failed"));
    });
    if (!isRight(name))
      test(`each failure of ${name} reads as its trace, within ${MOST_LINES} lines`, () =>
        assertTraces(name));
  }
}

test("Peterson's algorithm lets the other thread in at most once", () => {
  assert.equal(boundOf("critical-section/peterson.ts", "2-threads-endless"), 1);
  assert.match(checkOf("critical-section/peterson.ts", "bounded-waiting").message, /once|\b1 time\b/);
});

test("test-and-set with a waiting array has the bound 2 for three threads", () => {
  assert.equal(boundOf("fair-lock/hand-over.ts", "3-threads-endless"), 2);
});

test("Dekker's algorithm has no bound, but is proved free of starvation", () => {
  assert.equal(boundOf("critical-section/dekker.ts", "2-threads-endless"), null);
  assert.equal(checkOf("critical-section/dekker.ts", "no-starvation").verdict, "proved");
});

test("in a staged workload, a thread that is inside does not stay there for ever", () => {
  const { scenarios } = checkOf("dining-philosophers/text-order.ts", "no-starvation");
  assert.equal(scenarios.find(({ id }) => id === "staged-6-endless").verdict, "proved");
});

for (const folder of ["bounded-buffer", "cigarette-smokers", "readers-writers"]) {
  test(`at ${folder}, skipping the point earns 40 or less, and one slip earns more`, () => {
    const [skipping, slip] = ["skips-the-point", "one-slip"].map(
      (name) => gradeAndReplay(shipped(folder), sourceOf(`${folder}/${name}.ts`)).score,
    );
    assert.ok(skipping <= 40 && slip > skipping, `they earn ${skipping} and ${slip}`);
  });
}

test("a solution with one flaw keeps the points that the flaw does not touch", () => {
  const expected = {
    "barrier/one-gate.ts": 65,
    "bounded-buffer/if-for-while.ts": 55,
    "bounded-buffer/lock-before-slot.ts": 80,
    "bounded-buffer/polling.ts": 90,
    "counting-semaphore/lost-signal.ts": 65,
    "critical-section/dekker.ts": 85,
    "critical-section/flags-only.ts": 40,
    "dining-philosophers/state-monitor.ts": 85,
  };
  const scores = Object.keys(expected).map((name) => [name, scoreOf(name)]);
  assert.deepEqual(Object.fromEntries(scores), expected);
});

test("a solution that skips the point earns little", () => {
  const expected = {
    "bounded-buffer/one-slot.ts": 15,
    "cigarette-smokers/grab-both.ts": 15,
    "dining-philosophers/left-then-right.ts": 40,
    "dining-philosophers/one-at-a-time.ts": 15,
    "fair-lock/spinlock.ts": 15,
    "readers-writers/one-big-lock.ts": 15,
  };
  const scores = Object.keys(expected).map((name) => [name, scoreOf(name)]);
  assert.deepEqual(Object.fromEntries(scores), expected);
});
