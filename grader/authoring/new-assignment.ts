// Adds an assignment to a course, as a copy of the template or of another assignment.

import { existsSync, readFileSync, readdirSync } from "node:fs";
import { basename, join, posix } from "node:path";
import { fileURLToPath } from "node:url";
import { type JSONPath, findNodeAtLocation, parseTree } from "jsonc-parser";
import type { Assignment } from "../checklist/checklist.ts";
import { CourseError } from "../checklist/course-error.ts";
import {
  RETIRED_CHECKLIST,
  assignmentEntry,
  assignmentPath,
  isRetiredInForce,
  readAssignment,
} from "../course/assignments.ts";
import type { AssignmentEntry, Course } from "../course/course.ts";
import { isFile, packageRoot, readCourseFile, shortPath } from "../course/files.ts";
import { loadCourse } from "../course/load-course.ts";
import { setInJson } from "./edit-json.ts";
import { refreshEditorFiles, schemaReference } from "./editor-files.ts";
import { type NewFile, type WrittenFile, writeNewFiles } from "./write-files.ts";

const TEMPLATE: AssignmentEntry = {
  id: "template",
  folders: [fileURLToPath(new URL("template", import.meta.url))],
  own: false,
};

const MAX_ID_LENGTH = 64;

/** `from` names an assignment to copy, which may be the shipped one of the same id. */
export function newAssignment(course: Course, id: string, from?: string): WrittenFile[] {
  checkId(id);
  const folder = join(course.folder, "assignments", id);
  const shipped = loadCourse(packageRoot()).assignments;
  if (existsSync(folder) && readdirSync(folder).length > 0) {
    throw new CourseError([
      { file: shortPath(folder), message: "This folder exists already. Choose another id." },
    ]);
  }
  if (from !== id && shipped.some((entry) => entry.id === id)) {
    const message = `A shipped assignment is called "${id}". Choose another id or, for a copy of it to change, add --from ${id}.`;
    throw new CourseError([{ message }]);
  }
  // An assignment that the course leaves out can still be copied.
  const original =
    from === undefined
      ? TEMPLATE
      : assignmentEntry({ ...course, assignments: [...course.assignments, ...shipped] }, from);
  const files = copyOf(original, course, from === id ? undefined : titleFor(id));
  if (!course.shipped) refreshEditorFiles(course.folder);
  return writeNewFiles(shortPath(folder), files);
}

function checkId(id: string): void {
  if (/^[a-z0-9][a-z0-9-]*$/.test(id) && id.length <= MAX_ID_LENGTH) return;
  const words = id
    .replace(/([a-z])([A-Z])/g, "$1-$2")
    .toLowerCase()
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .match(/[a-z0-9]+/g);
  const example = words?.join("-").slice(0, MAX_ID_LENGTH) ?? "building-water";
  const message = `An id has up to ${MAX_ID_LENGTH} small letters, digits and hyphens, such as "${example}".`;
  throw new CourseError([{ message }]);
}

function titleFor(id: string): string {
  return id[0].toUpperCase() + id.slice(1).replaceAll("-", " ");
}

function copyOf(original: AssignmentEntry, course: Course, title: string | undefined): NewFile[] {
  const assignment = readAssignment(original);
  const textOf = (name: string): string => readCourseFile(assignmentPath(original, name)!);
  const files = new Map<string, NewFile[1]>(filesOf(original));

  dropRetired(assignment, files);
  const inForce = isRetiredInForce(original, assignment) ? RETIRED_CHECKLIST : "checklist.json";
  let checklist = setInJson(textOf(inForce), ["$schema"], schemaReference(course, "checklist"));
  checklist = adoptFiles(assignment, checklist, files);
  if (title !== undefined) {
    checklist = setInJson(checklist, ["title"], title);
    files.set("statement.md", assignment.statement.replace(/^# .*/m, `# ${title}`));
  }
  files.set("checklist.json", checklist);
  if (files.has("mutants.json")) {
    files.set(
      "mutants.json",
      setInJson(textOf("mutants.json"), ["$schema"], schemaReference(course, "mutants")),
    );
  }
  return [...files];
}

/** An entry's files as the grader sees them: solutions/ and mistakes/ come whole from one folder. */
function filesOf(entry: AssignmentEntry): NewFile[] {
  return entry.folders.flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: "utf8" })
      .map((name) => name.replaceAll("\\", "/"))
      .filter((name) => {
        const unit = /^(solutions|mistakes)\//.exec(name)?.[1] ?? name;
        const isTaken = assignmentPath(entry, unit) === join(folder, unit);
        return isTaken && isFile(join(folder, name)) && !basename(name).startsWith(".");
      })
      .toSorted()
      .map((name): NewFile => [name, readFileSync(join(folder, name))]),
  );
}

/** Every place in the checklist that names a file, with that file. */
function namedFiles({ checklist }: Assignment, text: string): Array<[path: JSONPath, file: string]> {
  const root = parseTree(text)!;
  const paths = [
    ["model"],
    ["harness"],
    ...checklist.scenarios.flatMap((_scenario, index) =>
      ["file", "model", "harness"].map((field) => ["scenarios", index, field]),
    ),
  ];
  return paths.flatMap((path): Array<[JSONPath, string]> => {
    const file: unknown = findNodeAtLocation(root, path)?.value;
    return typeof file === "string" ? [[path, file.replaceAll("\\", "/")]] : [];
  });
}

/** Brings in the files that the original borrows from other folders. Gives the checklist with their new paths. */
function adoptFiles(assignment: Assignment, checklist: string, files: Map<string, NewFile[1]>): string {
  return namedFiles(assignment, checklist).reduce((text, [path, file]) => {
    const source: string | undefined = assignment.sources[file];
    if (source === undefined || files.has(posix.normalize(file))) return text;
    const folder = path.at(-1) === "file" ? "scenarios/" : "";
    let name = posix.basename(file);
    while ((files.get(folder + name) ?? source) !== source) name = `other-${name}`;
    files.set(folder + name, source);
    return setInJson(text, path, folder + name);
  }, checklist);
}

/** A copy has no earlier release, and so no use for retired scenarios. */
function dropRetired({ sources, retired }: Assignment, files: Map<string, NewFile[1]>): void {
  files.delete(RETIRED_CHECKLIST);
  for (const file of Object.keys(retired?.sources ?? {}))
    if (!Object.hasOwn(sources, file)) files.delete(file);
}
