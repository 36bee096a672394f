// The grader's public face. It uses no Node or DOM API; node.ts adds what needs files.

export type { Assignment, Check, Checklist, Scenario } from "./checklist/checklist.ts";
export { closest } from "./checklist/closest.ts";
export { CourseError, type Problem, describeProblem } from "./checklist/course-error.ts";
export type { AssignmentEntry, Course, LessonEntry, ProblemSet } from "./course/course.ts";
export { FileError } from "./files/file-error.ts";
export { MAX_SOURCE_BYTES, type SourceFile, readSource } from "./files/source.ts";
export { decodeText, doubtfulLine } from "./files/text.ts";
export { grade } from "./grading/grade.ts";
export {
  type CheckResult,
  type Counterexample,
  type GradeOptions,
  type GradeProgress,
  type Report,
  type ScenarioResult,
  type Verdict,
  holds,
} from "./grading/report.ts";
export { maxScore, rejectedReport } from "./grading/scoring.ts";
export { studentAssignment, studentReport } from "./grading/student-view.ts";
export { scenarioNamed, scenarioSubject } from "./grading/subject.ts";
export { GRADER_VERSION } from "./grading/version.ts";
export { countOf, describeBound, describeEffort, describeGaps } from "./grading/wording.ts";
export type { SessionView, StandingView, SubmissionView } from "./server/views.ts";
export { describeOutcome, describeStanding, WITHHELD_NOTE } from "./server/wording.ts";
