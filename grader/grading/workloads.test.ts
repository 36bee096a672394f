import assert from "node:assert/strict";
import { test } from "node:test";
import { ALL_REDUCTIONS, decodeSchedule, renderExplanation, replay, verify } from "../../engine/index.ts";
import { ROOM_MODEL, SMALL, modelled, room } from "../fixtures/modelled.ts";
import { CourseError, grade, scenarioSubject, studentAssignment } from "../index.ts";

const verdicts = ({ checks }) => checks.map(({ verdict }) => verdict).join(" ");
const LONG = { id: "long", title: "Long", shape: "long", arguments: [9], threads: { person: 14 } };
const STAY = { person: { count: 3, calls: "enter()" } };

const SPINNING = `export class Room {
  taken = new Atomic(0);
  constructor(private seats: number) {}
  enter() { for (;;) { const n = this.taken.load(); if (n < this.seats && this.taken.compareAndSwap(n, n + 1) === n) return; } }
  leave() { this.taken.fetchAndAdd(-1); }
}`;

for (const shape of ["free", "staged", "long"]) {
  const assignment = () =>
    modelled({ scenarios: [{ ...SMALL, shape, arguments: [2], threads: STAY, visits: 1 }] });
  const holds = shape === "long" ? "passed passed passed" : "proved proved proved";

  test(`in a ${shape} workload a caller may block or spin for as long as the model makes it wait`, () => {
    for (const source of [room(), SPINNING]) assert.equal(verdicts(grade(assignment(), source)), holds);
  });

  test(`in a ${shape} workload a caller that may go ahead must, and one that may not must not`, () => {
    const failed = (source) =>
      grade(assignment(), source).checks.flatMap(({ counterexample }) => counterexample?.property ?? []);
    assert.deepEqual(failed(room("1")), ["deadlock"]);
    assert.deepEqual(failed(SPINNING.replace("this.seats &&", "1 &&")), ["livelock"]);
    assert.deepEqual(failed(room("3")), ["invariant:capacity"]);
  });
}

test("a long workload leaves proved alone, and is listed apart", () => {
  const { checks } = grade(modelled({ scenarios: [SMALL, LONG] }), room());
  assert.equal(verdicts({ checks }), "proved proved proved");
  assert.match(
    checks[2].message,
    /^Holds in every schedule of: Small\. No violation in a few sampled schedules of: Long\.$/,
  );
  assert.deepEqual(
    checks[2].scenarios.map(({ sampled, gaps }) => [sampled, gaps]),
    [
      [undefined, []],
      [true, ["sampled"]],
    ],
  );
});

test("a failure in a long workload keeps only the calls that cause it, fits a screen, and replays", () => {
  const assignment = modelled({ scenarios: [SMALL, LONG] });
  const source = room("seats > 8 ? 12 : seats");
  const { counterexample } = grade(assignment, source).checks[2];
  const trace = replay(scenarioSubject(assignment, "long", source), decodeSchedule(counterexample.schedule));
  assert.deepEqual(trace.breaks, ["invariant:capacity"]);
  assert.equal(
    trace.steps.flatMap(({ actions }) => actions).filter(({ type }) => type === "call").length,
    10,
  );
  assert.ok(renderExplanation(counterexample.explanation).split("\n").length <= 40);
});

test("a staged call can race the one before it, unless races are off", () => {
  const racy = SPINNING.replace(
    /enter.*/,
    "enter() { while (this.taken.load() >= this.seats); this.taken.fetchAndAdd(1); }",
  );
  const capacity = (races) =>
    grade(modelled({ scenarios: [{ ...SMALL, shape: "staged", races }] }), racy).checks[2].verdict;
  assert.deepEqual([capacity(true), capacity(false)], ["failed", "proved"]);
});

test("no reduction changes a verdict in a workload", () => {
  const model = ROOM_MODEL.replace("this.people++", 'must("capacity", this.people > 0); this.people++');
  const none = Object.fromEntries(Object.keys(ALL_REDUCTIONS).map((name) => [name, false]));
  const sources = [
    room(),
    room("1"),
    room("3"),
    SPINNING,
    room().replace("this.free.signal();", ""),
    room().replace("signal()", "signal(2)"),
  ];
  for (const shape of ["free", "staged"]) {
    const assignment = modelled(
      { scenarios: [{ ...SMALL, shape, arguments: [2], threads: { person: 3 } }] },
      { "model.ts": model },
    );
    for (const source of sources) {
      const found = (reductions) => {
        const options = { properties: ["livelock", "starvation", "busy-wait"], reductions };
        return verify(scenarioSubject(assignment, "small", source), options)
          .findings.map(({ property }) => property)
          .sort();
      };
      assert.deepEqual(found({}), found(none), source);
    }
  }
});

test("no check earns points until one of the scenarios under needsAnyScenario works", () => {
  const scenarios = [SMALL, { ...SMALL, id: "two", title: "Two", arguments: [2], threads: STAY }];
  const assignment = modelled({ scenarios, needsAnyScenario: ["small", "two"] });
  assert.equal(grade(assignment, room("2")).score, 50);
  const { score, checks } = grade(assignment, room("9"));
  assert.deepEqual([score, checks[0].unmetScenarios], [0, ["Small, or Two"]]);
});

