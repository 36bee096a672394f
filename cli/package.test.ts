// The package as users get it: packed, and installed outside the checkout.

import assert from "node:assert/strict";
import { execSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  readdirSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { after, before, test } from "node:test";
import { fileURLToPath } from "node:url";
import { followGuide, type Run } from "./fixtures/follow-guide.ts";

const checkout = fileURLToPath(new URL("..", import.meta.url));
const home = mkdtempSync(join(tmpdir(), "synclab package "));
const installed = join(home, "node_modules", "synclab");
const bin = join(installed, "dist", "synclab.cjs");
const tsc = join(checkout, "node_modules", "typescript", "bin", "tsc");

const run: Run = ([program, ...words], cwd) =>
  spawnSync(process.execPath, program === "synclab" ? [bin, ...words] : words, {
    cwd,
    encoding: "utf8",
    env: { ...process.env, NO_COLOR: "1" },
  });

function succeed(words: string[], cwd = home) {
  const { status, stdout, stderr } = run(words, cwd);
  assert.equal(status, 0, stdout + stderr);
  return stdout;
}

/** A course with the assignment that `new` makes, and nothing else. */
function smallCourse(name: string) {
  const course = join(home, name);
  succeed(["synclab", "init", name]);
  succeed(["synclab", "new", "room"], course);
  const file = { version: 1, title: "Small", lessons: { take: [] }, assignments: { take: [] } };
  writeFileSync(join(course, "course.json"), JSON.stringify(file));
  return course;
}

const npm = (command: string, cwd = home) =>
  execSync(`npm ${command}`, { cwd, encoding: "utf8", stdio: "pipe" });

before(() => {
  // `npm test` has built dist/ already, and other tests are using it.
  npm(`pack --ignore-scripts --pack-destination "${home}"`, checkout);
  const [tarball] = readdirSync(home);
  writeFileSync(join(home, "package.json"), '{ "private": true, "type": "module" }');
  npm(`install --prefer-offline --no-audit --no-fund --engine-strict ./${tarball}`);
});
after(() => rmSync(home, { recursive: true, force: true }));

test("npm links the command, and the package holds schemas and licences but no tests", () => {
  const { version } = JSON.parse(readFileSync(join(checkout, "package.json"), "utf8"));
  const files = readdirSync(installed, { recursive: true, encoding: "utf8" });
  assert.equal(npm("exec --offline -- synclab --version").trim(), version);
  assert.deepEqual(
    files.filter((file) => /\.test\.ts$|fixtures|\.(stamp|stage|cache)/.test(file)),
    [],
  );
  for (const format of ["checklist", "course", "mutants"]) {
    assert.match(createRequire(join(home, "any.js"))(`synclab/${format}.schema.json`).title, /versions? 1/);
  }
  const licences = readFileSync(join(installed, "dist", "third-party-licences.txt"), "utf8");
  for (const name of ["@babel/parser", "fastify", "@codemirror/view"])
    assert.ok(licences.includes(`${name} `), name);
});

test("the authoring guide works as it is written, and an editor finds no fault in its files", () => {
  const commands = followGuide("authoring.md", home, run);
  const used = new Set(commands.flatMap((command) => /^synclab (\w+)/.exec(command)?.[1] ?? []));
  assert.deepEqual([...used], ["init", "new", "validate", "grade", "build"]);

  const course = join(home, "os-course");
  succeed(["node", tsc, "--project", course]);
  const site = readdirSync(join(course, "_site"), { recursive: true, encoding: "utf8" })
    .filter((file) => /\.(html|json|js|ts)$/.test(file))
    .map((file) => readFileSync(join(course, "_site", file), "utf8"))
    .join("\n");
  assert.ok(site.includes("2 molecules and spare atoms"));
  for (const secret of ["A flood of atoms", "this.places"]) assert.ok(!site.includes(secret), secret);

  for (const id of ["building-water", "concurrent-set"]) {
    const text = ["model.ts", "checklist.json"].map((file) =>
      readFileSync(join(course, "assignments", id, file), "utf8"),
    );
    assert.ok(text.join("").trimEnd().split("\n").length <= 40, `${id} takes over 40 lines`);
  }
});

test("it grades a folder of submissions", () => {
  const course = smallCourse("batch");
  const room = join(course, "assignments", "room");
  mkdirSync(join(course, "in"));
  cpSync(join(room, "solutions", "semaphore.ts"), join(course, "in", "student-01.ts"));
  cpSync(join(room, "mistakes", "one-at-a-time.ts"), join(course, "in", "student-02.ts"));
  succeed(["synclab", "batch", "room", "in", "--out", "marks"], course);
  const grades = readFileSync(join(course, "marks", "grades.csv"), "utf8");
  assert.match(grades, /^student-01,.*,100,100,graded/m);
  assert.match(grades, /^student-02,.*,15,100,graded/m);
  succeed(["node", tsc, "--project", course]);
});

test("its server starts and answers", async (t) => {
  const server = spawn(process.execPath, [bin, "serve", "--data", "data", "--port", "0"], {
    cwd: smallCourse("serve"),
    stdio: ["ignore", "pipe", "inherit"],
  });
  const closed = once(server, "close");
  t.after(() => server.kill() && closed);
  let address: string | undefined;
  for await (const line of createInterface(server.stdout)) {
    address = /http:\/\/(127\.0\.0\.1|localhost):\d+/.exec(line)?.[0];
    if (address) break;
  }
  server.stdout.resume();
  assert.equal((await fetch(`${address}/healthz`)).status, 200);
});

test("outside a course, new says how to make one and leaves the package alone", () => {
  const { status, stderr } = run(["synclab", "new", "room"], home);
  assert.equal(status, 2);
  assert.match(stderr, /synclab init FOLDER/);
  assert.ok(!existsSync(join(installed, "assignments", "room")));
});

test("the library runs its page's example, and exports just what that page lists", () => {
  assert.deepEqual(followGuide("library.md", home, run), ["node script.mjs"]);
  const listing = 'console.log(Object.keys(await import("./node_modules/synclab/dist/library.mjs")).join())';
  const exported = succeed(["node", "--input-type=module", "-e", listing]).trim().split(",");
  // Names may be added here, but never taken away.
  assert.deepEqual(exported, [
    "CourseError",
    "GRADER_VERSION",
    "Rejection",
    "ScheduleError",
    "compile",
    "decodeSchedule",
    "encodeSchedule",
    "explain",
    "grade",
    "listOutcomes",
    "loadAssignment",
    "loadCourse",
    "readSource",
    "renderExplanation",
    "replay",
    "runRandom",
    "scenarioSubject",
    "studentReport",
    "verify",
  ]);
  const page = readFileSync(join(checkout, "docs", "library.md"), "utf8");
  for (const name of exported) assert.match(page, new RegExp(`\`${name}[\`(]`));
});

test("a script and a student's file both type-check against it, with no other package", () => {
  const folder = join(home, "typed");
  cpSync(join(checkout, "cli", "fixtures", "typed"), folder, { recursive: true });
  for (const resolution of [
    ["nodenext", "nodenext"],
    ["esnext", "bundler"],
  ]) {
    succeed([
      "node",
      tsc,
      "--project",
      folder,
      "--module",
      resolution[0],
      "--moduleResolution",
      resolution[1],
    ]);
  }
});

test("a program given to Node itself is told to use synclab run", () => {
  const program = 'import { Semaphore } from "synclab"; new Semaphore(1);';
  assert.match(
    run(["node", "--input-type=module", "-e", program], home).stderr,
    /Semaphore works only .* synclab run FILE/,
  );
});
