// From verdicts in scenarios to verdicts, points and a score.

import type { Diagnostic } from "../../engine/index.ts";
import type { Assignment, Check, Checklist } from "../checklist/checklist.ts";
import { type CheckResult, type Report, type ScenarioResult, type Verdict, holds } from "./report.ts";
import { describeCoverage, sum } from "./wording.ts";

export const HIDDEN_MESSAGE = "This check is hidden. It is run when your work is marked.";

export function maxScore(checklist: Checklist): number {
  return sum(checklist.checks, ({ points }) => points);
}

export function skippedCheck({ id, title, points, hidden, needs }: Check, message: string): CheckResult {
  return {
    id,
    title,
    verdict: "skipped",
    points: 0,
    maxPoints: points,
    states: 0,
    message,
    hidden,
    needs,
    unmetNeeds: [],
    unmetScenarios: [],
    scenarios: [],
  };
}

function verdictOf(scenarios: ScenarioResult[]): Verdict {
  const worstFirst = ["failed", "skipped", "passed", "proved"] as const;
  const hasSearch = scenarios.some(({ sampled }) => !sampled);
  const counted = scenarios.filter(({ sampled, verdict }) => !(sampled && hasSearch && verdict === "passed"));
  return worstFirst.find((verdict) => counted.some((result) => result.verdict === verdict)) ?? "skipped";
}

/** The check as these scenarios judge it. Its message is replaced only if it holds. */
export function judgedBy(check: CheckResult, scenarios: ScenarioResult[]): CheckResult {
  const verdict = verdictOf(scenarios);
  const message = holds(verdict) ? describeCoverage(scenarios) : check.message;
  return { ...check, verdict, states: sum(scenarios, ({ states }) => states), message, scenarios };
}

/** A check earns its points if it holds and nothing that it needs has failed. */
export function withPoints(checks: CheckResult[]): CheckResult[] {
  const failed = checks.filter(({ verdict }) => verdict === "failed").map(({ id }) => id);
  return checks.map((check) => {
    const unmetNeeds = check.needs.filter((id) => id !== check.id && failed.includes(id));
    const earns = holds(check.verdict) && unmetNeeds.length === 0 && check.unmetScenarios.length === 0;
    return { ...check, unmetNeeds, points: earns ? check.maxPoints : 0 };
  });
}

export function reportOf(assignment: Assignment, checks: CheckResult[]): Report {
  return {
    version: 1,
    assignment: assignment.id,
    status: "graded",
    score: sum(checks, ({ points }) => points),
    maxScore: maxScore(assignment.checklist),
    diagnostics: [],
    checks,
  };
}

export function rejectedReport(assignment: Assignment, diagnostics: Diagnostic[]): Report {
  const checks = assignment.checklist.checks.map((check) =>
    skippedCheck(check, "Not run, as the file was rejected."),
  );
  return {
    ...reportOf(assignment, checks),
    status: "rejected",
    diagnostics: diagnostics.map(({ message, line, column }) => ({ message, line, column })),
  };
}
