// One process of a GradingPool. It answers each job that its parent sends.

import { CourseError, grade } from "../index.ts";
import type { Answer, Job } from "./pool.ts";

const parent = process.ppid;

/** A search never yields to the event loop, so it has to look for itself whether anyone still waits. */
function leaveIfOrphaned(): void {
  if (process.ppid !== parent) process.exit(0);
}

function answer({ assignment, source, stopAtFirst }: Job): Answer {
  try {
    return { report: grade(assignment, source, { stopAtFirst, onProgress: leaveIfOrphaned }) };
  } catch (error) {
    if (error instanceof CourseError) return { error: error.message, problems: error.problems };
    return { error: `The grader failed: ${String(error)}` };
  }
}

// Ctrl-C reaches the whole process group, but it is for the parent to say when workers stop.
process.on("SIGINT", () => {});
process.on("message", (job: Job) => process.send?.(answer(job), undefined, undefined, () => {}));
