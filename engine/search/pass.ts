// One pass over a subject under one kind of queue: the exhaustive search, its cycles, and the adversaries after it.

import type { Schedule } from "../replay/schedule.ts";
import { awaitsRest } from "../runtime/rules.ts";
import type { Rules } from "../runtime/rules.ts";
import type { Knowledge } from "../runtime/knowledge.ts";
import type { Move } from "../runtime/observer.ts";
import { Quiet } from "../runtime/thread.ts";
import type { Property, Subject } from "../subject.ts";
import { hunt } from "./adversaries/hunt.ts";
import { Counterexamples } from "./counterexample.ts";
import { findCycle, mostOvertaking } from "./cycles.ts";
import type { Walk } from "./cycles.ts";
import { Exploration } from "./explore.ts";
import { goalsFor, hasFinished, markedProgress } from "./goals.ts";
import type { Goal, Progress } from "./goals.ts";
import { forEachComponent } from "./graph.ts";
import { withSpace, workAllowed } from "./searcher.ts";
import type { Budget, Gap, Reductions, VerifyOptions } from "./verification.ts";

export interface PassPlan extends Pick<VerifyOptions, "onProgress"> {
  subject: Subject;
  knowledge: Knowledge;
  queues: Rules["queues"];
  /** The faults of liveness that this pass judges. */
  cycles: readonly Property[];
  /** Faults of liveness that it only rules out, where it can, to spare a later pass. */
  screens: readonly Property[];
  findsRaces: boolean;
  /** Properties that have failed already, and need no second schedule. */
  known: ReadonlySet<Property>;
  stopAtFirst: boolean;
  budget: Budget;
  reductions: Reductions;
}

export interface Pass {
  states: number;
  adversarySteps: number;
  complete: boolean;
  gaps: Set<Gap>;
  schedules: Map<Property, Schedule>;
  /** Of `screens`, and under symmetry of `cycles` too, those that this pass could not rule out. */
  suspected: Set<Property>;
  overtaking?: { bound: number; witness: () => Schedule };
  measures: Map<string, Record<"min" | "max", { value: number; witness: () => Schedule }>>;
}

function rulesFor({ queues, cycles, reductions, findsRaces }: PassPlan): Rules {
  // The bound counts from a thread's first write to its last observable step, so no release may move across those.
  // A tally's write does not start the count, so tallies must be known whatever the reductions say.
  const tracksWaiting = cycles.includes("unbounded-waiting");
  const fairness = cycles.some((property) => property !== "busy-wait");
  // A race is between the first moves of two steps.
  const silent = reductions.silentSteps ? Quiet.Constant | Quiet.Local | (findsRaces ? 0 : Quiet.Opening) : 0;
  return {
    queues,
    merges: silent | (reductions.earlyRelease && !tracksWaiting ? Quiet.Release : 0),
    barging: reductions.barging && !fairness,
    fairness,
    opaqueArithmetic: reductions.outputOnlyValues || tracksWaiting,
    random: "sampled",
    outputInState: false,
    tracksWaiting,
  };
}

function progressIn(subject: Subject, { space, graph }: Exploration): Progress {
  const marked = markedProgress(subject);
  if (marked !== undefined) return marked;
  let state = 0;
  const threads = space.threadsIn(() => state);
  for (; state < graph.size; state++) if (hasFinished(threads)) return "finishing";
  return "changes";
}

function hasAnyCycle({ graph, space }: Exploration): boolean {
  const whole = {
    states: new Uint8Array(graph.size).fill(1),
    transitions: new Uint8Array(space.transitions.length).fill(1),
  };
  let cyclic = false;
  forEachComponent(graph, whole, (members, from, to) => {
    const state = members[from];
    cyclic ||=
      to - from > 1 ||
      graph.targets.items.subarray(graph.starts.items[state], graph.starts.items[state + 1]).includes(state);
  });
  return cyclic;
}

class PassBuilder {
  readonly pass: Pass;
  readonly progress: Progress;
  private readonly symmetric: boolean;
  private readonly paths: Counterexamples;

  constructor(
    private readonly plan: PassPlan,
    private readonly search: Exploration,
  ) {
    const { states, complete, gaps, space } = search;
    this.pass = {
      states,
      complete,
      gaps,
      adversarySteps: 0,
      schedules: new Map(),
      suspected: new Set(),
      measures: new Map(),
    };
    this.progress = progressIn(plan.subject, search);
    this.symmetric = space.symmetric && space.hasTwins;
    this.paths = new Counterexamples(search);
    this.readViolations();
    if (plan.cycles.length + plan.screens.length > 0) this.readCycles();
    for (const [name, { min, max }] of search.measures) {
      const [least, most] = [min, max].map((spot) => ({
        value: spot.value,
        witness: () => this.schedule(this.paths.measurement(spot)),
      }));
      this.pass.measures.set(name, { min: least, max: most });
    }
  }

