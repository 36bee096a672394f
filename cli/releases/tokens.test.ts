// Schedule tokens that release 0.1.0 printed, through the code of `synclab replay`.

import assert from "node:assert/strict";
import { test } from "node:test";
import { replayToken } from "../actions/replay-schedule.ts";
import { decodeSchedule, encodeSchedule, explain } from "../library.ts";
import { assertKeeps, pathOf, recorded } from "./fixtures/release.ts";

function assertReplays({ file, token, property, shows }) {
  const { trace, source, property: shown } = replayToken(pathOf(file), token);
  assert.equal(shown, property);
  const victims = trace.victims.map((thread) => trace.threads[thread].name);
  assertKeeps({ ...trace, victims, rounds: trace.cycle?.rounds }, shows);
  assert.match(explain(trace, { property, source }).headline, /\w/);
}

for (const saved of recorded("program-tokens.json")) {
  const { file, madeBy, token, property, queues, settings, shows } = saved;
  test(`a token from 0.1.0's ${madeBy} on ${file} shows ${property ?? JSON.stringify(shows.output)}`, () => {
    const schedule = decodeSchedule(token);
    assert.deepEqual([schedule.property, schedule.queues, schedule.settings], [property, queues, settings]);
    assert.deepEqual(decodeSchedule(encodeSchedule(schedule)), schedule);
    assertReplays(saved);
  });
}

// These name a scenario, and so replay against the course as it is shipped now.
for (const saved of recorded("grade-tokens.json")) {
  test(`a token from 0.1.0's report on ${saved.file} shows ${saved.property} in ${saved.scenario}`, () => {
    assert.equal(decodeSchedule(saved.token).label, saved.scenario);
    assertReplays(saved);
  });
}
