import assert from "node:assert/strict";
import { test } from "node:test";
import { compile } from "../compiler/index.ts";
import { Random } from "../random.ts";
import { invocationOf } from "./data.ts";
import { Model } from "./model.ts";
import { LOST, Referee } from "./referee.ts";

function refereeOf(body: string, args = [], known = []) {
  const module = compile(`class Model { ${body} }`, {
    origin: "scenario",
    asModel: true,
    className: "Model",
  });
  return new Referee(new Model(module), args, known);
}

/** Plays a history such as "a put 1; a returns; rest". Gives the broken rule, or else the situation. */
function play(referee, history: string) {
  const tickets = new Map();
  let situation = 0;
  for (const event of history.split("; ")) {
    const [thread, method, ...words] = event.split(" ");
    const values = words.map((word) => JSON.parse(word));
    let ruling;
    if (thread === "rest") ruling = referee.rest(situation);
    else if (method === "returns") ruling = referee.end(situation, tickets.get(thread), () => values[0]);
    else {
      const begun = referee.begin(situation, invocationOf(method, values));
      tickets.set(thread, begun.ticket);
      ruling = begun.situation;
    }
    if (typeof ruling !== "number") return { broken: ruling.rule, message: ruling.message };
    situation = ruling;
  }
  return { situation, isExcused: referee.excuses(situation) };
}

const QUEUE = `items = [];
  put(item) { rule("room", this.items.length < 2); this.items.push(item); }
  poll() { return this.items.shift(); }`;

/** Tries every order of the calls, and shares nothing with the referee. An open call may be left out. */
function isLinearizable(calls, items = []) {
  if (calls.every(({ end }) => end === Infinity)) return true;
  return calls.some((call) => {
    if (calls.some((other) => other.end < call.start)) return false;
    const fits = call.method === "put" ? items.length < 2 : call.end === Infinity || call.result === items[0];
    const next = call.method === "put" ? [...items, call.item] : items.slice(1);
    return (
      fits &&
      isLinearizable(
        calls.filter((other) => other !== call),
        next,
      )
    );
  });
}

test("on random histories, the referee accepts just what some order of the calls explains", () => {
  const random = new Random(7);
  const referee = refereeOf(QUEUE);
  const verdicts = { accepted: 0, refused: 0 };
  for (let round = 0; round < 1500; round++) {
    const [calls, open, events] = [[], new Map(), []];
    for (let time = 0; time < 13; time++) {
      const thread = `t${random.below(4)}`;
      const call = open.get(thread);
      if (call === undefined) {
        const begun = {
          method: random.pick(["put", "poll"]),
          item: 1 + random.below(2),
          start: time,
          end: Infinity,
        };
        open.set(thread, calls[calls.push(begun) - 1]);
        events.push(begun.method === "put" ? `${thread} put ${begun.item}` : `${thread} poll`);
      } else {
        Object.assign(call, {
          end: time,
          result: call.method === "put" ? undefined : random.pick([undefined, 1, 2]),
        });
        open.delete(thread);
        events.push(`${thread} returns${call.result === undefined ? "" : ` ${call.result}`}`);
      }
    }
    const accepted = play(referee, events.join("; ")).broken === undefined;
    assert.equal(accepted, isLinearizable(calls), events.join("; "));
    verdicts[accepted ? "accepted" : "refused"]++;
  }
  assert.ok(verdicts.accepted > 200 && verdicts.refused > 200, JSON.stringify(verdicts));
});

test("a wrong result is named with the right one, and undefined is a result like any other", () => {
  assert.deepEqual(play(refereeOf(QUEUE), "a put 1; a returns; a poll; a returns 2"), {
    broken: "results",
    message: "poll() returned 2, but it must return 1.",
  });
  assert.equal(play(refereeOf(QUEUE), "a poll; a returns 0").broken, "results");
});

test("a method that returns nothing accepts any result, and objects are compared by their contents", () => {
  assert.equal(play(refereeOf(QUEUE), 'a put 1; a returns "done"').broken, undefined);
  const referee = refereeOf("get() { return { b: [1, 2], a: null }; }");
  assert.equal(play(referee, 'x get; x returns {"a":null,"b":[1,2]}').broken, undefined);
  assert.equal(play(referee, 'x get; x returns {"a":null,"b":[2,1]}').broken, "results");
});

test("a call is excused while a rule makes it wait, and not once it may go ahead", () => {
  const full = "a put 1; a returns; a put 2; a returns; a put 3";
  assert.equal(play(refereeOf(QUEUE), full).isExcused, true);
  assert.equal(play(refereeOf(QUEUE), `${full}; b poll; b returns 1`).isExcused, false);
  assert.equal(play(refereeOf(QUEUE), `${full}; a returns`).broken, "room");
});

const GATE = `permits = 0;
  wait() { rule("permits", this.permits > 0); rule("order", ahead("wait").length === 0); must("prompt"); this.permits--; }
  signal() { this.permits++; }`;

