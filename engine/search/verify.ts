// Decides which passes a question needs, and puts their answers together.
//
// Safety must hold whichever waiter wakes; liveness is judged with FIFO queues. Every FIFO schedule is also an
// "any" schedule, so a first pass that finds no cycle has settled liveness too, and the second is spared.

import type { Schedule } from "../replay/schedule.ts";
import { Knowledge } from "../runtime/knowledge.ts";
import { mentions } from "../runtime/rules.ts";
import type { Property, Subject } from "../subject.ts";
import { Driver } from "../workload/driver.ts";
import { confirm } from "./confirm.ts";
import { Unconfirmed } from "./counterexample.ts";
import { CYCLE_PROPERTIES } from "./goals.ts";
import { runPass } from "./pass.ts";
import type { Pass, PassPlan } from "./pass.ts";
import { sample } from "./sampling/sample.ts";
import { ALL_REDUCTIONS, DEFAULT_BUDGET } from "./searcher.ts";
import type { Facts, Finding, Gap, Reductions, Verification, VerifyOptions } from "./verification.ts";

const QUEUED = ["Semaphore", "BinarySemaphore", "Mutex", "Monitor", "ReaderWriterLock", "SemaphoreSet"];

/** What is left on when a reduced search finds something that a plain run cannot confirm. */
const CAUTIOUS: Partial<Reductions> = { barging: false, earlyRelease: false, symmetry: false };

class Verifier implements Verification {
  states = 0;
  adversarySteps = 0;
  readonly findings: Finding[] = [];
  readonly facts: Facts = { measures: {} };
  private readonly properties: readonly Property[];
  /** The pass on whose word each fault of liveness is ruled out. */
  private readonly judgedBy = new Map<Property, Pass>();
  /** The passes that must all be complete for safety. */
  private readonly safety: Pass[] = [];

  constructor(
    private readonly subject: Subject,
    private readonly options: VerifyOptions,
    private readonly knowledge: Knowledge,
  ) {
    knowledge.forgetHabits();
    this.properties = options.properties ?? ["livelock", "starvation"];
    this.search();
    for (const [name, { min, max }] of this.safety[0].measures) {
      Object.defineProperty(this.facts.measures, name, {
        value: { min: min.value, max: max.value },
        enumerable: true,
      });
    }
    if (this.properties.includes("unbounded-waiting")) {
      const bound = this.judgedBy.get("unbounded-waiting")?.overtaking?.bound ?? 0;
      this.facts.overtakingBound = this.findingFor("unbounded-waiting") === undefined ? bound : null;
    }
  }

  private search(): void {
    const wanted = CYCLE_PROPERTIES.filter((property) => this.properties.includes(property));
    const fair = wanted.filter((property) => property !== "busy-wait");
    const busy = wanted.filter((property) => property === "busy-wait");
    const queuesVary = this.subject.settings?.wake === undefined && mentions(this.subject, ...QUEUED);
    const { refereeing } = this.subject;
    // A staged workload has many like threads, and a pass that only screens for cycles can count them as one.
    const screensFirst = queuesVary || (refereeing?.isStaged === true && mentions(this.subject, ...QUEUED));
    const first = screensFirst ? this.run("any", busy, fair) : this.run("any", wanted, []);
    this.safety.push(first);
    const isOpen = (property: Property): boolean =>
      this.findingFor(property) === undefined && (first.suspected.has(property) || !first.complete);

    // In a FIFO queue a thread that wants several permits holds back others, which "any" never does.
    const strict = queuesVary && this.knowledge.has("takesSeveral");
    const unsettled = fair.filter(
      (property) => isOpen(property) || property === "unbounded-waiting" || strict,
    );
    // A model's rules about who waits are judged with FIFO queues too.
    const judgesRests = refereeing?.judgesRests === true && this.subject.settings?.wake === undefined;
    if (((screensFirst && unsettled.length > 0) || strict || judgesRests) && this.mayGoOn()) {
      const cycles = [...unsettled, ...busy.filter((property) => isOpen(property) || strict)];
      const second = this.run("fifo", screensFirst ? cycles : [], []);
      if (strict || judgesRests) this.safety.push(second);
      if (!strict && busy.length > 0) this.judgedBy.set("busy-wait", first);
    }
    if (busy.some((property) => isOpen(property) && first.suspected.has(property)) && this.mayGoOn()) {
      this.run("any", busy, [], { symmetry: false });
    }
  }

