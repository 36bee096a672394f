// What students may see. Results are rebuilt from the fields known to be safe, so a new field stays private.

import type { Assignment, Check } from "../checklist/checklist.ts";
import { type CheckResult, type Report, holds } from "./report.ts";
import { HIDDEN_MESSAGE, judgedBy, withPoints } from "./scoring.ts";
import { sum } from "./wording.ts";

function studentCheck(check: Check, visible: string[]): Check {
  if (!check.hidden) return { ...check, scenarios: check.scenarios.filter((id) => visible.includes(id)) };
  const { id, title, points } = check;
  return { id, title, points, needs: [], needsScenarios: [], hidden: true, properties: [], scenarios: [] };
}

/** The assignment without its hidden scenarios. Hidden checks keep their titles and worth, and are skipped. */
export function studentAssignment(assignment: Assignment): Assignment {
  const scenarios = assignment.checklist.scenarios.filter(({ hidden }) => !hidden);
  const visible = scenarios.map(({ id }) => id);
  const files = scenarios.flatMap(({ file, harness }) => (harness === undefined ? [file] : [file, harness]));
  const checks = assignment.checklist.checks.map((check) => studentCheck(check, visible));
  return {
    id: assignment.id,
    checklist: { ...assignment.checklist, scenarios, checks },
    sources: Object.fromEntries(files.map((file) => [file, assignment.sources[file]])),
    ...(assignment.retired?.scenarios.every(({ hidden }) => !hidden) && { retired: assignment.retired }),
    statement: assignment.statement,
    starter: assignment.starter,
  };
}

function outline(check: CheckResult, message: string): CheckResult {
  const { id, title, verdict, points, maxPoints, hidden, needs, unmetNeeds, unmetScenarios } = check;
  return {
    id,
    title,
    verdict,
    points,
    maxPoints,
    states: 0,
    message,
    hidden,
    needs,
    unmetNeeds,
    unmetScenarios,
    scenarios: [],
  };
}

function inVisibleScenarios(check: CheckResult): CheckResult {
  if (check.hidden) {
    return { ...outline(check, HIDDEN_MESSAGE), verdict: "skipped", needs: [], unmetScenarios: [] };
  }
  const visible = check.scenarios.filter(({ hidden }) => !hidden);
  const failsVisibly = visible.some(({ verdict }) => verdict === "failed");
  return judgedBy(failsVisibly ? check : outline(check, ""), visible);
}

function withHiddenVerdict(check: CheckResult): CheckResult {
  if (check.hidden)
    return outline(check, `This hidden check ${holds(check.verdict) ? "holds" : "does not hold"}.`);
  const seen = { ...inVisibleScenarios(check), verdict: check.verdict };
  if (seen.counterexample !== undefined) return seen;
  if (check.verdict === "failed") {
    return {
      ...seen,
      message: "It fails in a hidden scenario.",
      ...(check.hint !== undefined && { hint: check.hint }),
    };
  }
  const unproved = check.scenarios.some(
    ({ hidden, sampled, verdict }) => hidden && !sampled && verdict === "passed",
  );
  return unproved
    ? { ...seen, message: `${seen.message} The search of a hidden scenario was not complete.` }
    : seen;
}

/**
 * The report with no hidden scenario, fact or schedule. By default it tells nothing of how they went: hidden
 * checks are skipped, and visible ones are judged by the visible scenarios alone. With `hiddenResults`, the
 * verdicts and the score are the real ones.
 */
export function studentReport(report: Report, { hiddenResults = false } = {}): Report {
  if (report.status === "rejected") return report;
  const checks = withPoints(report.checks.map(hiddenResults ? withHiddenVerdict : inVisibleScenarios));
  return { ...report, score: sum(checks, ({ points }) => points), checks };
}
