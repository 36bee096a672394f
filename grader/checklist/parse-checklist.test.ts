import assert from "node:assert/strict";
import { test } from "node:test";
import { API_NAMES, SIGNAL_DISCIPLINES, WAKE_POLICIES } from "../../engine/index.ts";
import schema from "./checklist.schema.json" with { type: "json" };
import { parseChecklist } from "./parse-checklist.ts";

const CHECKLIST = `{
  "version": 1,
  "title": "Lock",
  "class": "Lock",
  "methods": ["enter", "exit"],
  "scenarios": [
    { "id": "two", "title": "2 threads", "file": "lock.ts" },
    { "id": "three", "title": "3 threads", "file": "lock.ts" }
  ],
  "checks": [
    { "id": "progress", "title": "Progress", "points": 40, "properties": ["deadlock"] },
    { "id": "alone", "title": "Alone", "points": 60, "properties": ["invariant:alone"] }
  ]
}`;
const SCENARIO = `// invariant("only in a comment", true)
invariant("alone", inside === 1);
measure("inside", inside);`;

function parse(text, scenario = SCENARIO) {
  return parseChecklist(text, "checklist.json", (file) => (file === "lock.ts" ? scenario : undefined));
}

function edited(from, to) {
  assert.ok(CHECKLIST.includes(from));
  return CHECKLIST.replace(from, to);
}

const expecting = (expect) => `"points": 40, "expect": ${JSON.stringify(expect)}`;
const measuring = (name, rule) => expecting({ properties: { measures: { properties: { [name]: rule } } } });

const SLIPS = [
  ["a missing comma", '"Lock",\n  "class"', '"Lock"\n  "class"', /^4:3: A comma is missing/],
  ["a curly quote", '"title": "Lock"', '"title": “Lock”', /^3:12: This is a curly quote/],
  ["a Markdown fence", "{", "```json\n{", /^1:1: This is a Markdown fence/],
  ["single quotes", '"title": "Lock"', `"title": 'Lock'`, /^3:12: 'Lock' is not JSON/],
  ["a field given twice", '"points": 40', '"points": 40, "points": 4', /^11:60: "points" is given twice/],
  [
    "a misspelt field",
    '"points": 40',
    '"piont": 40',
    /^11:46: "piont" is not a field here. Did you mean "points"\?$/,
  ],
  [
    "a missing field",
    '"class": "Lock",',
    "",
    /^1:1: "class" is missing. The class that a solution exports.$/,
  ],
  ["a number in quotes", "40", '"40"', /^11:46: "points" must be a number, not "40". Take the quotes away.$/],
  ["a bare item", '["deadlock"]', '"deadlock"', /^11:60: .* Write \["deadlock"\].$/],
  [
    "a misspelt property",
    '"deadlock"',
    '"deadlok"',
    /^11:75: "deadlok" is not a property. Did you mean "deadlock"\?$/,
  ],
  [
    "a misspelt primitive",
    '"version": 1,',
    '"version": 1, "allow": ["semaphore"],',
    /^2:27: .* Did you mean "Semaphore"\?$/,
  ],
  ["brackets after a method", '"enter"', '"enter()"', /^5:15: .* with no brackets.$/],
  ["a newer format", '"version": 1,', '"version": 3, "new": true,', /^2:3: .* needs a newer synclab.$/],
  ["a missing scenario file", '"lock.ts" },', '"lok.ts" },', /^7:42: There is no file "lok.ts"/],
  ["a repeated id", '"id": "three"', '"id": "two"', /^8:7: The id "two" is used twice/],
  [
    "an unknown need",
    '"points": 60',
    '"points": 60, "needs": ["progres"]',
    /^12:64: .* Did you mean "progress"\?$/,
  ],
  [
    "an unknown scenario",
    '"points": 60',
    '"points": 60, "scenarios": ["tow"]',
    /^12:68: .* Did you mean "two"\?$/,
  ],
  ["a check of nothing", '["deadlock"]', "[]", /^11:5: "progress" checks nothing/],
  [
    "a misspelt invariant",
    "invariant:alone",
    "invariant:aloen",
    /^12:54: No scenario .* Did you mean "alone"\?$/,
  ],
  [
    "an invariant that nobody judges",
    "invariant:alone",
    "fault",
    /^7:42: .* "alone", but no check judges it/,
  ],
  [
    "a misspelt fact",
    '"points": 40',
    expecting({ required: ["overtakingbound"] }),
    /Did you mean "overtakingBound"\?$/,
  ],
  [
    "a misspelt measure",
    '"points": 40',
    measuring("insde", { required: ["max"] }),
    /Did you mean "inside"\?$/,
  ],
  ["a misspelt keyword", '"points": 40', measuring("inside", { maximun: 1 }), /Did you mean "maximum"\?$/],
  [
    "a bound on no number",
    '"points": 40',
    measuring("inside", { maximum: 1 }),
    /"maximum" must stand on a number/,
  ],
  [
    "a visible check that needs a hidden one",
    '["deadlock"] },\n    { "id": "alone",',
    '["deadlock"], "needs": ["alone"] },\n    { "id": "alone", "hidden": true,',
    /^11:88: .* would give the result away.$/,
  ],
  ["deep nesting", "40", "[".repeat(50_000), /^11:\d+: Brackets nest more than 100 deep.$/],
];

for (const [slip, from, to, expected] of SLIPS) {
  test(`${slip} is reported once, with its place and a fix`, () => {
    assert.throws(
      () => parse(edited(from, to)),
      (error) => {
        assert.equal(error.name, "CourseError");
        assert.match(error.message.split("\n")[0].replace("checklist.json:", ""), expected);
        assert.equal(new Set(error.problems.map(({ line }) => line)).size, 1);
        return true;
      },
    );
  });
}

test("a checklist's defaults are filled in", () => {
  const { checklist, sources } = parse(edited('"version": 1,', '"version": 1, "budget": { "states": 50 },'));
  assert.deepEqual(sources, { "lock.ts": SCENARIO });
  assert.deepEqual(checklist.checks[0].scenarios, ["two", "three"]);
  assert.deepEqual(checklist.scenarios[1].budget, { states: 50 });
  assert.ok(checklist.allow.includes("Monitor") && !checklist.allow.includes("atomic"));
});

test("comments, trailing commas, tabs and non-breaking spaces change nothing", () => {
  const untidy = edited('"exit"]', '"exit",] /* both */')
    .replace("{", "{ // A lock.")
    .replace(/^ /gm, "\u00a0\t");
  assert.deepEqual(parse(untidy), parse(CHECKLIST));
});

test("an invariant whose name is computed is taken on trust", () => {
  assert.equal(parse(CHECKLIST, "invariant(parameters.name, ok);").checklist.checks.length, 2);
});

test("a scenario that only hidden checks name is hidden, though a visible check takes every scenario", () => {
  const text = edited('"points": 60', '"points": 60, "hidden": true, "scenarios": ["three"]');
  const hiddenIn = (json) => parse(json).checklist.scenarios.map(({ hidden }) => hidden);
  assert.deepEqual(hiddenIn(text), [false, true]);
  assert.deepEqual(hiddenIn(text.replace('"id": "three"', '"id": "three", "hidden": false')), [false, false]);
});

test("the published schema offers exactly what the engine has", () => {
  const settings = schema.definitions.scenario.properties.settings.properties;
  assert.deepEqual(new Set(schema.properties.allow.items.enum), new Set(API_NAMES.primitives));
  assert.deepEqual(settings.wake.enum, WAKE_POLICIES);
  assert.deepEqual(settings.signal.enum, SIGNAL_DISCIPLINES);
});