test("calls are in order only once one has been seen waiting", () => {
  const serveSecond = "c signal; c returns; b returns";
  assert.equal(play(refereeOf(GATE), `a wait; b wait; rest; ${serveSecond}`).broken, undefined);
  assert.equal(play(refereeOf(GATE), `a wait; rest; b wait; ${serveSecond}`).broken, "order");
});

test("a call that must go ahead breaks its rule at a rest, and not before", () => {
  assert.equal(play(refereeOf(GATE), "a wait; c signal; c returns").broken, undefined);
  assert.equal(play(refereeOf(GATE), "a wait; c signal; c returns; rest").broken, "prompt");
});

test("where two rules could explain a failure, one that is known to be broken is blamed", () => {
  const history =
    "a wait; rest; b wait; rest; c wait; rest; s signal; s returns; s signal; s returns; b returns; c returns";
  assert.equal(play(refereeOf(GATE), history).broken, "permits");
  assert.equal(play(refereeOf(GATE, [], ["order"]), history).broken, "order");
});

test("calls that meet return only as a whole group, and those left over may wait", () => {
  const boat = 'meet("boats", { hacker: 4 }, { hacker: 2, serf: 2 });';
  const river = () => refereeOf(`hacker() { ${boat} } serf() { ${boat} }`);
  const four = "a hacker; b hacker; c hacker; d serf";
  assert.equal(play(river(), four).isExcused, true);
  assert.equal(play(river(), `${four}; a returns`).broken, "boats");
  assert.equal(play(river(), `${four}; e serf; a returns`).isExcused, false);
  const crossed = `${four}; e serf; a returns; c returns; d returns; e returns`;
  assert.equal(play(river(), crossed).isExcused, true);
  assert.equal(play(river(), `${crossed}; b returns`).broken, "boats");
});

test("a group's calls can exchange their arguments", () => {
  const swap =
    'swap(mine) { const [a, b] = meet("pairs", { swap: 2 }); return a.args[0] + b.args[0] - mine; }';
  assert.equal(play(refereeOf(swap), "a swap 1; b swap 2; a returns 2; b returns 1").broken, undefined);
  assert.equal(play(refereeOf(swap), "a swap 1; b swap 2; a returns 1").broken, "results");
});

test("a result that answer did not expect stands unless a rule refuses it", () => {
  const pick = 'pick() { const n = answer(2); rule("even", n % 2 === 0); return n; }';
  assert.equal(play(refereeOf(pick), "a pick; a returns 4").broken, undefined);
  assert.equal(play(refereeOf(pick), "a pick; a returns 3").broken, "even");
});

test("steps that are pinned happen at the call and at the return, and nowhere between", () => {
  const count = (pin) => `n = 0; next() { const mine = ++this.n; return ${pin}(() => mine); }`;
  assert.equal(play(refereeOf(count("")), "a next; b next; b returns 1").broken, undefined);
  assert.equal(play(refereeOf(count("atReturn")), "a next; b next; b returns 1").broken, "results");
});

test("the referee says so when too many calls overlap, and then holds nothing against the solution", () => {
  const referee = refereeOf(
    "items = []; put(item) { this.items.push(item); } poll() { return this.items.shift(); }",
  );
  const crowd = Array.from({ length: 8 }, (_, n) => `t${n} put ${n}`).join("; ");
  assert.equal(play(referee, `${crowd}; x poll; x returns 99`).situation, LOST);
  assert.equal(referee.hasLostTrack, true);
});

test("a later step's undefined is a result like any other, unless it only comes from a void method", () => {
  for (const step of ["() => this.items.pop()", "atReturn(() => this.items.pop())", "() => this.top()"]) {
    const referee = refereeOf(`items = []; top() { return this.items[0]; } pop() { return ${step}; }`);
    assert.equal(play(referee, "a pop; a returns 42").broken, "results", step);
  }
  const referee = refereeOf("n = 0; raise() { this.n++; } put() { return () => this.raise(); }");
  assert.equal(play(referee, "a put; a returns 42").broken, undefined);
});

for (const [body, message] of [
  ['go() { underWay("og"); }', /no method called "og"/],
  ['go() { waiting("og"); }', /no method called "og"/],
  ['go() { meet("pairs", { og: 2 }); }', /no method called "og"/],
  ['go() { meet("pairs", { go: 1, stay: 1 }); } stay() {}', /stay\(\), so that method must call `meet` too/],
  ['go() { return () => { meet("pairs", { go: 2 }); }; }', /first step/],
  ['go() { must("goes", "It waits."); }', /needs a boolean, not text/],
  ["go() { const next = (n) => () => next(n + 1); return next(0); }", /at most 100 steps/],
]) {
  test(`the model ${body} is refused, and no solution is blamed`, () => {
    assert.throws(() => play(refereeOf(body), "a go; b stay"), { name: "ModelError", message });
  });
}
