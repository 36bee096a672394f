import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { readExamples } from "../authoring/examples.ts";
import { grade, maxScore } from "../index.ts";
import { SHIPPED, shipped } from "./testing/shipped.ts";

const READERS_WRITERS =
  "ReadWriteLock startRead endRead startWrite endWrite: exclusion readers-share no-busy-wait";
const LOCK = "Lock enter exit: mutual-exclusion no-starvation bounded-waiting";

/** Students' files and instructors' scripts depend on these: the class, its methods, and the further checks. */
const PUBLISHED = {
  "critical-section": LOCK,
  "fair-lock": LOCK,
  "bank-account": "Bank transfer total: balances-right total-right concurrency no-busy-wait",
  barrier: "Barrier arrive: nobody-early no-busy-wait",
  "counting-semaphore": "CountingSemaphore wait signal: permits no-busy-wait",
  "semaphore-from-test-and-set": "CountingSemaphore wait signal: permits waiters-sleep fifo-order",
  "monitor-from-semaphores":
    "HoareMonitor enter leave wait signal: mutual-exclusion waits-for-signal hand-over signaller-first no-busy-wait",
  "resource-allocator": "Allocator acquire release: mutual-exclusion shortest-first no-barging no-busy-wait",
  "bounded-buffer": "BoundedBuffer put take: items-intact fifo-order capacity uses-capacity no-busy-wait",
  "readers-writers": `${READERS_WRITERS} reader-priority`,
  "readers-writers-writer-priority": `${READERS_WRITERS} writer-priority`,
  "readers-writers-fair": `${READERS_WRITERS} no-starvation`,
  "dining-philosophers": "Table pickUp putDown: neighbours-apart concurrency no-busy-wait no-starvation",
  "cigarette-smokers": "Smokers gather: right-smoker no-busy-wait",
  "sleeping-barber":
    "BarberShop visit nextCustomer finishCut: right-customer waiting-room fifo-order no-busy-wait",
};

const MANUAL = readFileSync(new URL("../../docs/assignments.md", import.meta.url), "utf8");

function quotedIds(text) {
  return [...text.matchAll(/`([a-z-]+)`/g)].map(([, id]) => id);
}

test("the shipped course has the published assignments, in the order of the lessons", () => {
  assert.deepEqual(
    SHIPPED.map(({ entry }) => entry.id),
    Object.keys(PUBLISHED),
  );
});

for (const { entry, assignment } of SHIPPED) {
  const { checklist, statement } = assignment;
  const ids = checklist.checks.map(({ id }) => id);
  const further = ids.filter((id) => id !== "no-fault" && id !== "progress");

  test(`${entry.id} has its published interface and checks, all visible and worth 100`, () => {
    assert.equal(
      `${checklist.class} ${checklist.methods.join(" ")}: ${further.join(" ")}`,
      PUBLISHED[entry.id],
    );
    assert.equal(ids.length, further.length + 2);
    assert.ok([...checklist.checks, ...checklist.scenarios].every(({ hidden }) => !hidden));
    assert.equal(maxScore(checklist), 100);
  });

  test(`${entry.id} gives every check's rule in its statement and in the manual`, () => {
    assert.deepEqual(quotedIds(statement.match(/^\| `[a-z-]+` /gm).join("")), ids);
    const row = MANUAL.split("\n").find((line) => line.startsWith(`| \`${entry.id}\` `));
    assert.deepEqual(quotedIds(row.split("|")[3]), further);
  });

  test(`${entry.id} gives no released scenario's id to another, which would mislead a saved token`, () => {
    for (const released of assignment.retired.scenarios)
      assert.deepEqual(checklist.scenarios.find(({ id }) => id === released.id) ?? released, released);
  });

  test(`${entry.id} has two or more solutions, and a known mistake for each rule of its problem`, () => {
    assert.ok(readExamples(entry, "solution").length >= 2);
    const declared = readExamples(entry, "mistake").flatMap(({ source }) =>
      /^\/\/ fails: (.*)$/m.exec(source)[1].split(", "),
    );
    assert.deepEqual(
      ids.filter((id) => id !== "no-fault" && !declared.includes(id)),
      [],
    );
  });
}

for (const [id, primitive] of [
  ["critical-section", "Atomic"],
  ["fair-lock", "Mutex"],
  ["counting-semaphore", "Semaphore"],
  ["semaphore-from-test-and-set", "BinarySemaphore"],
  ["monitor-from-semaphores", "Monitor"],
  ["readers-writers", "ReaderWriterLock"],
  ["bounded-buffer", "atomic"],
]) {
  test(`${id} rejects a file that uses ${primitive}`, () => {
    const assignment = shipped(id);
    const starter = assignment.starter.replace(/^import .*/, "");
    const { status, diagnostics } = grade(assignment, `${starter}\nconst forbidden = ${primitive};`);
    assert.equal(status, "rejected");
    assert.match(diagnostics[0].message, new RegExp(primitive));
  });
}
