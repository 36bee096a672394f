// The work of `synclab replay`.

import {
  type Property,
  type Subject,
  type Trace,
  decodeSchedule,
  describeStep,
  explain,
  replay,
} from "../../engine/index.ts";
import { loadAssignment, loadCourse, scenarioNamed, scenarioSubject } from "../../grader/node.ts";
import { EXIT } from "../terminal/exit.ts";
import { renderFailure, threadColour } from "../terminal/failure.ts";
import { colours, indent, plain, plainLines, print, printJson, table, warn } from "../terminal/output.ts";
import { loadProgram } from "../terminal/program.ts";

export interface ReplayOptions {
  steps?: boolean;
  json?: boolean;
}

export interface Replayed {
  trace: Trace;
  source: string;
  /** What the schedule breaks: what it was found for, if it still does. */
  property?: Property;
  /** The scenario's title, for a token from `grade`. */
  scenario?: string;
}

/** A schedule that merely passes through one of these has not failed. */
const HARMLESS: Property[] = ["race", "busy-wait", "unbounded-waiting"];

export function failureOf(trace: Trace): Property | undefined {
  return trace.breaks.find((property) => !HARMLESS.includes(property));
}

function scenarioOf(label: string): { title?: string; toSubject: (source: string) => Subject } {
  const [id, scenario = ""] = label.split("/");
  const assignment = loadAssignment(loadCourse(), id);
  return {
    title: scenarioNamed(assignment, scenario)?.title,
    toSubject: (source) => scenarioSubject(assignment, scenario, source),
  };
}

/** Gives nothing if the file is rejected. */
export function replayToken(file: string, token: string, { json }: ReplayOptions = {}): Replayed | undefined {
  // A token copied from a narrow terminal may have been broken across lines.
  const schedule = decodeSchedule(token.replace(/\s/g, ""));
  const scenario = schedule.label ? scenarioOf(schedule.label) : undefined;
  const loaded = loadProgram(file, { toSubject: scenario?.toSubject, json: json ? {} : undefined });
  if (loaded === undefined) return undefined;
  const trace = replay(loaded.subject, schedule);
  const property = trace.breaks.find((broken) => broken === schedule.property) ?? failureOf(trace);
  if (schedule.property !== undefined && property !== schedule.property) {
    warn(
      `This token showed ${plain(schedule.property)} in another version of the file, and shows none in this one.\n` +
        "That does not mean that the fault is gone: any change can shift the steps. Grade or check the file again.",
    );
  }
  return { trace, source: loaded.source, property, scenario: scenario?.title };
}

function renderSteps(trace: Trace): string {
  const rows = trace.steps.flatMap((step, index) => [
    ...(index === trace.cycle?.start ? [["", "", "", colours.bold("from here it repeats")]] : []),
    ...describeStep(step, trace.threads).map(({ thread, line, origin, text, effect }, position) => [
      position === 0 ? String(trace.omittedSteps + index + 1) : "",
      threadColour(colours, thread)(plain(trace.threads[thread].name)),
      colours.dim(line === undefined ? "" : origin === "scenario" ? "scenario" : `line ${line}`),
      `${plain(text)}  ${colours.dim(plain(effect))}`,
    ]),
  ]);
  return table([["step", "thread", "", ""].map((heading) => colours.dim(heading)), ...rows], {
    alignRight: [0],
  });
}

export function replaySchedule(file: string, token: string, options: ReplayOptions): void {
  const replayed = replayToken(file, token, options);
  if (replayed === undefined) return;
  const { trace, source, property, scenario } = replayed;
  const explanation = explain(trace, { property, source });
  if (property !== undefined) process.exitCode = EXIT.failed;
  if (options.json) {
    return printJson({ version: 1, status: "replayed", scenario, breaks: trace.breaks, explanation, trace });
  }
  const sections = [
    scenario && colours.dim(`Scenario: ${plain(scenario)}`),
    options.steps
      ? `${colours.bold(plain(explanation.headline))}\n\n${renderSteps(trace)}`
      : renderFailure(explanation, process.stdout),
    trace.output && `Output:\n${indent(plainLines(trace.output.replace(/\n$/, "")), 2)}`,
    trace.breaks.length > 0 && `This schedule shows: ${plain(trace.breaks.join(", "))}.`,
  ];
  print(sections.filter(Boolean).join("\n\n"));
}
