// What a checklist cannot catch, however wrong a solution is.

import { type Property, daemonsThatRequest } from "../../engine/index.ts";
import type { Assignment, Scenario } from "../checklist/checklist.ts";
import type { Problem } from "../checklist/course-error.ts";
import { scenarioSubject } from "../grading/subject.ts";
import { listOf } from "../grading/wording.ts";

const ABOUT_RETURNING: Property[] = ["deadlock", "livelock", "starvation"];

const WHAT_A_SHAPE_FINDS = {
  free: "races among all the threads",
  staged: "a wrong policy in a state that takes many calls to reach",
  long: "fixed tables, sentinels and counters that wrap",
};

function quoted(words: string[]): string {
  return listOf(words.map((word) => `"${word}"`));
}

/** A daemon may be left blocked, so nothing holds it to its `request`. `solution` must be a right one. */
export function unjudgedRequests(
  assignment: Assignment,
  solution: string,
  pathOf: (file: string) => string,
): Problem[] {
  const { scenarios, checks } = assignment.checklist;
  const noted = new Set<string>();
  return scenarios.flatMap(({ id, file, workload }: Scenario) => {
    const blind = checks.filter(
      (check) =>
        check.scenarios.includes(id) &&
        check.properties.some((property) => ABOUT_RETURNING.includes(property)),
    );
    if (workload !== undefined || blind.length === 0 || noted.has(file)) return [];
    const daemons = daemonsThatRequest(scenarioSubject(assignment, id, solution));
    if (daemons.length === 0) return [];
    noted.add(file);
    const who = `${quoted(daemons.slice(0, 4))}${daemons.length > 4 ? " and others" : ""}`;
    const message = `In "${id}", ${quoted(blind.map((check) => check.id))} cannot fail for a request that never returns in ${who}, as a daemon may be left waiting. Make them ordinary threads or, if some caller may be left waiting, use a model: it says which.`;
    return [{ file: pathOf(file), message }];
  });
}

export function missingShapes({ checklist }: Assignment, file: string): Problem[] {
  const shapes = checklist.scenarios.flatMap(({ workload }) => workload?.shape ?? []);
  const hasHandWritten = shapes.length < checklist.scenarios.length;
  if (shapes.length === 0) return [];
  return (["free", "staged", "long"] as const)
    .filter((shape) => !shapes.includes(shape) && !(shape === "free" && hasHandWritten))
    .map((shape) => ({
      file,
      message: `There is no ${shape} workload. Add one, to find ${WHAT_A_SHAPE_FINDS[shape]}.`,
    }));
}
