// Finds what a schedule token replays against.

import type { Subject } from "../../engine/index.ts";
import type { Assignment, Scenario } from "../checklist/checklist.ts";
import { suggestion } from "../checklist/closest.ts";
import { CourseError } from "../checklist/course-error.ts";
import { Programs } from "./programs.ts";
import { compileSolution } from "./solution.ts";

/** One of the checklist's scenarios, or else one that an earlier release's tokens may name. */
export function scenarioNamed({ checklist, retired }: Assignment, id: string): Scenario | undefined {
  return [...checklist.scenarios, ...(retired?.scenarios ?? [])].find((scenario) => scenario.id === id);
}

/** What a counterexample's schedule replays against. Throws a Rejection if the source is no solution. */
export function scenarioSubject(assignment: Assignment, scenarioId: string, source: string): Subject {
  const scenario = scenarioNamed(assignment, scenarioId);
  if (scenario === undefined) {
    const visible = assignment.checklist.scenarios.filter(({ hidden }) => !hidden).map(({ id }) => id);
    const message = `${assignment.id} has no scenario "${scenarioId}". ${suggestion(scenarioId, visible)}`;
    throw new CourseError([{ message }]);
  }
  return new Programs(assignment).subjectOf(scenario, compileSolution(assignment.checklist, source));
}
