// Tests an assignment against its own solutions, starter and mistakes.

import { join } from "node:path";
import { decodeSchedule, replay } from "../../engine/index.ts";
import type { Assignment } from "../checklist/checklist.ts";
import { CourseError, type Problem } from "../checklist/course-error.ts";
import {
  RETIRED_CHECKLIST,
  assignmentPath,
  isReplaced,
  isRetiredInForce,
  readAssignment,
} from "../course/assignments.ts";
import type { AssignmentEntry } from "../course/course.ts";
import { shortPath } from "../course/files.ts";
import { Programs } from "../grading/programs.ts";
import type { Report } from "../grading/report.ts";
import { scenarioNamed, scenarioSubject } from "../grading/subject.ts";
import { listOf } from "../grading/wording.ts";
import { missingShapes, unjudgedRequests } from "./blind-spots.ts";
import { upsideDownCredit } from "./credit.ts";
import { guessedEncodings } from "./encodings.ts";
import { type Example, problemsOf, readExamples } from "./examples.ts";
import { type MutationResult, testMutants } from "./mutants/test-mutants.ts";

/** A pool's `grade`, or anything like it. */
export type Grader = (
  assignment: Assignment,
  source: string,
  options: { stopAtFirst: boolean },
) => Promise<Report>;

export interface GradedExample {
  kind: Example["kind"];
  file: string;
  status: Report["status"];
  score: number;
  maxScore: number;
  failed: string[];
  /** The checks that passed with no proof. */
  unproved: string[];
  /** Whether it got what a file of its kind must. */
  ok: boolean;
}

export interface Validation {
  assignment: string;
  /** "rejected" if its checklist or a scenario is broken, so that no grade means anything. */
  status: "valid" | "invalid" | "rejected";
  examples: GradedExample[];
  problems: Problem[];
  /** Worth a look, but not wrong. */
  notes: Problem[];
  /** Left out unless they were asked for and every solution has full marks. */
  mutants?: MutationResult;
}

/** More than this share for handing in the starter suggests checks that doing nothing can pass. */
const STARTER_SHARE = 0.2;

export async function validateAssignment(
  entry: AssignmentEntry,
  grade: Grader,
  { mutants = false }: { mutants?: boolean } = {},
): Promise<Validation> {
  try {
    return await validate(entry, grade, mutants);
  } catch (thrown) {
    // A model can go wrong in the middle of a grade, which a pool reports as a fault with that cause.
    const error = thrown instanceof Error && thrown.cause instanceof CourseError ? thrown.cause : thrown;
    if (!(error instanceof CourseError)) throw error;
    return { assignment: entry.id, status: "rejected", examples: [], problems: error.problems, notes: [] };
  }
}

async function validate(entry: AssignmentEntry, grade: Grader, withMutants: boolean): Promise<Validation> {
  const assignment = readAssignment(entry);
  const pathTo = (name: string): string => pathOf(entry, name);
  new Programs(assignment, pathTo).check();
  const solutions = readExamples(entry, "solution");
  const starter: Example = {
    kind: "starter",
    name: "starter.ts",
    file: pathOf(entry, "starter.ts"),
    source: assignment.starter,
  };
  const graded = await Promise.all(
    [...solutions, starter, ...readExamples(entry, "mistake")].map(async (example) => {
      const report = await grade(assignment, example.source, { stopAtFirst: false });
      return { example, report, problems: problemsOf(example, report) };
    }),
  );
  for (const { example, report } of graded.slice(0, solutions.length)) {
    refuseScenarioFault(entry, assignment, example, report);
  }
  const isExcused = ({ example }: { example: Example }): boolean =>
    example.kind === "mistake" && outdatesMistakes(entry, assignment);
  const examples = graded.map((result) =>
    summarise(result.example, result.report, result.problems.length === 0 || isExcused(result)),
  );
  const problems = graded.filter((result) => !isExcused(result)).flatMap((result) => result.problems);
  const right = graded.find(
    ({ example, problems: found }) => example.kind === "solution" && found.length === 0,
  );
  const shownFiles = ["checklist.json", "statement.md", "starter.ts", ...Object.keys(assignment.sources)];
  const notes = [
    ...guessedEncodings(shownFiles.map((name) => pathOf(entry, name))),
    ...graded.flatMap(({ example, report }) => notesOn(example, report)),
    ...untriedChecks(entry, assignment, examples),
    ...graded.filter(isExcused).flatMap((result) => result.problems),
    ...upsideDownCredit(graded),
    ...missingShapes(assignment, pathTo("checklist.json")),
    ...(right === undefined ? [] : unjudgedRequests(assignment, right.example.source, pathTo)),
    ...retirementNote(entry, assignment),
  ];
  if (solutions.length === 0) {
    const message =
      "There is no reference solution, so nothing shows that full marks can be had. Put one here.";
    problems.unshift({ file: pathOf(entry, "solutions"), message });
  }
  const canMutate = withMutants && examples.every(({ kind, ok }) => ok || kind !== "solution");
  const tested = canMutate ? await testMutants(entry, assignment, solutions, grade) : undefined;
  problems.push(...(tested?.problems ?? []));
  notes.push(...(tested?.notes ?? []));
  const hasNewSurvivor = tested?.result.survivors.some(({ reason }) => reason === undefined);
  const status = problems.length > 0 || hasNewSurvivor ? "invalid" : "valid";
  return {
    assignment: entry.id,
    status,
    examples,
    problems,
    notes,
    ...(tested && { mutants: tested.result }),
  };
}