test("a harness takes the calls in the solution's place, and a student's copy has it", () => {
  const harness = "class Harness { room = new Solution(1); visit() { this.room.enter(); } }";
  const model = 'class Model { n = 0; visit() { rule("capacity", this.n++ === 0); } }';
  const whole = modelled(
    { harness: "harness.ts", roles: { person: "visit()" } },
    { "harness.ts": harness, "model.ts": model },
  );
  const assignment = studentAssignment(whole);
  assert.deepEqual([grade(assignment, room()).score, grade(assignment, room("2")).score], [100, 50]);
});

for (const [fault, from, to, message] of [
  ["throws", "this.people--", "this.crowd.pop()", /model\.ts:8:\d+: TypeError: .*this\.crowd/],
  ["lacks a method", "leave()", "go()", /model\.ts: The model has no method `leave`/],
  ["has no class", "class Model", "class Rules", /must declare a class called `Model`/],
  ["uses a primitive", "people = 0", "people = new Mutex()", /model\.ts:2:\d+: A model cannot use `Mutex`/],
  [
    "keeps state outside",
    "leave() { this.people--; }",
    "static n = 0; leave() { Model.n++; }",
    /fields of its instance/,
  ],
  ["never ends", "this.people--", "for (;;);", /model\.ts:8:\d+: The work limit/],
  [
    "shares an object with a later step",
    "this.people--",
    "const a = (this.a = []); return () => a.pop()",
    /later step/,
  ],
  ["gives a result that no check judges", "this.people--", "return this.people--", /"rules": \["results"\]/],
  ["gives one in a later step", "this.people--", "return () => this.people--", /"rules": \["results"\]/],
]) {
  test(`a model that ${fault} is the course's fault, and not the student's`, () => {
    const assignment = modelled({}, { "model.ts": ROOM_MODEL.replace(from, to) });
    assert.throws(
      () => grade(assignment, room()),
      (error) => error instanceof CourseError && message.test(error.message),
    );
  });
}

function bag(model, scenario) {
  const checks = [{ id: "results", title: "Results", points: 1 }];
  const roles = { user: ["add(item)", "drop()"] };
  const values = { item: [1, 2, 3, 4, 5, 6, 7, 8] };
  const scenarios = [{ id: "only", title: "Only", ...scenario }];
  return modelled({ methods: ["add", "drop"], roles, values, scenarios, checks }, { "model.ts": model });
}

test("sets and maps are compared by their contents, in any order", () => {
  const giving = (result) => `export class Room { add(item) { return ${result}; } drop() {} }`;
  const verdictOf = (expected, given) =>
    verdicts(grade(bag(giving(expected), { shape: "free", threads: { user: 1 } }), giving(given)));
  assert.equal(verdictOf("new Set([0, item])", "new Set([item, 0])"), "proved");
  assert.equal(verdictOf("new Set([0, item])", "new Set([0])"), "failed");
  assert.equal(verdictOf("new Map([[0, item]])", "new Map([[0, 1]])"), "failed");
  assert.equal(verdictOf("new Map()", "new Set()"), "failed");
});

test("a long workload drains what it has filled, though one role does both", () => {
  const stack = (slip) => `export class Room {
    items = []; most = 0;
    add(item) { this.most = Math.max(this.most, this.items.push(item)); }
    drop() { ${slip} return this.items.pop(); }
  }`;
  const assignment = bag(stack(""), { shape: "long", threads: { user: 1 } });
  const slip = "if (this.most > 200 && this.items.length === 1) return 0;";
  assert.deepEqual(
    [stack(""), stack(slip)].map((source) => verdicts(grade(assignment, source))),
    ["passed", "failed"],
  );
});

test("a long workload sees threads that poll under a lock", () => {
  const polling = `export class Room {
    mutex = new Mutex();
    constructor(private free: number) {}
    enter() { this.mutex.lock(); while (this.free === 0) { this.mutex.unlock(); this.mutex.lock(); } this.free--; this.mutex.unlock(); }
    leave() { this.mutex.lock(); this.free++; this.mutex.unlock(); }
  }`;
  const checks = [
    { id: "capacity", title: "Blocks", points: 1, properties: ["busy-wait"], rules: ["capacity"] },
  ];
  const [{ counterexample }] = grade(modelled({ scenarios: [LONG], checks }), polling).checks;
  assert.equal(counterexample.property, "busy-wait");
});

test("a student's copy has none of the values that only a hidden workload uses", () => {
  const hidden = { ...SMALL, id: "secret", hidden: true, threads: { person: "enter(code); leave()" } };
  const assignment = modelled({ values: { code: [987654] }, scenarios: [SMALL, hidden] });
  assert.match(JSON.stringify(assignment), /987654/);
  assert.doesNotMatch(JSON.stringify(studentAssignment(assignment)), /987654/);
});
