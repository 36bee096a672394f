// Turns a workload, as its author writes it, into what the engine runs.

import { LIMITS } from "../../engine/index.ts";
import type { Json, PlannedCall, Team, Workload } from "../../engine/index.ts";
import type { ChecklistFile, Scripts, ThreadsEntry, WorkloadEntry } from "./checklist.ts";
import { suggestion } from "./closest.ts";
import type { Complaint, Path } from "./schema-errors.ts";
import { ScriptError, readScript } from "./scripts.ts";

const USUAL_CALLS = 1000;
/** Main, the grader and a solution's own helpers are threads too. */
const MOST_THREADS = LIMITS.threads / 2;
const MOST_CHOICES = 10_000;

type Members = Exclude<ThreadsEntry, number | string | unknown[]>;

function spelledOut(entry: ThreadsEntry): Members {
  if (typeof entry === "number") return { count: entry };
  if (typeof entry === "string") return { calls: entry };
  return Array.isArray(entry) ? { ids: entry } : entry;
}

function namesIn(scripts: PlannedCall[][]): string[] {
  return scripts.flat().flatMap(({ args }) => args.flatMap((term) => ("name" in term ? term.name : [])));
}

/** Threads whose calls do not depend on an id are one team, which lets the search treat them as interchangeable. */
function teamsOf(name: string, { count = 1, ids }: Members, common: Omit<Team, "names" | "id">): Team[] {
  const members = ids ?? Array.from({ length: count }, (_none, index): Json => index + 1);
  const nameOf = (id: Json): string =>
    ids === undefined && count === 1 ? name : `${name} ${typeof id === "string" ? id : JSON.stringify(id)}`;
  if (!namesIn(common.scripts).includes("id")) return [{ ...common, names: members.map(nameOf), id: null }];
  return members.map((id) => ({ ...common, names: [nameOf(id)], id }));
}

export class WorkloadReader {
  readonly complaints: Complaint[] = [];

  constructor(private readonly file: ChecklistFile) {}

  read(entry: WorkloadEntry, path: Path): Workload {
    const values = { ...this.file.values, ...entry.values };
    const teams = Object.entries(entry.threads).flatMap(([name, given], role) => {
      const members = spelledOut(given);
      const scripts = this.scriptsOf(name, members.calls, [...path, "threads", name], entry, values);
      const visits = members.visits ?? entry.visits ?? (entry.shape === "long" ? "endless" : 1);
      if (members.count !== undefined && members.ids !== undefined)
        this.complain([...path, "threads", name], 'Give "count" or "ids", and not both.');
      return teamsOf(name, members, { role, scripts, visits });
    });
    if (teams.flatMap(({ names }) => names).length > MOST_THREADS)
      this.complain([...path, "threads"], `A workload can have at most ${MOST_THREADS} threads.`);
    this.refuseUnless(entry.shape === "staged", entry, "races", path, "a staged");
    this.refuseUnless(entry.shape === "long", entry, "calls", path, "a long");
    const used = teams.flatMap(({ scripts }) => namesIn(scripts));
    return {
      shape: entry.shape,
      arguments: entry.arguments ?? [],
      teams,
      // Students see a visible workload, so it must not carry the values that only a hidden one uses.
      values: Object.fromEntries(Object.entries(values).filter(([name]) => used.includes(name))),
      atOnce: entry.races === false ? 1 : 2,
      calls: entry.calls ?? USUAL_CALLS,
      events: this.file.events ?? {},
    };
  }

  private complain(path: Path, message: string): void {
    const isRepeat = (known: Complaint): boolean =>
      known.message === message && known.path.join() === path.join();
    if (!this.complaints.some(isRepeat)) this.complaints.push({ path, message });
  }

  private refuseUnless(
    applies: boolean,
    entry: WorkloadEntry,
    field: "races" | "calls",
    path: Path,
    kind: string,
  ): void {
    if (!applies && entry[field] !== undefined)
      this.complain(
        [...path, field],
        `"${field}" is only for ${kind} workload, and this one is ${entry.shape}.`,
      );
  }

  private scriptsOf(
    name: string,
    own: Scripts | undefined,
    path: Path,
    entry: WorkloadEntry,
    values: Workload["values"],
  ): PlannedCall[][] {
    const { roles = {} } = this.file;
    const given = own ?? (Object.hasOwn(roles, name) ? roles[name] : undefined);
    if (given === undefined) {
      const fix = Object.keys(roles).length > 0 ? suggestion(name, Object.keys(roles)) : 'Add it to "roles".';
      this.complain(path, `There is no role "${name}". ${fix}`);
      return [];
    }
    const place = own === undefined ? ["roles", name] : path;
    try {
      const scripts = [given].flat().map(readScript);
      for (const call of scripts.flat()) this.checkCall(call, entry, values);
      return scripts;
    } catch (problem) {
      if (!(problem instanceof ScriptError)) throw problem;
      this.complain(place, problem.message);
      return [];
    }
  }

  private checkCall(call: PlannedCall, entry: WorkloadEntry, values: Workload["values"]): void {
    const { methods, harness = entry.harness } = this.file;
    if (harness === undefined && !methods.includes(call.method))
      throw new ScriptError(`"${call.method}" is not one of "methods". ${suggestion(call.method, methods)}`);
    const names = [...new Set(namesIn([[call]]))].filter((name) => name !== "id");
    const unknown = names.find((name) => !Object.hasOwn(values, name));
    if (unknown !== undefined)
      throw new ScriptError(
        `The workload "${entry.id}" has no values for ${unknown}. Add "values": { "${unknown}": [1, 2] }.`,
      );
    if (names.reduce((count, name) => count * values[name].length, 1) > MOST_CHOICES)
      throw new ScriptError(
        `The arguments of ${call.method} have more than 10,000 combinations. Give fewer values.`,
      );
  }
}
