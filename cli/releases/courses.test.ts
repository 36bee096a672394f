// Courses that were written against release 0.1.0, laid over the course as it is shipped now.

import assert from "node:assert/strict";
import { basename } from "node:path";
import { test } from "node:test";
import { scratchFolder } from "../../grader/fixtures/scratch.ts";
import { grade, loadAssignment, loadCourse } from "../library.ts";
import { answerOf, assertKeeps, copyOf, pathOf, recorded, textOf } from "./fixtures/release.ts";

function marksOf({ score, maxScore, checks }) {
  return {
    score,
    maxScore,
    points: Object.fromEntries(checks.map(({ id, points }) => [id, points])),
    failed: checks.filter(({ verdict }) => verdict === "failed").map(({ id }) => id),
  };
}

test("a course from 0.1.0 has its own lesson, its assignments and its problem set", () => {
  const course = loadCourse(pathOf("course"));
  assertKeeps(course, {
    title: "Operating systems",
    lessons: [{ id: "lost-updates", own: true }],
    assignments: [{ id: "study-room" }, { id: "barrier" }],
    problemSets: [
      {
        id: "week-4",
        assignments: [
          { id: "barrier", weight: 1 },
          { id: "study-room", weight: 3 },
        ],
      },
    ],
  });
  assert.equal(loadAssignment(course, "barrier").checklist.title, "Our barrier");
});

test("a course from 0.1.0 validates, with its lesson and its lone checklist", (t) => {
  assertKeeps(answerOf(["validate"], copyOf(t, "course")), {
    status: "valid",
    problems: [],
    assignments: [
      { assignment: "study-room", status: "valid" },
      { assignment: "barrier", status: "valid" },
    ],
  });
});

test("the reason in a mutants.json from 0.1.0 still finds its mutant", (t) => {
  const { assignments } = answerOf(["validate", "study-room", "--mutants"], copyOf(t, "course"));
  const { survivors } = recorded("course/assignments/study-room/mutants.json");
  assertKeeps(assignments[0].mutants.survivors, survivors);
});

for (const { assignment, file, ...marks } of recorded("course-grades.json")) {
  test(`a course from 0.1.0 still gives ${basename(file)} ${marks.score} points for ${assignment}`, () => {
    const report = grade(loadAssignment(loadCourse(pathOf("course")), assignment), textOf(file));
    assert.deepEqual(marksOf(report), marks);
  });
}

for (const { assignment, file, ...marks } of recorded("checklist-grades.json")) {
  test(`0.1.0's checklist for ${assignment}, copied alone, runs each scenario file and grades as it did`, (t) => {
    const checklist = textOf(`checklists/${assignment}.json`);
    const folder = scratchFolder(t, {
      "course.json": { version: 1, title: "One checklist" },
      [`assignments/${assignment}/checklist.json`]: checklist,
    });
    const report = grade(loadAssignment(loadCourse(folder), assignment), textOf(file));
    assert.deepEqual(marksOf(report), marks);

    const files = new Map(JSON.parse(checklist).scenarios.map(({ id, file }) => [id, file]));
    const searched = report.checks.flatMap(({ scenarios }) => scenarios).filter(({ states }) => states > 0);
    assert.deepEqual(new Set(searched.map(({ id }) => files.get(id))), new Set(files.values()));
  });
}

// The shipped checklist is in force here, so its checks and points are free to change.
for (const { file, failures } of recorded("replaced-scenario-failures.json")) {
  const verb = failures.length > 0 ? "fails" : "accepts";
  test(`a shipped scenario that an instructor replaced under 0.1.0 still ${verb} ${basename(file)}`, () => {
    const report = grade(loadAssignment(loadCourse(pathOf("replaced-scenario")), "barrier"), textOf(file));
    const found = report.checks
      .flatMap(({ counterexample }) => counterexample ?? [])
      .map(({ property, explanation }) => [explanation.headline, property]);
    assert.equal(report.status, "graded");
    assert.deepEqual(new Map(found), new Map(failures.map(({ headline, property }) => [headline, property])));
    assert.equal(report.score < report.maxScore, failures.length > 0);
  });
}
