import assert from "node:assert/strict";
import { test } from "node:test";
import { ROOM_MODEL, SMALL, modelled } from "../fixtures/modelled.ts";

const withThreads = (threads, more = {}) => ({ scenarios: [{ ...SMALL, threads, ...more }] });
const teamsOf = (threads, more) => modelled(withThreads(threads, more)).checklist.scenarios[0].workload.teams;

test("threads that use no id are one team, and others each have their own", () => {
  const teams = teamsOf({ person: 2, guest: { ids: [10, "x"], calls: "enter(id)" }, owner: "leave()" });
  assert.deepEqual(
    teams.map(({ names, id, role }) => [names, id, role]),
    [
      [["person 1", "person 2"], null, 0],
      [["guest 10"], 10, 1],
      [["guest x"], "x", 1],
      [["owner"], null, 2],
    ],
  );
});

test("an argument can be JSON, text in single quotes or a name, whatever separators it holds", () => {
  const [{ scripts }] = teamsOf(
    { one: ` enter( [1, {"a": ";"}], 'b, c)', -0.5, n ) ; ` },
    { values: { n: [1] } },
  );
  const args = [{ value: [1, { a: ";" }] }, { value: "b, c)" }, { value: -0.5 }, { name: "n" }];
  assert.deepEqual(scripts, [[{ method: "enter", args }]]);
});

const hundred = Array.from({ length: 101 }, (_, n) => n);
for (const [slip, changes, message, files] of [
  ["a model in version 1", { version: 1 }, /:2:3: .* need "version": 2/],
  ["no model", { model: undefined }, /Add "model": "model.ts"/],
  ["a missing model", { model: "modle.ts" }, /There is no file "modle.ts"/],
  ["an unknown shape", withThreads({ person: 2 }, { shape: "stage" }), /Did you mean "staged"/],
  ["no shape", withThreads({ person: 2 }, { shape: undefined }), /"shape" is missing/],
  ["an unknown role", withThreads({ persons: 2 }), /no role "persons". Did you mean "person"/],
  [
    "an unknown method",
    { roles: { person: "entre()" } },
    /"entre" is not one of "methods". Did you mean "enter"/,
  ],
  ["calls joined by a comma", { roles: { person: "enter(), leave()" } }, /is not a call/],
  ["a call with no brackets", { roles: { person: "enter" } }, /"enter" is not a call/],
  ["an argument with no values", withThreads({ one: "enter(size)" }), /no values for size/],
  ["an argument that is code", withThreads({ one: "enter(1 + 1)" }), /"1 \+ 1" is none/],
  [
    "too many arguments",
    withThreads({ one: "enter(a, b)" }, { values: { a: hundred, b: hundred } }),
    /10,000/,
  ],
  [
    "too many threads",
    withThreads({ person: 100, more: { count: 100, calls: "enter()" } }),
    /at most 128 threads/,
  ],
  ["calls in a free workload", withThreads({ person: 2 }, { calls: 5 }), /only for a long workload/],
  ["an unknown gate", { needsAnyScenario: ["smal"] }, /Did you mean "small"/],
  [
    "a rule that the model lacks",
    {},
    /rule "capacity", which the model does not state. Did you mean "capacty"/,
    { "model.ts": ROOM_MODEL.replace("capacity", "capacty") },
  ],
  [
    "a rule that no check judges",
    {},
    /states the rule "prompt", but no check judges it/,
    { "model.ts": ROOM_MODEL.replace("this.people++", 'must("prompt")') },
  ],
] as Array<[string, object, RegExp, Record<string, string>?]>) {
  test(`a checklist with ${slip} is refused at its line`, () => {
    assert.throws(
      () => modelled(changes, files),
      (error) => message.test(error.message) && /^checklist\.json:\d+:\d+: /.test(error.message),
    );
  });
}