  private mayGoOn(): boolean {
    const stopped =
      this.options.stopAtFirst === true && this.findings.some(({ property }) => property !== "race");
    // A search that stopped at a limit would only stop there again.
    const [first] = this.safety;
    return (
      !stopped &&
      (first.complete || first.gaps.has("states") || first.gaps.has("work") || first.gaps.has("memory"))
    );
  }

  private run(
    queues: PassPlan["queues"],
    cycles: Property[],
    screens: Property[],
    changes: Partial<Reductions> = {},
  ): Pass {
    const { subject, options, knowledge } = this;
    const plan: PassPlan = {
      subject,
      knowledge,
      queues,
      cycles,
      screens,
      findsRaces: this.properties.includes("race") && this.safety.length === 0,
      known: new Set(this.findings.map((finding) => finding.property)),
      stopAtFirst: options.stopAtFirst === true,
      budget: {
        // Where the first pass ran out, a later one is unlikely to finish either, and is only a hunt for cycles.
        states:
          (options.budget?.states ?? DEFAULT_BUDGET.states) / (this.safety.at(0)?.complete === false ? 4 : 1),
        adversarySteps: options.budget?.adversarySteps ?? DEFAULT_BUDGET.adversarySteps,
      },
      reductions: { ...ALL_REDUCTIONS, ...options.reductions, ...changes },
      onProgress: options.onProgress && ((states) => options.onProgress!(this.states + states)),
    };
    try {
      return this.accept(plan);
    } catch (problem) {
      if (!(problem instanceof Unconfirmed)) throw problem;
      return this.accept({ ...plan, reductions: { ...plan.reductions, ...CAUTIOUS } });
    }
  }

  private accept(plan: PassPlan): Pass {
    const pass = runPass(plan);
    const findings = [...pass.schedules].map(([property, schedule]) =>
      confirm(this.subject, property, schedule),
    );
    for (const finding of findings)
      if (this.findingFor(finding.property) === undefined) this.findings.push(finding);
    // A schedule that turned out to end at a limit leaves its own property undecided.
    if ([...pass.schedules.keys()].some((property) => this.findingFor(property) === undefined))
      pass.gaps.add("cut-short");
    for (const property of [...plan.screens, ...plan.cycles]) this.judgedBy.set(property, pass);
    this.states += pass.states;
    this.adversarySteps += pass.adversarySteps;
    return pass;
  }

  private findingFor(property: Property): Finding | undefined {
    return this.findings.find((finding) => finding.property === property);
  }

  gapsFor(property: Property): Gap[] {
    if (this.findingFor(property) !== undefined) return [];
    const judge = this.judgedBy.get(property);
    if (
      judge === undefined &&
      (CYCLE_PROPERTIES.includes(property) || property === "race") &&
      !this.properties.includes(property)
    ) {
      throw new Error(`The search was not asked to look for ${property}.`);
    }
    const gaps = new Set((judge === undefined ? this.safety : [judge]).flatMap((pass) => [...pass.gaps]));
    // It stopped at another violation before it came to this one.
    if (judge !== undefined && (judge.suspected.has(property) || this.options.stopAtFirst === true)) {
      if (this.findings.some((finding) => finding.property !== "race")) gaps.add("cut-short");
    }
    return [...gaps];
  }

  verdictFor(property: Property): "proved" | "passed" | "failed" {
    if (this.findingFor(property) !== undefined) return "failed";
    return this.gapsFor(property).length === 0 ? "proved" : "passed";
  }

  witness(fact: Parameters<Verification["witness"]>[0]): Schedule | undefined {
    if (fact !== "overtakingBound")
      return this.safety[0].measures.get(fact.measure)?.[fact.extreme].witness();
    return (
      this.findingFor("unbounded-waiting")?.schedule ??
      this.judgedBy.get("unbounded-waiting")?.overtaking?.witness()
    );
  }
}

function answer(subject: Subject, options: VerifyOptions, knowledge: Knowledge): Verification {
  const { refereeing } = subject;
  return refereeing instanceof Driver && refereeing.workload.shape === "long"
    ? sample(subject, refereeing, options, knowledge)
    : new Verifier(subject, options, knowledge);
}

/** Searches every schedule of the subject, within the budget, and then lets the adversaries try. */
export function verify(subject: Subject, options: VerifyOptions = {}): Verification {
  return answer(subject, options, new Knowledge(true));
}

/**
 * A `verify` for a series of subjects that share compiled code, such as the scenarios of one solution.
 * A guess that one has disproved is not made again, which spares most false starts.
 */
export function verifierForSeries(): typeof verify {
  const knowledge = new Knowledge(true);
  return (subject, options = {}) => answer(subject, options, knowledge);
}
