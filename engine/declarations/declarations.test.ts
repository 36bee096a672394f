import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { engineOutput } from "../compiler/fixtures/harness.ts";
import { API_NAMES, API_TYPES, MODEL_NAMES, SCENARIO_PARAMETERS } from "../compiler/names.ts";
import { compile, verify } from "../index.ts";
import { API_REFERENCE, DECLARATIONS } from "./index.ts";

const root = fileURLToPath(new URL("../..", import.meta.url));

/** What tsc says about these files, and about one more whose text is `source`. */
function typeErrors({ files = [], source = "", lib = ["ES2023"] }) {
  const folder = mkdtempSync(join(tmpdir(), "synclab-types-"));
  const compilerOptions = {
    lib,
    target: "ES2022",
    module: "ESNext",
    moduleDetection: "force",
    types: [],
    strict: true,
    useDefineForClassFields: false,
    noEmit: true,
  };
  writeFileSync(join(folder, "synclab.d.ts"), DECLARATIONS);
  writeFileSync(join(folder, "mine.ts"), source);
  writeFileSync(
    join(folder, "tsconfig.json"),
    JSON.stringify({ compilerOptions, files: ["synclab.d.ts", "mine.ts", ...files] }),
  );
  const tsc = spawnSync(process.execPath, [join(root, "node_modules/typescript/bin/tsc"), "-p", folder], {
    encoding: "utf8",
  });
  rmSync(folder, { recursive: true });
  return tsc.stdout + tsc.stderr;
}

test("the shipped solutions, starters, models and harnesses type-check against the declarations", () => {
  const folder = join(root, "assignments");
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" });
  const files = names.filter((name) => /solutions.+\.ts$|(starter|model|harness)\.ts$/.test(name));
  assert.ok(files.length > 20);
  assert.equal(typeErrors({ files: files.map((name) => join(folder, name)) }), "");
});

test("the names work without an import, beside the browser's own, and a misuse is a type error", () => {
  const source = `
    const flag: Atomic<boolean> = new Atomic(false);
    const thread: Thread<number> = spawn("t", () => choose(1, 2), { daemon: true });
    let maybe: number | undefined = [thread.join()].pop();
    assert(maybe !== undefined);
    console.log(maybe + 1, flag.testAndSet());
    new Semaphore(1).value;`;
  assert.match(
    typeErrors({ source, lib: ["ES2023", "DOM"] }),
    /^[^\n]*mine\.ts\(7,\d+\)[^\n]*'value' does not exist[^\n]*\n$/,
  );
});

test("the reference has exactly the names that the compiler accepts, in the same groups", () => {
  const namesIn = (group) =>
    API_REFERENCE.filter((entry) => entry.group === group)
      .map(({ name }) => name)
      .sort();
  assert.deepEqual(namesIn("primitive"), API_NAMES.primitives.toSorted());
  assert.deepEqual(namesIn("harmless"), API_NAMES.harmless.toSorted());
  assert.deepEqual(namesIn("scenario"), [...API_NAMES.scenario, ...SCENARIO_PARAMETERS].sort());
  assert.deepEqual([...namesIn("model"), "choose"].sort(), MODEL_NAMES.toSorted());
  assert.deepEqual(namesIn("type"), API_TYPES.toSorted());
});

test("every declared method exists at run time, under each of its spellings", () => {
  const argument = {
    Semaphore: "1",
    BinarySemaphore: "1",
    Condition: "new Mutex()",
    Atomic: "0",
    SemaphoreSet: "[1]",
  };
  const checks = API_REFERENCE.filter(({ kind }) => kind === "class").flatMap(({ name, members }) =>
    members.flatMap((member) =>
      [member.name, ...member.aliases].map(
        (method) =>
          `if (typeof new ${name}(${argument[name] ?? ""}).${method} !== "function") console.log("${name}.${method}");`,
      ),
    ),
  );
  assert.equal(engineOutput(checks.join("\n")), "");
});

test("the manual names the whole API, and its first program is proved right only with its lock", () => {
  const manual = readFileSync(join(root, "docs/language.md"), "utf8");
  const ofModels = readFileSync(join(root, "docs/models.md"), "utf8");
  const missing = API_REFERENCE.filter(({ group }) => group !== "type").flatMap(({ name, members, group }) =>
    [name, ...members.flatMap((member) => [member.name, ...member.aliases])].filter(
      (each) => !new RegExp(`\\b${each}\\b`).test(group === "model" ? ofModels : manual),
    ),
  );
  assert.deepEqual(missing, []);
  const source = /```ts\n([^]*?)```/.exec(manual)[1];
  const verdictOf = (text) => verify({ program: compile(text) }).verdictFor("fault");
  assert.deepEqual([source, source.replace(/guard\.\w+\(\);/g, "")].map(verdictOf), ["proved", "failed"]);
});
