// The events that a workload's calls give to the pictures in the page.

import type { Data } from "../model/data.ts";
import type { Machine } from "../runtime/machine.ts";
import type { Json } from "../subject.ts";

function filledIn(template: Json, args: Data[], result: Data): Json {
  if (Array.isArray(template)) return template.map((item) => filledIn(item, args, result));
  if (typeof template === "object" && template !== null)
    return Object.fromEntries(
      Object.entries(template).map(([key, item]) => [key, filledIn(item, args, result)]),
    );
  if (typeof template !== "string" || !/^\$(\d|result)$/.test(template)) return template;
  const data = template === "$result" ? result : args[Number(template[1]) - 1];
  return JSON.parse(JSON.stringify(data ?? null)) as Json;
}

export function showEvent(machine: Machine, template: Json | undefined, args: Data[], result?: Data): void {
  if (template !== undefined)
    machine.observer?.action({ type: "event", text: "", data: filledIn(template, args, result) });
}
