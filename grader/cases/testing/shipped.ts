// What the tests of the shipped assignments share.

import assert from "node:assert/strict";
import { decodeSchedule, replay } from "../../../engine/index.ts";
import { readHeader } from "../../authoring/header.ts";
import { isSampled } from "../../grading/judge.ts";
import {
  type Assignment,
  type Report,
  grade,
  holds,
  loadCourse,
  packageRoot,
  readAssignment,
  scenarioSubject,
} from "../../node.ts";

export const SHIPPED = loadCourse(packageRoot()).assignments.map((entry) => ({
  entry,
  assignment: readAssignment(entry),
}));

export function shipped(id: string): Assignment {
  return SHIPPED.find(({ entry }) => entry.id === id)!.assignment;
}

/** Grades a file, and replays each counterexample from its token. */
export function gradeAndReplay(assignment: Assignment, source: string): Report {
  const report = grade(assignment, source);
  assert.deepEqual(report.diagnostics, []);
  for (const { id, verdict, counterexample } of report.checks) {
    if (verdict !== "failed") continue;
    assert.ok(counterexample, `${id} failed with no counterexample`);
    const { scenario, schedule, property } = counterexample;
    const { breaks } = replay(scenarioSubject(assignment, scenario, source), decodeSchedule(schedule));
    assert.ok(
      breaks.some((broken) => broken === property),
      `the schedule for ${id} does not break ${property}`,
    );
  }
  return report;
}

export function assertHeaderVerdicts(source: string, { checks }: Report): void {
  const header = readHeader(
    source,
    checks.map(({ id }) => id),
  );
  assert.deepEqual(header.faults, []);
  assert.ok(header.fails ?? header.holds, "the file has no header");
  for (const { id, verdict, message } of checks) {
    if (header.fails?.checks.includes(id)) assert.equal(verdict, "failed", `${id} should fail`);
    if (header.holds?.checks.includes(id)) assert.ok(holds(verdict), `${id} should hold: ${message}`);
  }
}

/** `unproved` matches the scenarios whose search cannot finish, as when a counter grows for ever. */
export function assertProved(report: Report, unproved = /^$/): void {
  for (const { id, scenarios, message } of report.checks) {
    for (const scenario of scenarios) {
      const expected = scenario.sampled === true || unproved.test(scenario.id) ? "passed" : "proved";
      assert.equal(scenario.verdict, expected, `${id} in ${scenario.id}: ${message}`);
    }
  }
  assert.equal(report.score, 100);
}

const briefReports = new Map<string, Report>();

/** Without its long workloads, and with small budgets. */
export function abridged(assignment: Assignment): Assignment {
  const { checklist } = assignment;
  const scenarios = checklist.scenarios
    .filter((scenario) => !isSampled(scenario))
    .map((scenario) => ({ ...scenario, budget: { states: 6000, adversarySteps: 0 } }));
  return { ...assignment, checklist: { ...checklist, scenarios } };
}

/**
 * For wrong files, of which there are many. One that only says what fails is judged by those checks alone. One that
 * also says what holds gets the abridged checklist, unless it needs more to fail. `validate --all` abridges nothing.
 */
export function gradeBriefly(assignment: Assignment, source: string): Report {
  const key = `${assignment.id}\n${source}`;
  if (!briefReports.has(key)) briefReports.set(key, briefReport(assignment, source));
  return briefReports.get(key)!;
}

function briefReport(assignment: Assignment, source: string): Report {
  const { checklist } = assignment;
  const header = readHeader(
    source,
    checklist.checks.map(({ id }) => id),
  );
  const isToFail = ({ id }: { id: string }): boolean => header.fails!.checks.includes(id);
  if (header.holds === undefined) {
    const checks = checklist.checks.map((check) => (isToFail(check) ? check : { ...check, scenarios: [] }));
    return gradeAndReplay({ ...assignment, checklist: { ...checklist, checks } }, source);
  }
  const report = gradeAndReplay(abridged(assignment), source);
  const hasShownAll = report.checks.filter(isToFail).every(({ verdict }) => verdict === "failed");
  return hasShownAll ? report : gradeAndReplay(assignment, source);
}
