// Whether a checklist gives partial credit the right way up: little for skipping the point, and more for one slip.

import type { Problem } from "../checklist/course-error.ts";
import type { Report } from "../grading/report.ts";
import type { Example } from "./examples.ts";

/** The largest share of the points that is just for a file that skips the point. */
const SKIPPING_SHARE = 0.4;

interface Graded {
  example: Example;
  report: Report;
}

/** A mistake says so in a comment, or in its name. Every other mistake is taken for a slip. */
export function skipsThePoint({ name, source }: Pick<Example, "name" | "source">): boolean {
  return /^\s*\/\/\s*skips the point\b/im.test(source) || /^skips[-_ ]the[-_ ]point/i.test(name);
}

export function upsideDownCredit(graded: Graded[]): Problem[] {
  const mistakes = graded.filter(
    ({ example, report }) => example.kind === "mistake" && report.status === "graded",
  );
  const skipping = mistakes.filter(({ example }) => skipsThePoint(example));
  const best = skipping.toSorted((a, b) => b.report.score - a.report.score).at(0);
  if (best === undefined) return [];
  const generous = skipping
    .filter(({ report }) => report.score > SKIPPING_SHARE * report.maxScore)
    .map(({ example, report }) => ({
      file: example.file,
      message: `This skips the point, and still earns ${report.score} of ${report.maxScore}. That should be ${100 * SKIPPING_SHARE}% or less. Give most checks a small scenario that it fails, under "needsScenarios".`,
    }));
  const harsh = mistakes
    .filter(({ example, report }) => !skipsThePoint(example) && report.score <= best.report.score)
    .map(({ example, report }) => ({
      file: example.file,
      message: `This slip earns ${report.score}, which is no more than the ${best.report.score} of ${best.example.name}, a file that skips the point. Let fewer checks need what it fails or, if it misses the point too, add: // skips the point`,
    }));
  return [...generous, ...harsh];
}
