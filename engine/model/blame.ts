// When no state of the model explains what a solution did, this decides which rule to hold against it.
//
// Several may fit, since nobody can see when a call took effect. One slip should not fail many checks, so a rule
// that the solution is already known to break comes first, and after that the mildest account.

import { textOf } from "./data.ts";
import type { Data } from "./data.ts";
import { UNSTARTED } from "./model.ts";
import type { Model, Stage } from "./model.ts";
import { settingFor, stagesOf } from "./situation.ts";
import type { OpenCall, Prospect } from "./situation.ts";
import type { Claim, Setting } from "./vocabulary.ts";

/** The rule that a call breaks by returning something other than the model's method does. */
export const RESULTS = "results";

/** A method is followed for this many steps at most. */
const MOST_STEPS = 8;

/** One way in which the call could have taken effect, with the rules that it then broke. */
interface Account {
  broken: Claim[];
  /** How many rules it kept before the first that it broke. A model states its gravest rules first. */
  kept: number;
  /** The names of all the rules that it was held to. */
  ruleNames: string[];
}

function wrongResult(rule: string, { call, returned }: Setting, expected: string): Claim {
  return {
    rule,
    message: `${call.label} returned ${textOf(returned!.result)}, but it must return ${expected}.`,
  };
}

function accountsOf(
  model: Model,
  state: number,
  stage: Stage,
  setting: Setting,
  left = MOST_STEPS,
): Account[] {
  return model.tryAll(state, stage, setting).flatMap(({ trial: { broken, ruleNames }, step }): Account[] => {
    const kept = broken.length > 0 ? Math.max(0, ruleNames.indexOf(broken[0].rule)) : ruleNames.length;
    if (step !== undefined && step.stage > 0 && left > 0) {
      return accountsOf(model, step.state, step.stage, setting, left - 1).map((later) => ({
        broken: [...broken, ...later.broken],
        kept: broken.length > 0 ? kept : kept + later.kept,
        ruleNames: [...ruleNames, ...later.ruleNames],
      }));
    }
    const expected = step !== undefined && step.stage < 0 ? model.resultAt(step.stage) : undefined;
    const isWrong = expected !== undefined && expected !== textOf(setting.returned!.result);
    return [
      { broken: isWrong ? [...broken, wrongResult(RESULTS, setting, expected)] : broken, kept, ruleNames },
    ];
  });
}

/** For a call that the other calls' results have already tied to a result of its own. */
function blameEarlierEffect(
  model: Model,
  state: number,
  setting: Setting,
  expected: string,
  known: readonly string[],
): Claim {
  const tries = model.tryAll(state, UNSTARTED, setting).map(({ trial }) => trial);
  const answering = tries.find(({ askedForAnswer, ruleNames }) => askedForAnswer && ruleNames.length > 0);
  if (answering === undefined) return wrongResult(RESULTS, setting, expected);
  const { broken, ruleNames } = answering;
  return (
    broken[0] ??
    wrongResult(ruleNames.find((name) => known.includes(name)) ?? ruleNames.at(-1)!, setting, expected)
  );
}

export function blameReturn(
  model: Model,
  { calls, prospects }: { calls: readonly OpenCall[]; prospects: readonly Prospect[] },
  returning: { ticket: string; result: Data },
  known: readonly string[],
): Claim {
  const indexes = calls.flatMap(({ ticket }, index) => (ticket === returning.ticket ? [index] : []));
  // Among equal accounts, the one that supposes least of the other open calls is the easiest to follow.
  const supposed = ({ candidate }: Prospect): number =>
    stagesOf(candidate).filter((stage) => stage !== UNSTARTED).length;
  const cases = prospects
    .toSorted((a, b) => supposed(a) - supposed(b))
    .flatMap(({ candidate }) =>
      indexes.map((index) => ({
        state: candidate[0],
        stage: candidate[index + 1],
        setting: { ...settingFor(calls, candidate, index), returned: returning },
      })),
    );
  const accounts = cases
    .flatMap(({ state, stage, setting }) => (stage < 0 ? [] : accountsOf(model, state, stage, setting)))
    .filter(({ broken }) => broken.length > 0)
    .sort((a, b) => a.broken.length - b.broken.length || b.kept - a.kept);
  const done = cases.find(({ stage }) => stage < 0);
  // A call that could have taken effect is at fault for its result, and not for going ahead.
  const fitting = accounts.filter(
    ({ broken }) =>
      done === undefined || !model.hasPlainResult(done.setting.call.method) || broken[0].rule === RESULTS,
  );
  const account = fitting.find(({ broken }) => known.includes(broken[0].rule)) ?? fitting.at(0);
  // If every explanation has had to suppose that other calls took effect, a known fault may lie behind this one.
  const restsOnOthers = prospects.every(({ candidate }) =>
    stagesOf(candidate).some((stage, index) => stage < 0 && !indexes.includes(index)),
  );
  const earlier = restsOnOthers ? account?.ruleNames.find((name) => known.includes(name)) : undefined;
  if (account !== undefined) return { ...account.broken[0], ...(earlier !== undefined && { rule: earlier }) };
  const { state, stage, setting } = done ?? cases[0];
  return blameEarlierEffect(
    model,
    state,
    setting,
    (stage < 0 ? model.resultAt(stage) : undefined) ?? "later",
    known,
  );
}

/** In each of these explanations some call must go ahead, and none does. */
export function blameWait(prospects: readonly Prospect[], known: readonly string[]): Claim {
  const claims = prospects.flatMap(({ musts }) => musts);
  const isInAll = ({ rule }: Claim): boolean =>
    prospects.every(({ musts }) => musts.some((claim) => claim.rule === rule));
  return claims.find(({ rule }) => known.includes(rule)) ?? claims.find(isInAll) ?? claims[0];
}
