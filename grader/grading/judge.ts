// Reads one check's verdict in one scenario off the search of that scenario.

import {
  type Gap,
  type Property,
  type Schedule,
  type Subject,
  type Verification,
  encodeSchedule,
  explain,
  replay,
  runRandom,
} from "../../engine/index.ts";
import type { Check, Scenario } from "../checklist/checklist.ts";
import { expectedFacts } from "../checklist/expected-facts.ts";
import { type Miss, findMiss } from "./expectation.ts";
import type { Counterexample, ScenarioResult } from "./report.ts";

/** No scenario can break an invariant with no name, so its gaps are those of the search itself. */
export const UNBREAKABLE: Property = "invariant:";
const EXAMPLE_STEPS = 200;

export interface Judgement {
  result: ScenarioResult;
  counterexample?: Counterexample;
}

export interface Search {
  scenario: Scenario;
  /** "ASSIGNMENT/SCENARIO", so that a token says what it replays against. */
  label: string;
  subject: Subject;
  verification: Verification;
}

/** What the engine must look for, so that the check can be judged. */
export function propertiesFor(check: Check): Property[] {
  const needsBound = expectedFacts(check.expect ?? {}).some(([name]) => name === "overtakingBound");
  return needsBound ? [...check.properties, "unbounded-waiting"] : check.properties;
}

export function isSampled({ workload }: Scenario): boolean {
  return workload?.shape === "long";
}

export function notSearched(scenario: Scenario): ScenarioResult {
  const { id, title, hidden } = scenario;
  const sampled = isSampled(scenario) && { sampled: true as const };
  return { id, title, hidden, ...sampled, verdict: "skipped", states: 0, adversarySteps: 0, gaps: [] };
}

function counterexampleOf(
  { scenario, label, subject }: Search,
  schedule: Schedule,
  property?: Property,
): Counterexample {
  return {
    schedule: encodeSchedule({ ...schedule, label }),
    scenario: scenario.id,
    scenarioTitle: scenario.title,
    property: property ?? "expect",
    explanation: explain(replay(subject, schedule), { property, source: subject.solution?.source }),
  };
}

/** Shows the schedule that reaches the extreme. If no schedule measures the fact, any one shows that. */
function counterexampleToExpectation(search: Search, { fact, message }: Miss): Counterexample {
  const { verification, subject } = search;
  const schedule =
    (fact && verification.witness(fact)) ?? runRandom(subject, { seed: 0, maxSteps: EXAMPLE_STEPS }).schedule;
  const counterexample = counterexampleOf(search, schedule);
  return { ...counterexample, explanation: { ...counterexample.explanation, headline: message } };
}

function findCounterexample(check: Check, search: Search, gaps: Gap[]): Counterexample | undefined {
  const { findings, facts } = search.verification;
  for (const property of check.properties) {
    const finding = findings.find((found) => found.property === property);
    if (finding !== undefined) return counterexampleOf(search, finding.schedule, property);
  }
  const miss = check.expect && findMiss(check.expect, facts, gaps.length === 0);
  return miss && counterexampleToExpectation(search, miss);
}

export function judge(check: Check, search: Search): Judgement {
  const { verification } = search;
  const properties = propertiesFor(check);
  const covered = check.expect === undefined ? properties : [...properties, UNBREAKABLE];
  const gaps = [...new Set(covered.flatMap((property) => verification.gapsFor(property)))];
  const counterexample = findCounterexample(check, search, gaps);
  const hasFacts =
    !isSampled(search.scenario) && (check.expect !== undefined || properties.includes("unbounded-waiting"));
  const { measures, overtakingBound } = verification.facts;
  const result: ScenarioResult = {
    ...notSearched(search.scenario),
    verdict: counterexample ? "failed" : gaps.length > 0 ? "passed" : "proved",
    states: verification.states,
    adversarySteps: verification.adversarySteps,
    gaps: counterexample ? [] : gaps,
    ...(hasFacts && {
      facts: { measures, ...(properties.includes("unbounded-waiting") && { overtakingBound }) },
    }),
  };
  return { result, counterexample };
}
