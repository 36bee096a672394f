// Every way in which a program can end. What it has printed is part of the state here, and printing is a step.

import { Knowledge } from "../runtime/knowledge.ts";
import { OUTPUT_KEY } from "../runtime/machine.ts";
import { awaitsRest, plainRules } from "../runtime/rules.ts";
import { Quiet } from "../runtime/thread.ts";
import type { Subject } from "../subject.ts";
import { Counterexamples } from "./counterexample.ts";
import { Exploration, isDeadlock } from "./explore.ts";
import type { Spot } from "./explore.ts";
import { hasFinished, threadsOf } from "./goals.ts";
import { ALL_REDUCTIONS, DEFAULT_BUDGET, withSpace } from "./searcher.ts";
import type { StateSpace } from "./state-space.ts";
import type { Outcome, Outcomes, VerifyOptions } from "./verification.ts";

/** More than anybody would read; the list is then marked incomplete. */
const MOST_OUTCOMES = 1000;

type Ending = Omit<Outcome, "schedule"> & { spot: Spot };

/** The nearest state for each distinct ending. A program is over when only daemons are left. */
function endingsIn(space: StateSpace, explored: number): Ending[] {
  const endings = new Map<string, Ending>();
  for (let state = 0; state < explored && endings.size <= MOST_OUTCOMES; state++) {
    const count = space.visit(state);
    const printed = space.systemValue(OUTPUT_KEY);
    const output = typeof printed === "string" ? printed : "";
    const note = (ending: Outcome["ending"], spot: Spot, text = output): void => {
      if (!endings.has(`${ending} ${text}`)) endings.set(`${ending} ${text}`, { output: text, ending, spot });
    };
    const faulty = space.steps.slice(0, count).find((step) => step.effects.fault !== null);
    if (hasFinished(threadsOf(space.statusesIn(state)))) note("finished", { state });
    else if (faulty !== undefined) note("fault", { state, transition: faulty });
    else if (isDeadlock(space, state, count)) note("deadlock", { state });
  }
  return [...endings.values()];
}

export function listOutcomes(
  subject: Subject,
  options: Pick<VerifyOptions, "budget" | "onProgress"> = {},
): Outcomes {
  const states = options.budget?.states ?? DEFAULT_BUDGET.states;
  const rules = {
    ...plainRules("any"),
    merges: Quiet.Constant | Quiet.Local,
    random: "sampled",
    outputInState: true,
    tracksWaiting: false,
  } as const;
  const plan = {
    subject,
    knowledge: new Knowledge(true),
    rules,
    reductions: { ...ALL_REDUCTIONS, symmetry: false },
    states,
  };
  return withSpace(plan, (space) => {
    const keepsEdges = awaitsRest(subject);
    const search = new Exploration(space, {
      mostStates: states,
      keepsEdges,
      findsRaces: false,
      stopAtFirst: false,
      endsWithProgram: true,
      onProgress: options.onProgress,
    });
    const paths = new Counterexamples(search);
    const endings = endingsIn(space, search.expanded);
    const outcomes = endings.slice(0, MOST_OUTCOMES).map(({ output, ending, spot }) => ({
      output,
      ending,
      schedule: {
        queues: rules.queues,
        settings: subject.settings ?? {},
        moves: paths.reaching(spot, { tidy: endings.length <= 50 }),
        rounds: [],
      },
    }));
    outcomes.sort((a, b) => Number(a.output > b.output) - Number(a.output < b.output));
    const complete = search.complete && !search.gaps.has("random") && endings.length <= MOST_OUTCOMES;
    return { outcomes, states: search.states, complete };
  });
}
