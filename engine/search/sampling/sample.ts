// Tries a few seeded schedules of a long workload. It can show a violation, and never that there is none.

import { Random } from "../../random.ts";
import type { Schedule } from "../../replay/schedule.ts";
import type { Knowledge } from "../../runtime/knowledge.ts";
import type { Property, Subject } from "../../subject.ts";
import type { Driver } from "../../workload/driver.ts";
import { confirm } from "../confirm.ts";
import { shorten } from "../shorten.ts";
import type { Finding, Gap, Verification, VerifyOptions } from "../verification.ts";
import { floods } from "./floods.ts";
import { spells, stalls } from "./spells.ts";
import { stampede } from "./stampede.ts";
import { Take } from "./take.ts";
import type { Cue, Stage } from "./take.ts";

type CueSource = (take: Take, random: Random, calls: number) => Iterator<Cue, undefined>;

/** Each schedule's share of the workload's calls. Short ones come first, as they are quick to shorten. */
const SCHEDULES: Array<[share: number, queues: Schedule["queues"], cues: CueSource]> = [
  [0.04, "fifo", spells],
  [0.04, "any", spells],
  [0.04, "fifo", spells],
  [0.1, "any", spells],
  [0.5, "fifo", stampede],
  [0.3, "any", stalls],
  [1, "fifo", floods],
  [1, "fifo", spells],
];
/** A heavy solution gets through fewer calls. */
const WORK_PER_CALL = 20_000;
/** Past this many explanations, a schedule costs more than it is worth. Without FIFO queues no rest clears them. */
const MOST_DOUBT = { fifo: 300, any: 60 };

function improvise(stage: Stage, source: CueSource, seed: number, calls: number): Take {
  const take = new Take(stage);
  const cues = source(take, new Random(seed), calls);
  while (take.cues.length < calls && !take.isOver) {
    const cue = cues.next().value;
    if (cue === undefined) break;
    take.give(cue);
    if (take.work > WORK_PER_CALL * calls || take.doubt > MOST_DOUBT[stage.queues]) take.isAbandoned = true;
  }
  take.windDown();
  return take;
}

interface Visit {
  thread: number;
  /** Where its cues stand in the schedule. */
  indexes: number[];
}

function visitsIn({ cues }: Take): Visit[] {
  const visits: Visit[] = [];
  const present = new Map<number, Visit>();
  cues.forEach(({ thread, startsVisit }, index) => {
    if (startsVisit) present.set(thread, visits[visits.push({ thread, indexes: [] }) - 1]);
    present.get(thread)!.indexes.push(index);
  });
  return visits;
}

/** Leaves out whole visits, and then races, for as long as the schedule still breaks the property. */
function shortened(found: Take, property: Property): Take {
  let best = found;
  let work = 0;
  const accepts = (cues: Cue[]): boolean => {
    const take = new Take(found.stage);
    for (const cue of cues) take.give(cue);
    take.windDown();
    work += take.work;
    if (!take.broken.includes(property) || take.cues.length > best.cues.length) return false;
    best = take;
    return true;
  };
  // Without races, what is left of a schedule runs much as it did, so more can be left out.
  accepts(best.cues.map((cue) => ({ ...cue, lead: Infinity })));
  let visits = visitsIn(best);
  const attempt = (kept: Visit[]): Visit[] | null => {
    const indexes = kept.flatMap((visit) => visit.indexes).sort((a, b) => a - b);
    const before = best;
    if (kept.length === visits.length || !accepts(indexes.map((index) => before.cues[index]))) return null;
    if (best.cues.length < before.cues.length) return (visits = visitsIn(best));
    best = before;
    return null;
  };
  shorten(visits, attempt, { deleting: true, work: () => work });
  for (let index = 0; index < best.cues.length && best.cues.length <= 40; index++) {
    const cue = best.cues[index];
    if (cue.lead !== Infinity) accepts(best.cues.with(index, { ...cue, lead: Infinity }));
  }
  return best;
}

function findingOf(found: Take, property: Property): Finding {
  const { stage, moves, round } = found.run.fault?.cause === "limit" ? found : shortened(found, property);
  const { subject, queues } = stage;
  const rounds = round.length > 0 ? [round] : [];
  return confirm(subject, property, { queues, settings: subject.settings ?? {}, moves, rounds, property });
}

export function sample(
  subject: Subject,
  driver: Driver,
  options: VerifyOptions,
  knowledge: Knowledge,
): Verification {
  const { properties = ["livelock", "starvation"], stopAtFirst = false, failed = [] } = options;
  const findings: Finding[] = [];
  const gaps = new Set<Gap>(["sampled"]);
  const isOpen = (property: Property): boolean =>
    !failed.includes(property) && !findings.some((finding) => finding.property === property);
  let adversarySteps = 0;
  for (const [seed, [share, queues, source]] of SCHEDULES.entries()) {
    const stage = {
      subject,
      driver,
      queues,
      knowledge: knowledge.copyOfWrites(),
      cycles: properties.filter(isOpen),
    };
    const take = improvise(stage, source, seed + 1, Math.ceil(share * driver.workload.calls));
    adversarySteps += take.steps;
    if (take.broken.length > 0) gaps.add("cut-short");
    else if (take.isAbandoned && share === 1) gaps.add("work");
    const shown = take.broken.filter(
      (property) => property !== "starvation" || (queues === "fifo" && properties.includes(property)),
    );
    for (const property of shown.filter(isOpen)) findings.push(findingOf(take, property));
    if (stopAtFirst && findings.length > 0) break;
  }
  const hasFailed = (property: Property): boolean =>
    findings.some((finding) => finding.property === property);
  return {
    states: 0,
    adversarySteps,
    findings,
    facts: { measures: {} },
    gapsFor: (property) => (hasFailed(property) ? [] : [...gaps]),
    verdictFor: (property) => (hasFailed(property) ? "failed" : "passed"),
    witness: () => undefined,
  };
}
