import assert from "node:assert/strict";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { test } from "node:test";
import { loadAssignment } from "../course/assignments.ts";
import { packageRoot } from "../course/files.ts";
import { loadCourse } from "../course/load-course.ts";
import { scratchCourse } from "./fixtures/scratch-course.ts";
import { initCourse } from "./init-course.ts";
import { newAssignment } from "./new-assignment.ts";

const shipped = loadCourse(packageRoot());
const ids = (entries) => entries.map(({ id }) => id);

test("a new course takes all that is shipped, and its own assignments too", (t) => {
  const course = loadCourse(scratchCourse(t).folder);
  assert.deepEqual(ids(course.lessons), ids(shipped.lessons));
  assert.deepEqual(
    ids(course.assignments).filter((id) => id !== "room"),
    ids(shipped.assignments),
  );
  assert.equal(loadAssignment(course, "room").checklist.title, "Room");
});

test("$schema leads to a schema inside the course", (t) => {
  const { folder, path } = scratchCourse(t);
  for (const [file, title] of [
    [join(folder, "course.json"), /course/],
    [path("checklist.json"), /checklist/],
  ] as const) {
    const schema = join(dirname(file), JSON.parse(readFileSync(file, "utf8")).$schema);
    assert.ok(schema.startsWith(folder));
    assert.match(JSON.parse(readFileSync(schema, "utf8")).title, title);
  }
});

test("init again keeps the author's files and renews the editor's", (t) => {
  const { folder } = scratchCourse(t);
  const types = join(folder, ".synclab", "synclab.d.ts");
  writeFileSync(join(folder, "course.json"), '{ "version": 1, "title": "Mine" }');
  writeFileSync(types, "old");
  const written = initCourse(folder, "Another").filter((file) => file.written);
  assert.deepEqual(
    written.map(({ path }) => basename(path)),
    [".synclab"],
  );
  assert.equal(loadCourse(folder).title, "Mine");
  assert.match(readFileSync(types, "utf8"), /class Semaphore/);
});

test("new refuses a bad id, a taken id and an unknown original, and writes nothing", (t) => {
  const { folder } = scratchCourse(t);
  const course = loadCourse(folder);
  const taken = shipped.assignments[0].id;
  assert.throws(() => newAssignment(course, "Café Queue"), /such as "cafe-queue"/);
  assert.throws(() => newAssignment(course, "../out"), /such as "out"/);
  assert.throws(() => newAssignment(course, "room"), /exists already/);
  assert.throws(() => newAssignment(course, taken), new RegExp(`add --from ${taken}`));
  assert.throws(() => newAssignment(course, "hall", "rooom"), /Did you mean "room"/);
  for (const id of [taken, "hall", "../out"]) assert.ok(!existsSync(join(folder, "assignments", id)));
});

test("a copy of any shipped assignment has the same checks and scenarios, all in its own folder", (t) => {
  const { folder } = scratchCourse(t);
  const essence = ({ checklist, sources }) => ({
    checks: checklist.checks,
    scenarios: checklist.scenarios.map((scenario) => ({
      ...scenario,
      file: sources[scenario.file],
      harness: sources[scenario.harness],
    })),
  });
  for (const { id } of shipped.assignments) {
    newAssignment(loadCourse(folder), `my-${id}`, id);
    const copy = loadAssignment(loadCourse(folder), `my-${id}`);
    assert.deepEqual(essence(copy), essence(loadAssignment(shipped, id)));
    assert.ok(Object.keys(copy.sources).every((file) => !file.includes("..")));
  }
});
