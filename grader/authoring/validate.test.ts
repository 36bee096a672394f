import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import { basename } from "node:path";
import { test } from "node:test";
import { GradingPool } from "../class/pool.ts";
import { loadCourse } from "../course/load-course.ts";
import { scratchCourse } from "./fixtures/scratch-course.ts";
import { recordSurvivors } from "./mutants/record.ts";
import { validateAssignment } from "./validate.ts";

const lines = (problems) =>
  problems
    .map(({ file, line, message }) => `${basename(file)}${line ? `:${line}` : ""}: ${message}`)
    .join("\n");

test("a new assignment validates, is proved, and lets no mutant through", async (t) => {
  const { status, problems, notes, examples, mutants } = await scratchCourse(t).validate({ mutants: true });
  assert.deepEqual({ status, problems, notes }, { status: "valid", problems: [], notes: [] });
  assert.deepEqual(
    examples.slice(0, 2).map(({ kind, score, unproved }) => [kind, score, kind === "solution" && unproved]),
    [
      ["solution", 100, []],
      ["starter", 0, false],
    ],
  );
  assert.deepEqual(mutants, { count: 5, caught: 5, survivors: [] });
});

test("a wrong reference solution is named with its check and scenario, and is not mutated", async (t) => {
  const course = scratchCourse(t, { handWritten: true });
  course.edit("solutions/semaphore.ts", "Semaphore(seats)", "Semaphore(seats + 1)");
  const { status, problems, mutants } = await course.validate({ mutants: true });
  assert.equal(status, "invalid");
  assert.match(
    lines(problems),
    /^semaphore\.ts: A reference solution .* fails "capacity" \(2 people, 1 seat\)/,
  );
  assert.equal(mutants, undefined);
});

test("a solution that is rejected is reported at its line", async (t) => {
  const course = scratchCourse(t);
  course.edit("solutions/semaphore.ts", "this.free.wait()", "setTimeout(() => {}, 1)");
  assert.match(lines((await course.validate()).problems), /^semaphore\.ts:12: .*setTimeout/);
});

test("an assignment needs a solution, and a starter that is not one", async (t) => {
  const course = scratchCourse(t);
  course.write("starter.ts", course.read("solutions/semaphore.ts"));
  rmSync(course.path("solutions"), { recursive: true });
  assert.match(
    lines((await course.validate()).problems),
    /^solutions: There is no reference solution.*\nstarter\.ts: The starter passes every check/,
  );
});

test("a mistake must fail just what it declares", async (t) => {
  const course = scratchCourse(t);
  const problemsWith = async (header: string) => {
    course.write(
      "mistakes/spins.ts",
      course.read("mistakes/look-then-take.ts").replace(/\/\/ fails:.*/, header),
    );
    return lines((await course.validate()).problems);
  };
  assert.match(
    await problemsWith(""),
    /^spins\.ts:1: .*Begin the file with: \/\/ fails: capacity, no-busy-wait$/,
  );
  assert.match(await problemsWith("// fails: capacity"), /^spins\.ts:2: This also fails "no-busy-wait"/);
  assert.match(
    await problemsWith("// fails: capacity, no-busy-wait, no-fault"),
    /^spins\.ts:2: This should fail "no-fault"/,
  );
  assert.match(await problemsWith("// fails: capasity"), /^spins\.ts:2: .*Did you mean "capacity"\?$/);
  assert.equal(await problemsWith("// fails: capacity\n// holds: no-fault"), "");
});

test("a broken checklist or scenario is rejected with its file, line and likely fix", async (t) => {
  const course = scratchCourse(t, { handWritten: true });
  course.edit("scenarios/full-house.ts", "\nsettle();", "\nsetle();");
  const scenario = await course.validate();
  assert.equal(scenario.status, "rejected");
  assert.equal(scenario.problems[0].file, course.path("scenarios/full-house.ts"));
  assert.match(lines(scenario.problems), /^full-house\.ts:17: .*settle/);
  course.edit("checklist.json", '"methods"', '"method"');
  assert.match(lines((await course.validate()).problems), /^checklist\.json:7: .*Did you mean "methods"\?$/);
});

test("a scenario that throws is blamed once, at its own line, and a solution that throws is not", async (t) => {
  const course = scratchCourse(t, { handWritten: true });
  rmSync(course.path("mistakes"), { recursive: true });
  course.edit("solutions/semaphore.ts", "this.free.wait()", "this.fre.wait()");
  assert.match(lines((await course.validate()).problems), /^semaphore\.ts: .* fails "no-fault"/);
  course.edit("scenarios/crowd.ts", "= parameters;", "= parameters.sizes;");
  const { status, problems } = await course.validate();
  assert.equal(status, "rejected");
  assert.match(
    lines(problems),
    /^crowd\.ts:6: The scenario "one-seat" goes wrong here, .*reading 'seats'.*$/,
  );
});

test("a generous starter, an unproved solution and an untried check are noted, and are no errors", async (t) => {
  const course = scratchCourse(t, { handWritten: true });
  course.edit("checklist.json", /"no-fault", "progress", "capacity"/g, '"no-fault"');
  course.edit(
    "checklist.json",
    '"id": "two-seats",',
    '"id": "two-seats", "budget": { "states": 20, "adversarySteps": 100 },',
  );
  rmSync(course.path("mistakes"), { recursive: true });
  const { status, notes } = await course.validate();
  assert.equal(status, "valid");
  assert.match(
    lines(notes),
    /^semaphore\.ts: Only passed, not proved: .*\nstarter\.ts: The untouched starter earns 60 of 100.*\nmistakes: No mistake fails "progress"/,
  );
});