  schedule(moves: Move[], rounds: Move[][] = [], property?: Property): Schedule {
    return { queues: this.plan.queues, settings: this.plan.subject.settings ?? {}, moves, rounds, property };
  }

  private isOpen(property: Property): boolean {
    const stopped =
      this.plan.stopAtFirst && [...this.pass.schedules.keys()].some((found) => found !== "race");
    return !this.plan.known.has(property) && !this.pass.schedules.has(property) && !stopped;
  }

  private readViolations(): void {
    for (const [property, spot] of this.search.violations) {
      if (property === "starvation" && !this.plan.cycles.includes(property))
        this.pass.suspected.add(property);
      else if (this.isOpen(property))
        this.pass.schedules.set(property, this.schedule(this.paths.violation(property, spot), [], property));
    }
  }

  private goals(property: Property): Goal[] {
    return goalsFor([property], this.progress, this.search.space.threadCount);
  }

  private readCycles(): void {
    const { plan, search, pass } = this;
    const cyclic = hasAnyCycle(search);
    const stalls = cyclic && findCycle(search, this.goals("busy-wait")[0]) !== null;
    for (const property of [...plan.screens, ...plan.cycles].filter((wanted) => this.isOpen(wanted))) {
      // A livelock is a fair cycle of the kind that is busy waiting.
      const possible = property === "livelock" || property === "busy-wait" ? stalls : cyclic;
      if (!possible || !this.isOpen(property)) continue;
      if (this.symmetric || plan.screens.includes(property)) pass.suspected.add(property);
      else this.readCycle(property);
    }
    if (plan.cycles.includes("unbounded-waiting") && !pass.schedules.has("unbounded-waiting"))
      this.readBound();
  }

  private readCycle(property: Property): void {
    let best: { goal: Goal; walk: Walk; size: number } | null = null;
    for (const goal of this.goals(property)) {
      const walk = findCycle(this.search, goal)?.build();
      if (walk === undefined) continue;
      let size = walk.steps.length;
      for (let state = walk.start; state > 0; state = this.search.space.store.parents[state]) size++;
      if (best === null || size < best.size) best = { goal, walk, size };
    }
    if (best === null) return;
    const { prefix, rest } = this.paths.walk(best.walk, best.goal);
    this.pass.schedules.set(property, this.schedule(prefix, [rest], property));
  }

  private readBound(): void {
    this.pass.overtaking = { bound: 0, witness: () => this.schedule([]) };
    for (const goal of this.goals("unbounded-waiting")) {
      const most = mostOvertaking(this.search, goal);
      if (most === null || most.count <= this.pass.overtaking.bound) continue;
      const walk = most.build();
      const witness = (): Schedule => this.schedule(Object.values(this.paths.walk(walk)).flat());
      this.pass.overtaking = { bound: most.count, witness };
    }
  }
}

const STEPS_FOR_RANDOM_VALUES = 3000;
const BUDGET_GAPS: Gap[] = ["states", "work", "memory"];

export function runPass(plan: PassPlan): Pass {
  const { subject, knowledge, queues, cycles, budget, stopAtFirst } = plan;
  const rules = rulesFor(plan);
  const reductions = { ...plan.reductions, symmetry: plan.reductions.symmetry && !rules.fairness };
  const keepsEdges = cycles.length + plan.screens.length > 0 || awaitsRest(subject);
  const builder = withSpace({ subject, knowledge, rules, reductions, states: budget.states }, (space) => {
    const { findsRaces, onProgress } = plan;
    return new PassBuilder(
      plan,
      new Exploration(space, { mostStates: budget.states, keepsEdges, findsRaces, stopAtFirst, onProgress }),
    );
  });
  const { pass, progress } = builder;
  if (subject.refereeing?.hasLostTrack === true) pass.gaps.add("work");
  const ranOut = BUDGET_GAPS.some((gap) => pass.gaps.has(gap));
  if (!(ranOut || pass.gaps.has("random")) || (stopAtFirst && pass.schedules.size > 0)) return pass;

  // If all that is missing is other values of Math.random, a few schedules will draw them.
  const stepsLeft = ranOut ? budget.adversarySteps : Math.min(budget.adversarySteps, STEPS_FOR_RANDOM_VALUES);
  const arena = {
    subject,
    queues,
    knowledge: knowledge.copyOfWrites(),
    stepsLeft,
    workLeft: workAllowed(subject, stepsLeft),
  };
  const known = new Set([...plan.known, ...pass.schedules.keys()]);
  for (const { property, moves, rounds } of hunt(arena, { cycles, progress, known, stopAtFirst })) {
    pass.schedules.set(property, builder.schedule(moves, rounds, property));
  }
  pass.adversarySteps = stepsLeft - arena.stepsLeft;
  return pass;
}