/** The shipped mistakes declare what the shipped checklist finds. One that a course kept from before finds less. */
function outdatesMistakes(entry: AssignmentEntry, { checklist }: Assignment): boolean {
  const isShipped = assignmentPath(entry, RETIRED_CHECKLIST) !== undefined;
  return isShipped && checklist.version === 1 && !isReplaced(entry, "mistakes");
}

function retirementNote(entry: AssignmentEntry, assignment: Assignment): Problem[] {
  const replaced = Object.keys(assignment.sources).find((name) => isReplaced(entry, name));
  const message =
    "This file replaces a scenario that synclab has retired, so the assignment is graded by its earlier checklist, which catches less. Remove the file to have it judged by its model.";
  return isRetiredInForce(entry, assignment) && replaced !== undefined
    ? [{ file: pathOf(entry, replaced), message }]
    : [];
}

function pathOf(entry: AssignmentEntry, name: string): string {
  return shortPath(assignmentPath(entry, name) ?? join(entry.folders[0], name));
}

/** A fault in a scenario's own code fails every file alike, so it is reported once, where it is. */
function refuseScenarioFault(
  entry: AssignmentEntry,
  assignment: Assignment,
  solution: Example,
  report: Report,
): void {
  const fault = report.checks.find((check) => check.counterexample?.property === "fault")?.counterexample;
  if (fault === undefined) return;
  const subject = scenarioSubject(assignment, fault.scenario, solution.source);
  const { violation } = replay(subject, decodeSchedule(fault.schedule));
  if (violation?.place?.origin !== "scenario") return;
  const scenario = scenarioNamed(assignment, fault.scenario)!;
  const file = scenario.workload === undefined ? scenario.file : scenario.harness;
  // The lines past a harness's end are those of the code that makes a workload's calls.
  const isInFile = file !== undefined && violation.place.line <= assignment.sources[file].split("\n").length;
  if (!isInFile) return;
  const { line, column } = violation.place;
  const message = `The scenario "${fault.scenario}" goes wrong here, with ${solution.name}: ${violation.message}`;
  throw new CourseError([{ file: pathOf(entry, file), line, column, message }]);
}

function checksWith(verdict: string, { checks }: Report): string[] {
  return checks.filter((check) => check.verdict === verdict).map(({ id }) => id);
}

function summarise({ kind, file }: Example, report: Report, ok: boolean): GradedExample {
  const { status, score, maxScore } = report;
  return {
    kind,
    file,
    status,
    score,
    maxScore,
    failed: checksWith("failed", report),
    unproved: checksWith("passed", report),
    ok,
  };
}

function quoted(ids: string[]): string {
  return listOf(ids.map((id) => `"${id}"`));
}

function notesOn({ kind, file }: Example, report: Report): Problem[] {
  const { score, maxScore, diagnostics } = report;
  const unproved = checksWith("passed", report);
  if (kind === "solution" && score === maxScore && unproved.length > 0) {
    return [
      {
        file,
        message: `Only passed, not proved: ${quoted(unproved)}. Shrink the scenarios, or raise their budget.`,
      },
    ];
  }
  if (kind !== "starter") return [];
  if (score > maxScore * STARTER_SHARE && score < maxScore) {
    const earning = report.checks.filter(({ points }) => points > 0).map(({ id }) => id);
    const message = `The untouched starter earns ${score} of ${maxScore}, from ${quoted(earning)}. Make those checks need one that it fails.`;
    return [{ file, message }];
  }
  return diagnostics.map((found) => ({
    file,
    ...found,
    message: `The starter is rejected as it stands. ${found.message}`,
  }));
}

function untriedChecks(
  entry: AssignmentEntry,
  { checklist }: Assignment,
  examples: GradedExample[],
): Problem[] {
  // Any scenario catches an exception, so a check for faults alone needs no mistake to show it.
  const untried = checklist.checks
    .filter(
      ({ properties, expect }) => expect !== undefined || properties.some((property) => property !== "fault"),
    )
    .map(({ id }) => id)
    .filter((id) => !examples.some(({ failed }) => failed.includes(id)));
  const message = `No mistake fails ${quoted(untried)}. Add one, to show that the scenarios can catch it.`;
  return untried.length > 0 ? [{ file: pathOf(entry, "mistakes"), message }] : [];
}
