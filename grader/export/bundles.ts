// Autograder bundles. Each holds the grader as one file and the assignment as data, and no solution.

import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { strToU8, type Zippable, zipSync } from "fflate";
import MarkdownIt from "markdown-it";
import { loadAssignment } from "../course/assignments.ts";
import type { Course } from "../course/course.ts";
import { Programs } from "../grading/programs.ts";
import type { BundledAssignment } from "./autograder.standalone.ts";
import { GRADESCOPE_RUN, GRADESCOPE_SETUP, PRAIRIELEARN_RUN } from "./scripts.ts";

export interface BundleFile {
  path: string;
  text: string;
  executable?: boolean;
}

const UNIX = 3;
const REGULAR_FILE = 0o100000;

/** The zip to upload. The same course gives the same bytes. */
export function gradescopeBundle(course: Course, id: string): Uint8Array {
  const files: BundleFile[] = [
    { path: "setup.sh", text: GRADESCOPE_SETUP, executable: true },
    { path: "run_autograder", text: GRADESCOPE_RUN, executable: true },
    ...graderFiles(bundledAssignment(course, id), ""),
  ];
  const entries: Zippable = {};
  for (const { path, text, executable } of files) {
    entries[path] = [
      strToU8(text),
      { os: UNIX, attrs: (REGULAR_FILE | (executable ? 0o755 : 0o644)) * 2 ** 16 },
    ];
  }
  return zipSync(entries, { mtime: new Date(2000, 0, 1) });
}

/** The files of a question's folder. */
export function prairieLearnBundle(course: Course, id: string): BundleFile[] {
  const bundled = bundledAssignment(course, id);
  const { checklist, statement, starter } = bundled.assignment;
  const info = {
    uuid: randomUUID(),
    title: checklist.title,
    topic: "Synchronisation",
    type: "v3",
    singleVariant: true,
    gradingMethod: "External",
    externalGradingOptions: {
      enabled: true,
      image: "node:22-slim",
      entrypoint: "/grade/tests/run.sh",
      timeout: 120,
    },
  };
  // question.html is a Mustache template, in which two braces would start a tag.
  const prose = new MarkdownIt().render(statement).replaceAll("{{", "&#123;&#123;");
  const question = `<pl-question-panel>
${prose}<pl-file-editor file-name="${id}.ts" ace-mode="ace/mode/typescript" source-file-name="starter.ts"></pl-file-editor>
</pl-question-panel>

<pl-submission-panel>
<pl-external-grader-results></pl-external-grader-results>
<pl-file-preview></pl-file-preview>
</pl-submission-panel>
`;
  return [
    { path: "info.json", text: JSON.stringify(info, undefined, 2) + "\n" },
    { path: "question.html", text: question },
    { path: "starter.ts", text: starter },
    { path: ".gitattributes", text: "*.sh text eol=lf\n" },
    { path: "tests/run.sh", text: PRAIRIELEARN_RUN, executable: true },
    ...graderFiles(bundled, "tests/"),
  ];
}

function bundledAssignment(course: Course, id: string): BundledAssignment {
  const assignment = loadAssignment(course, id);
  // A scenario that does not compile should stop the export, and not every student's submission.
  new Programs(assignment).check();
  const others = course.assignments.map((entry) => entry.id).filter((other) => other !== id);
  return { version: 1, assignment, others };
}

function graderFiles(bundled: BundledAssignment, folder: string): BundleFile[] {
  const grader = readFileSync(new URL("../../dist/autograder.standalone.cjs", import.meta.url), "utf8");
  return [
    { path: `${folder}synclab.cjs`, text: grader },
    { path: `${folder}assignment.json`, text: JSON.stringify(bundled, undefined, 2) + "\n" },
  ];
}
