// Fills in all that a checklist.json may leave out.

import type { Property } from "../../engine/index.ts";
import type { Check, Checklist, ChecklistFile, Scenario } from "./checklist.ts";
import type { WorkloadReader } from "./workloads.ts";

const USUAL_PRIMITIVES = ["Semaphore", "BinarySemaphore", "Mutex", "Condition", "Monitor", "Atomic", "spawn"];

/** A check that takes every scenario by default, such as one for faults, does not give a hidden one away. */
function isForHiddenChecks(id: string, checks: ChecklistFile["checks"]): boolean {
  const naming = checks.filter((check) => check.scenarios?.includes(id));
  const users =
    naming.length > 0
      ? naming
      : checks.filter((check) => check.scenarios === undefined && !check.leaveOut?.includes(id));
  return users.every((check) => check.hidden);
}

/** Where there is a model, a check that names nothing to judge stands for the rule of its own name. */
function propertiesOf(
  { id, properties, rules, expect }: ChecklistFile["checks"][number],
  file: ChecklistFile,
): Property[] {
  const namesNothing = properties === undefined && rules === undefined && expect === undefined;
  const names = namesNothing && file.scenarios.some((scenario) => "shape" in scenario) ? [id] : (rules ?? []);
  return [...(properties ?? []), ...names.map((name): Property => `invariant:${name}`)];
}

function completeCheck(check: ChecklistFile["checks"][number], file: ChecklistFile): Check {
  return {
    id: check.id,
    title: check.title,
    points: check.points,
    needs: check.needs ?? [],
    needsScenarios: check.needsScenarios ?? file.needsScenarios ?? [],
    ...(check.hint !== undefined && { hint: check.hint }),
    hidden: check.hidden ?? false,
    properties: propertiesOf(check, file),
    scenarios: (check.scenarios ?? file.scenarios.map(({ id }) => id)).filter(
      (id) => !check.leaveOut?.includes(id),
    ),
    ...(check.expect !== undefined && { expect: check.expect }),
  };
}

function withSlashes(path: string): string {
  return path.replaceAll("\\", "/");
}

function completeScenario(file: ChecklistFile, index: number, workloads: WorkloadReader): Scenario {
  const entry = file.scenarios[index];
  const { id, title, settings = {} } = entry;
  const rest = {
    budget: { ...file.budget, ...entry.budget },
    hidden: entry.hidden ?? isForHiddenChecks(id, file.checks),
  };
  if (!("shape" in entry)) {
    const { parameters = {} } = entry;
    return { id, title, file: withSlashes(entry.file), parameters, settings, ...rest };
  }
  const { model = file.model!, harness = file.harness } = entry;
  return {
    id,
    title,
    file: withSlashes(model),
    workload: workloads.read(entry, ["scenarios", index]),
    ...(harness !== undefined && { harness: withSlashes(harness) }),
    parameters: {},
    settings: entry.shape === "staged" ? { wake: "fifo", ...settings } : settings,
    ...rest,
  };
}

export function withDefaults(file: ChecklistFile, workloads: WorkloadReader): Checklist {
  return {
    version: file.version,
    title: file.title,
    summary: file.summary ?? "",
    class: file.class,
    methods: file.methods,
    allow: file.allow ?? [...USUAL_PRIMITIVES],
    ...(file.picture !== undefined && { picture: file.picture }),
    ...(file.needsAnyScenario !== undefined && { needsAnyScenario: file.needsAnyScenario }),
    scenarios: file.scenarios.map((_entry, index) => completeScenario(file, index, workloads)),
    checks: file.checks.map((check) => completeCheck(check, file)),
  };
}
