// A database and a backup that release 0.1.0's server wrote, against what that server answered.

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gunzipSync } from "node:zlib";
import { strFromU8, unzipSync } from "fflate";
import { deployment } from "../../grader/server/fixtures/deployment.ts";
import { until } from "../../grader/server/fixtures/processes.ts";
import { synclab } from "../fixtures/synclab.ts";
import { answerOf, assertKeeps, copyOf, pathOf, recorded } from "./fixtures/release.ts";

/** `waiting` is the id of student-4's submission, which was not yet graded when the server stopped. */
const { tokens, printed, standings, submissions, waiting } = recorded("server/answers.json");

const unpacked = (name) => gunzipSync(readFileSync(pathOf(`server/${name}.gz`)));
const withoutMarkup = (html) => html.replace(/<[^>]*>|`/g, "");

const ORIGINS = {
  database: (data) => writeFileSync(join(data, "synclab.db"), unpacked("synclab.db")),
  backup(data, course) {
    writeFileSync(join(course, "backup.db"), unpacked("backup.db"));
    const { status, stderr } = synclab(["restore", "backup.db", "--data", data], { cwd: course });
    assert.equal(status, 0, stderr);
  },
};

function upgraded(t, origin) {
  const course = copyOf(t, "course");
  const site = deployment(t, { course });
  ORIGINS[origin](site.data, course);
  const get = (person, path) =>
    fetch(site.address + path, { headers: { authorization: `Bearer ${tokens[person]}` } });
  async function read(person, path) {
    const response = await get(person, path);
    assert.equal(response.status, 200, path);
    return path.startsWith("/api/") ? response.json() : response.text();
  }
  const run = (call, ...more) => answerOf([...call.split(" "), ...more, "--data", site.data], course);
  return { course, site, get, read, run };
}

for (const origin of Object.keys(ORIGINS)) {
  test(`a ${origin} from 0.1.0 gives the commands its roster, rules and grades`, (t) => {
    const { run } = upgraded(t, origin);
    for (const [call, answer] of Object.entries(printed)) assertKeeps(run(call), answer);
  });

  test(`a server on a ${origin} from 0.1.0 has all that it had`, async (t) => {
    const { site, get, read } = upgraded(t, origin);
    await site.serve("--workers", "1");

    await t.test("its tokens sign in, but for the revoked one", async () => {
      assertKeeps((await read("staff-1", "/api/session")).person, { id: "staff-1", role: "staff" });
      assertKeeps((await read("student-1", "/api/session")).person, { id: "student-1", role: "student" });
      assert.equal((await get("student-5", "/api/assignments")).status, 401);
    });

    await t.test("the rules, the extension and the override are in force", async () => {
      for (const [student, standing] of Object.entries(standings))
        assertKeeps(await read(student, "/api/assignments/study-room"), standing);
    });

    await t.test("each submission has its receipt, source and report, and its pages draw them", async () => {
      for (const { student, view, checks } of submissions) {
        const { report, ...now } = await read(student, `/api/submissions/${view.id}?source`);
        assertKeeps(now, view);
        const stored = report.checks.map(({ counterexample, ...check }) => ({
          ...check,
          headline: counterexample?.explanation.headline,
          token: counterexample?.schedule,
        }));
        assertKeeps(stored, checks);

        const texts = [
          view.sha256,
          ...checks.flatMap(({ headline }) => headline ?? []),
          ...(view.outcome === "graded" ? report.checks.map(({ title }) => title) : []),
        ];
        for (const [reader, area] of [
          [student, "account"],
          ["staff-1", "staff"],
        ]) {
          const page = withoutMarkup(await read(reader, `/${area}/submissions/${view.id}`));
          for (const text of texts) assert.ok(page.includes(withoutMarkup(text)), `${area}: ${text}`);
        }
      }
    });

    await t.test("the work that was waiting is graded", async () => {
      const submission = () => read("student-4", `/api/submissions/${waiting}`);
      await until("the grade", async () => (await submission()).state === "done");
      assertKeeps(await submission(), { outcome: "graded", penaltyPercent: 20, score: 80 });
    });
  });
}

test("feedback and a summary are exported from the reports that 0.1.0 stored", (t) => {
  const { course, run } = upgraded(t, "database");
  run("gradebook study-room --out marks");
  const pages = unzipSync(readFileSync(join(course, "marks/feedback.zip")));
  const page = Object.entries(pages).find(([name]) => name.includes("student-3"))[1];
  assert.match(strFromU8(page), /2 people are in a room for 1\./);
  assert.match(readFileSync(join(course, "marks/summary.html"), "utf8"), /Every seat can be used/);
});

test("a regrade of 0.1.0's grades by the same checklist changes nothing", (t) => {
  assert.deepEqual(upgraded(t, "database").run("regrade barrier").differences, []);
});

test("a regrade of 0.1.0's grades by new weights shows the differences, and keeps the override", (t) => {
  const { course, run } = upgraded(t, "database");
  const checklist = join(course, "assignments/study-room/checklist.json");
  const text = readFileSync(checklist, "utf8");
  writeFileSync(
    checklist,
    text.replace('"points": 15', '"points": 35').replace('"points": 25', '"points": 5'),
  );
  const { differences } = run("regrade study-room");
  assertKeeps(
    differences.find(({ id }) => id === "student-2"),
    { before: 60, after: 76 },
  );
  // With no server started, the waiting file was graded by the checklist as 0.1.0 stored it.
  const scores = () => run("gradebook study-room").students.map(({ score }) => score);
  assert.deepEqual(scores(), [100, 60, 55, 80, null]);
  run("regrade study-room --apply");
  assert.deepEqual(scores(), [100, 76, 55, 80, null]);
});
