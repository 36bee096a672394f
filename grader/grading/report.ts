// The result of grading one file, as plain JSON. It holds no time and no path, so it is the same everywhere.

import type { Diagnostic, Explanation, Facts, Gap, Property } from "../../engine/index.ts";

export type Verdict = "proved" | "passed" | "failed" | "skipped";

export interface Counterexample {
  /** A token that replays to the violation. It names its assignment and scenario. */
  schedule: string;
  /** The id of the smallest scenario that fails. */
  scenario: string;
  scenarioTitle: string;
  /** "expect" if a measured fact is out of bounds; the schedule is then one that reaches the extreme. */
  property: Property | "expect";
  explanation: Explanation;
}

/** One check in one scenario. */
export interface ScenarioResult {
  id: string;
  title: string;
  hidden: boolean;
  /** Set for a long workload, of which only a few schedules are tried. It can fail a check, and never lowers "proved". */
  sampled?: true;
  /** "skipped" once the check has failed in an earlier scenario. */
  verdict: Verdict;
  states: number;
  adversarySteps: number;
  /** Why a "passed" is no proof. */
  gaps: Gap[];
  /** Present if the check has an `expect` or bounds waiting. */
  facts?: Facts;
}

export interface CheckResult {
  id: string;
  title: string;
  verdict: Verdict;
  points: number;
  maxPoints: number;
  /** Summed over its scenarios. Checks that share a scenario share its states. */
  states: number;
  /** What failed, or what was covered. `Backticks` surround names; splitCode finds them. */
  message: string;
  hidden: boolean;
  needs: string[];
  /** Those of `needs` that do not hold, and so keep this check from its points. */
  unmetNeeds: string[];
  /** The titles of the scenarios that must work, for this check to earn its points, and do not. */
  unmetScenarios: string[];
  /** The checklist's hint, if the check failed. */
  hint?: string;
  /** Present whenever the check failed, except where a student's view withholds a hidden scenario. */
  counterexample?: Counterexample;
  scenarios: ScenarioResult[];
}

export interface Report {
  version: 1;
  assignment: string;
  /** A rejected file scores 0, and every check is skipped. */
  status: "graded" | "rejected";
  score: number;
  maxScore: number;
  diagnostics: Diagnostic[];
  /** In the checklist's order. */
  checks: CheckResult[];
}

export interface GradeProgress {
  /** The title of the scenario being searched, or "" if it is hidden. */
  scenario: string;
  /** From 0. */
  index: number;
  count: number;
  /** In all scenarios so far. */
  states: number;
}

export interface GradeOptions {
  /** Called when a check's verdict is known, and again if a check that it needs fails later. */
  onCheck?: (result: CheckResult) => void;
  onProgress?: (progress: GradeProgress) => void;
  /** Stop at the first failure, for when only "is it right?" matters. Unfinished checks are skipped. */
  stopAtFirst?: boolean;
}

export function holds(verdict: Verdict): boolean {
  return verdict === "proved" || verdict === "passed";
}
