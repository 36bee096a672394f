import type { Command } from "commander";
import type { Assignment, Course } from "../../grader/index.ts";
import { EXIT } from "../terminal/exit.ts";
import { examples } from "../terminal/help.ts";
import { colours, plain, plainLines, print, printJson, table, warn } from "../terminal/output.ts";

interface Options {
  json?: boolean;
}

function describeAssignment({ id, checklist }: Assignment): string {
  const checks = checklist.checks.map((check) => [
    `  ${check.points}`,
    check.id,
    plain(check.title) + (check.hidden ? colours.dim(" (hidden)") : ""),
  ]);
  return [
    `${colours.bold(plain(checklist.title))} (${plain(id)})\n${plain(checklist.summary)}`.trim(),
    table([
      ["Class", checklist.class],
      ["Methods", checklist.methods.join(", ")],
      ["May use", checklist.allow.join(", ") || "plain variables only"],
    ]),
    `Checks and their points\n${table(checks, { alignRight: [0] })}`,
    [
      "Scenarios",
      ...checklist.scenarios.map(
        ({ title, workload }) =>
          `  ${plain(title)}${workload?.shape === "long" ? colours.dim(" (sampled)") : ""}`,
      ),
    ].join("\n"),
  ].join("\n\n");
}

function describeCourse({ title, problemSets }: Course, assignments: Assignment[]): string {
  const rows = assignments.map(({ id, checklist }) => [
    plain(id),
    plain(checklist.title),
    colours.dim(
      plain(
        problemSets
          .filter((set) => set.assignments.some((item) => item.id === id))
          .map((set) => set.title)
          .join(", "),
      ),
    ),
  ]);
  const body = rows.length > 0 ? table(rows) : "This course has no assignments.";
  return `${colours.bold(plain(title))}\n\n${body}\n\nTo begin one: synclab start ASSIGNMENT`;
}

async function list(id: string | undefined, options: Options): Promise<void> {
  const { CourseError, loadAssignment, loadCourse, maxScore, studentAssignment } =
    await import("../../grader/node.ts");
  const course = loadCourse();
  const assignments = (id === undefined ? course.assignments : [{ id }]).flatMap((entry) => {
    try {
      return studentAssignment(loadAssignment(course, entry.id));
    } catch (error) {
      // One broken assignment must not hide the rest.
      if (id !== undefined || !(error instanceof CourseError)) throw error;
      warn(plainLines(error.message));
      process.exitCode = EXIT.rejected;
      return [];
    }
  });
  if (!options.json)
    return print(id === undefined ? describeCourse(course, assignments) : describeAssignment(assignments[0]));
  printJson({
    version: 1,
    title: course.title,
    assignments: assignments.map(({ id, checklist }) => ({
      id,
      title: checklist.title,
      summary: checklist.summary,
      maxScore: maxScore(checklist),
      checks: checklist.checks.map(({ id, title, points, hidden }) => ({
        id,
        title,
        maxPoints: points,
        hidden,
      })),
    })),
    problemSets: course.problemSets,
  });
}

export function registerList(program: Command): void {
  program
    .command("list")
    .description("list the course's assignments, or one assignment's checks")
    .argument("[assignment]")
    .option("--json", "print the list as JSON")
    .addHelpText(
      "after",
      examples(
        ["synclab list", "every assignment of the course in this folder, or of the shipped course"],
        ["synclab list bounded-buffer", "its class, checks and scenarios"],
      ),
    )
    .action(list);
}
