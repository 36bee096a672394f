// A folder that release 0.1.0's `batch` wrote.

import assert from "node:assert/strict";
import { cpSync, readdirSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { parse } from "csv-parse/sync";
import { answerOf, assertKeeps, copyOf, pathOf, textOf } from "./fixtures/release.ts";

const rowsOf = (text) => parse(text, { bom: true, columns: true });

function markedClass(t) {
  const folder = copyOf(t, "course");
  cpSync(pathOf("batch"), folder, { recursive: true });
  return {
    at: (name) => join(folder, name),
    read: (name) => readFileSync(join(folder, name), "utf8"),
    run: () => answerOf(["batch", "study-room", "submissions", "--out", "marks", "--jobs", "1"], folder),
  };
}

test("a run over a folder from 0.1.0 finds no change in the same work", (t) => {
  const { read, run } = markedClass(t);
  assert.deepEqual(run().changes, []);
  assertKeeps(rowsOf(read("marks/grades.csv")), rowsOf(textOf("batch/marks/grades.csv")));
});

test("a run over a folder from 0.1.0 lists who changed, came and left, and keeps the old grades", (t) => {
  const { at, read, run } = markedClass(t);
  cpSync(at("submissions/student-1.ts"), at("submissions/student-3.ts"));
  renameSync(at("submissions/student-2.ts"), at("submissions/student-5.ts"));
  const { changes } = run();
  assertKeeps(changes, [
    { id: "student-3", before: 75, after: 100 },
    { id: "student-5", after: 20, details: ["new"] },
    { id: "student-2", before: 20, details: ["no longer among the submissions"] },
  ]);
  assert.ok(changes[0].details.includes("uses-seats: failed → proved"));
  assertKeeps(rowsOf(read("marks/changes.csv")), [
    { id: "student-3", before: "75", after: "100" },
    { id: "student-5", before: "", after: "20" },
    { id: "student-2", before: "20", after: "" },
  ]);
  assert.equal(read("marks/grades.previous.csv"), textOf("batch/marks/grades.csv"));
  assert.deepEqual(
    readdirSync(at("marks/feedback")).sort(),
    [1, 3, 4, 5].map((number) => `student-${number}.html`),
  );
});