test("files saved on Windows validate like the clean ones", async (t) => {
  const course = scratchCourse(t);
  const clean = await course.validate({ mutants: true });
  for (const name of ["checklist.json", "model.ts", "solutions/semaphore.ts", "mistakes/one-at-a-time.ts"]) {
    course.write(name, Buffer.from(`\ufeff${course.read(name).replaceAll("\n", "\r\n")}`, "utf16le"));
  }
  assert.deepEqual(await course.validate({ mutants: true }), clean);
});

test("a file whose encoding had to be guessed is noted, with the line and what was read", async (t) => {
  const course = scratchCourse(t);
  course.write(
    "checklist.json",
    Buffer.from(course.read("checklist.json").replace("a room", "a café"), "latin1"),
  );
  assert.equal(
    lines((await course.validate()).notes),
    'checklist.json:5: The file is not Unicode, and it was read as windows-1252, which gives "café". Save it as UTF-8.',
  );
});

test("a gap in the checklist shows as a survivor, which stays new until it has a reason", async (t) => {
  const course = scratchCourse(t, { handWritten: true });
  const strong = course.read("checklist.json");
  course.edit("checklist.json", /"seats": 2,\s+"people": 4/, '"seats": 2, "people": 2');
  course.edit("checklist.json", /"seats": 1,\s+"people": 2/, '"seats": 1, "people": 1');
  course.write("starter.ts", course.read("mistakes/one-at-a-time.ts"));
  rmSync(course.path("mistakes"), { recursive: true });

  const weak = await course.validate({ mutants: true });
  assert.equal(weak.status, "invalid");
  const survivors = weak.mutants!.survivors;
  assert.deepEqual(
    survivors.map(({ mutant }) => mutant),
    ["free: start at `seats + 1`, not `seats`", "enter: drop `this.free.wait()`"],
  );
  assert.match(
    survivors[1].diff,
    /^@@ -10,5 \+10,4 @@\n.*\n {3}enter\(\): void \{\n- {4}this\.free\.wait\(\);\n/,
  );

  const record = () => recordSurvivors(loadCourse(course.folder), course.entry(), survivors);
  record();
  assert.equal((await course.validate({ mutants: true })).status, "invalid");
  course.edit("mutants.json", /"reason": ""/g, '// A comment.\n"reason": "The room is never crowded."');
  const written = course.read("mutants.json");
  record();
  assert.equal(course.read("mutants.json"), written);
  assert.equal((await course.validate({ mutants: true })).status, "valid");

  course.write("checklist.json", strong);
  course.edit("mutants.json", "enter: drop", "gone: drop");
  const { problems, notes } = await course.validate({ mutants: true });
  assert.match(
    lines(problems),
    /^mutants\.json: "free: start at .* is recorded as right, but fails "capacity"/,
  );
  assert.match(lines(notes), /mutants\.json: There is no mutant "gone: drop/);
});

test("partial credit that is upside down is noted, for the file that skips the point and for the slip", async (t) => {
  const course = scratchCourse(t);
  course.edit("checklist.json", /,\s*"needsScenarios": \["two-seats"\]/g, "");
  const { status, notes } = await course.validate();
  assert.equal(status, "valid");
  assert.match(
    lines(notes),
    /^one-at-a-time\.ts: This skips the point, and still earns 85 of 100.*\nkeeps-the-seat\.ts: This slip earns 65, .* 85 of one-at-a-time\.ts/,
  );
});

test("a checklist with a model is told which shape of workload it lacks", async (t) => {
  const course = scratchCourse(t);
  course.edit(
    "checklist.json",
    '"shape": "long"',
    '"shape": "free", "budget": { "states": 9, "adversarySteps": 0 }',
  );
  assert.match(lines((await course.validate()).notes), /checklist\.json: There is no long workload/);
});

test("a request that a daemon makes is noted, with the checks that cannot fail for it", async (t) => {
  const course = scratchCourse(t, { handWritten: true });
  course.edit("scenarios/crowd.ts", /spawn\((.*), (\w+)\)/, "spawn($1, $2, { daemon: true })");
  assert.match(
    lines((await course.validate()).notes),
    /crowd\.ts: In "one-seat", "progress" cannot fail for a request that never returns in "person 1" and "person 2"/,
  );
});

test("a fault in a model is rejected at its line", async (t) => {
  const course = scratchCourse(t);
  course.edit("model.ts", "this.people--", "this.crowd.pop()");
  const { status, problems } = await course.validate();
  assert.equal(status, "rejected");
  assert.match(lines(problems), /^model\.ts:\d+: TypeError/);
});

test("a model that goes wrong in a pool's worker is the course's fault, at its line", async (t) => {
  const course = scratchCourse(t);
  course.edit("model.ts", "this.people--;", 'throw new Error("oops");');
  const pool = new GradingPool();
  t.after(() => pool.close());
  const { status, problems } = await validateAssignment(course.entry(), (...job) => pool.grade(...job));
  assert.equal(status, "rejected");
  assert.match(lines(problems), /^model\.ts:\d+: Error: oops$/);
});
