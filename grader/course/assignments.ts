// Reads an assignment's folder.

import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Assignment } from "../checklist/checklist.ts";
import { suggestion } from "../checklist/closest.ts";
import { CourseError } from "../checklist/course-error.ts";
import { parseChecklist } from "../checklist/parse-checklist.ts";
import type { AssignmentEntry, Course } from "./course.ts";
import { isFile, readCourseFile, shortPath } from "./files.ts";

/** Where one of an assignment's files or sub-folders is: the course's own, else the shipped one. */
export function assignmentPath(entry: AssignmentEntry, relativePath: string): string | undefined {
  return entry.folders.map((folder) => join(folder, relativePath)).find((path) => existsSync(path));
}

function requiredPath(entry: AssignmentEntry, name: string): string {
  const path = assignmentPath(entry, name);
  if (path !== undefined) return path;
  const message =
    "This file is missing. An assignment has a checklist.json, a statement.md and a starter.ts.";
  throw new CourseError([{ file: shortPath(join(entry.folders[0], name)), message }]);
}

/** Beside a shipped checklist: the one that it replaced, whose scenarios courses and schedule tokens may still name. */
export const RETIRED_CHECKLIST = "retired.json";

type Rules = Pick<Assignment, "checklist" | "sources" | "retired">;

function readChecklist(entry: AssignmentEntry, file: string): Rules {
  return parseChecklist(readCourseFile(file), shortPath(file), (relativePath) => {
    const path = assignmentPath(entry, relativePath);
    return path !== undefined && isFile(path) ? readCourseFile(path) : undefined;
  });
}

/** Whether the file is the course's own, and lies over a shipped one. */
export function isReplaced(entry: AssignmentEntry, relativePath: string): boolean {
  return entry.folders.length > 1 && existsSync(join(entry.folders[0], relativePath));
}

/** Whether the assignment is graded by its retired checklist, because the course replaces one of that one's files. */
export function isRetiredInForce(entry: AssignmentEntry, { checklist }: Assignment): boolean {
  return (
    checklist.version === 1 &&
    !isReplaced(entry, "checklist.json") &&
    assignmentPath(entry, RETIRED_CHECKLIST) !== undefined
  );
}

function readRules(entry: AssignmentEntry): Rules {
  const current = readChecklist(entry, requiredPath(entry, "checklist.json"));
  const file = assignmentPath(entry, RETIRED_CHECKLIST);
  if (file === undefined || current.checklist.version === 1) return current;
  const retired = readChecklist(entry, file);
  const files = Object.keys(retired.sources).filter((name) => !Object.hasOwn(current.sources, name));
  // An instructor who has replaced one of the retired scenarios means it to count.
  if (!isReplaced(entry, "checklist.json") && files.some((name) => isReplaced(entry, name))) return retired;
  const ids = current.checklist.scenarios.map(({ id }) => id);
  const scenarios = retired.checklist.scenarios.filter(({ id }) => !ids.includes(id));
  return { ...current, retired: { scenarios, sources: retired.sources } };
}

export function readAssignment(entry: AssignmentEntry): Assignment {
  return {
    id: entry.id,
    ...readRules(entry),
    statement: readCourseFile(requiredPath(entry, "statement.md")),
    starter: readCourseFile(requiredPath(entry, "starter.ts")),
  };
}

export function assignmentEntry(course: Course, id: string): AssignmentEntry {
  const entry = course.assignments.find((assignment) => assignment.id === id);
  if (entry !== undefined) return entry;
  const ids = course.assignments.map((assignment) => assignment.id);
  throw new CourseError([{ message: `This course has no assignment "${id}". ${suggestion(id, ids)}` }]);
}

export function loadAssignment(course: Course, id: string): Assignment {
  return readAssignment(assignmentEntry(course, id));
}

/** Changes whenever a report could: with the checklist or a scenario, but not the statement or starter. */
export function assignmentHash({ id, checklist, sources }: Assignment): string {
  return createHash("sha256").update(JSON.stringify({ id, checklist, sources })).digest("hex");
}
