// The sentences that say what a search covered. None uses the machine's locale, so reports are identical.

import type { Gap } from "../../engine/index.ts";
import type { ScenarioResult } from "./report.ts";

const REASONS: Record<Gap, string> = {
  states: "there are more states than the budget allows",
  memory: "the search reached its limit on memory",
  work: "the search reached its limit on work",
  "cut-short": "another failure ends some schedules early",
  random: "`Math.random` decides a branch, and only some of its values were tried",
  sampled: "only a few long schedules were tried",
};

export function listOf(items: readonly string[]): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} and ${items.at(-1)}`;
}

/** Such as "4,121 states". */
export function countOf(count: number, noun: string): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ",")} ${noun}${count === 1 ? "" : "s"}`;
}

export function describeGaps(gaps: readonly Gap[]): string {
  return listOf([...new Set(gaps)].map((gap) => REASONS[gap]));
}

export function describeEffort(states: number, adversarySteps: number): string {
  const deeper = adversarySteps > 0 ? ` and ${countOf(adversarySteps, "step")} of hostile schedules` : "";
  return `${countOf(states, "state")}${deeper}`;
}

export function sum<Item>(items: readonly Item[], valueOf: (item: Item) => number): number {
  // Rounding keeps 0.1 + 0.2 points from showing as 0.30000000000000004.
  return Math.round(items.reduce((total, item) => total + valueOf(item), 0) * 1e6) / 1e6;
}

function titles(results: ScenarioResult[]): string {
  return results.map(({ title }) => title).join("; ");
}

/** A sentence that gives the overtaking bound, if one was measured. */
export function describeBound(all: ScenarioResult[]): string[] {
  const results = all.filter(({ sampled }) => !sampled);
  const bounds = results.map(({ facts }) => facts?.overtakingBound).filter((bound) => bound !== undefined);
  if (bounds.length === 0 || !bounds.every((bound) => bound !== null)) return [];
  const scope = results.every(({ verdict }) => verdict === "proved") ? "A" : "In the schedules covered, a";
  return [`${scope} waiting thread is overtaken at most ${countOf(Math.max(...bounds), "time")}.`];
}

/** What was covered, for a check that holds in each of these scenarios. */
export function describeCoverage(results: ScenarioResult[]): string {
  const proved = results.filter(({ verdict }) => verdict === "proved");
  const open = results.filter(({ verdict, sampled }) => verdict === "passed" && !sampled);
  const sampled = results.filter((result) => result.sampled);
  const sentences = describeBound(results);
  if (open.length > 0) {
    const effort = describeEffort(
      sum(open, ({ states }) => states),
      sum(open, ({ adversarySteps }) => adversarySteps),
    );
    sentences.push(
      `No violation in ${effort} of: ${titles(open)}.`,
      `That is no proof, because ${describeGaps(open.flatMap(({ gaps }) => gaps))}.`,
    );
  }
  if (proved.length > 0) sentences.push(`Holds in every schedule of: ${titles(proved)}.`);
  if (sampled.length > 0) sentences.push(`No violation in a few sampled schedules of: ${titles(sampled)}.`);
  return sentences.join(" ");
}
