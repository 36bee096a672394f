import type { Assignment, ChecklistFile } from "./checklist.ts";
import { withDefaults } from "./defaults.ts";
import { JsonDocument } from "./json-document.ts";
import { brokenReferences, unknownIds } from "./references.ts";
import type { Complaint, Path } from "./schema-errors.ts";
import { validateChecklist } from "./validators.ts";
import { WorkloadReader } from "./workloads.ts";

/** A release that reads only version 1 then says that it is too old, and does not just call the field unknown. */
function needingVersion2(file: ChecklistFile): Complaint[] {
  const uses =
    file.model !== undefined ||
    file.needsAnyScenario !== undefined ||
    file.scenarios.some((scenario) => "shape" in scenario) ||
    file.checks.some(({ rules, leaveOut }) => rules !== undefined || leaveOut !== undefined);
  const message = 'Models, workloads, "rules", "leaveOut" and "needsAnyScenario" need "version": 2.';
  return uses && file.version < 2 ? [{ path: ["version"], message }] : [];
}

function lackingModel({ model, scenarios }: ChecklistFile): Complaint[] {
  const message = 'A workload is judged by a model. Add "model": "model.ts" to the checklist.';
  const index = scenarios.findIndex(
    (scenario) => "shape" in scenario && (scenario.model ?? model) === undefined,
  );
  return index < 0 ? [] : [{ path: ["scenarios", index], message }];
}

function unknownScenarios(file: ChecklistFile): Complaint[] {
  const ids = file.scenarios.map(({ id }) => id);
  return [
    ...unknownIds(file.needsScenarios ?? [], ids, "scenario", ["needsScenarios"]),
    ...unknownIds(file.needsAnyScenario ?? [], ids, "scenario", ["needsAnyScenario"]),
    ...file.checks.flatMap(({ leaveOut = [] }, index) =>
      unknownIds(leaveOut, ids, "scenario", ["checks", index, "leaveOut"]),
    ),
  ];
}

/** Where the checklist names one of a scenario's files. */
function placeOf(file: ChecklistFile, index: number, field: "model" | "harness"): Path {
  const scenario = file.scenarios[index];
  if (!("shape" in scenario)) return ["scenarios", index, "file"];
  return scenario[field] === undefined ? [field] : ["scenarios", index, field];
}

/**
 * Reads a checklist and, through `readScenario`, the files that it names.
 * Throws a CourseError that gives the line of each fault.
 */
export function parseChecklist(
  text: string,
  file: string,
  readScenario: (relativePath: string) => string | undefined,
): Pick<Assignment, "checklist" | "sources"> {
  const document = new JsonDocument(text, file, validateChecklist);
  const { value } = document;
  document.refuse([...needingVersion2(value), ...lackingModel(value)]);
  const workloads = new WorkloadReader(value);
  const checklist = withDefaults(value, workloads);
  const complaints = [...unknownScenarios(value), ...workloads.complaints];
  const sources = new Map<string, string | undefined>();
  const read = (name: string | undefined, path: Path): void => {
    if (name === undefined || sources.has(name)) return;
    sources.set(name, readScenario(name));
    const message = `There is no file "${name}". The path starts from the checklist's own folder.`;
    if (sources.get(name) === undefined) complaints.push({ path, message });
  };
  checklist.scenarios.forEach((scenario, index) => {
    read(scenario.file, placeOf(value, index, "model"));
    read(scenario.harness, placeOf(value, index, "harness"));
  });
  document.refuse(complaints);
  const parsed = { checklist, sources: Object.fromEntries(sources) as Record<string, string> };
  document.refuse(brokenReferences(checklist, parsed.sources));
  return parsed;
}
