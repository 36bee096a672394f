// An assignment's checks and what they are worth, then their verdicts as they arrive.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import {
  type Assignment,
  type Check,
  type CheckResult,
  holds,
  maxScore,
  type Report,
} from "../../../grader/index.ts";
import { download } from "../shell/files.tsx";
import { Diagnostics, Sentence, VerdictBadge } from "../text.tsx";
import { NOT_LOADED, useModule } from "../use-module.ts";

export interface Grading {
  source: string;
  /** Those known so far; of two for one check, the first is the newer. */
  checks: CheckResult[];
  report?: Report;
  /** For a report that was not made here. */
  heading?: string;
}

interface Props {
  assignment: Assignment;
  grading?: Grading;
  running: boolean;
  outdated: boolean;
}

interface RowProps extends Omit<Props, "outdated"> {
  check: Check;
  open: boolean;
  onToggle: () => void;
}

function whyNoPoints({ unmetNeeds, unmetScenarios }: CheckResult, { checklist }: Assignment): string {
  const needs = unmetNeeds.map(
    (id) => `“${checklist.checks.find((check) => check.id === id)?.title ?? id}” holds`,
  );
  const scenarios = unmetScenarios.map((title) => `nothing fails in “${title}”`);
  return `It earns its points once ${[...needs, ...scenarios].join(" and ")}.`;
}

function CheckRow({ assignment, grading, running, check, open, onToggle }: RowProps): JSX.Element {
  const result =
    grading?.report?.status === "rejected" ? undefined : grading?.checks.find(({ id }) => id === check.id);
  const counterexample = result?.counterexample;
  const trace = useModule(() => import("../trace/trace-view.tsx"), open && counterexample !== undefined);
  const tracing = open && counterexample && grading && trace.module;
  const withheld =
    result && holds(result.verdict) && result.unmetNeeds.length + result.unmetScenarios.length > 0;
  // The list is long, so it opens once, and never where it would push a failure out of sight.
  const verdicts = grading?.report?.checks ?? [];
  const isFirstDoubt =
    !verdicts.some(({ verdict }) => verdict === "failed") &&
    verdicts.find(({ verdict }) => verdict === "passed")?.id === check.id;
  const unjudged = check.hidden && (result?.verdict ?? "skipped") === "skipped";
  return (
    <li data-check={check.id} data-verdict={result?.verdict}>
      <div class="check-head">
        <span class="check-title">
          <Sentence text={check.title} />
        </span>
        {check.hidden && <span class="badge">hidden</span>}
        {result && !unjudged && <VerdictBadge verdict={result.verdict} />}
        {!result && running && !check.hidden && <span class="spinner" />}
        <span class="points">
          {result && !unjudged ? `${result.points} / ${check.points}` : `${check.points} points`}
        </span>
      </div>
      {withheld && (
        <p class="withheld">
          <Sentence text={whyNoPoints(result, assignment)} />
        </p>
      )}
      {result && holds(result.verdict) && (
        <details class="coverage" open={isFirstDoubt}>
          <summary>What was covered</summary>
          <Sentence text={result.message} />
        </details>
      )}
      {result?.verdict === "failed" && (!tracing || counterexample.property === "expect") && (
        <p>
          <Sentence text={result.message} />
        </p>
      )}
      {counterexample && (
        <div class="toolbar">
          <button class="button" aria-expanded={open} onClick={onToggle}>
            {open ? "Hide the trace" : "Show the trace"}
          </button>
          <span class="muted">Scenario: {counterexample.scenarioTitle}</span>
        </div>
      )}
      {trace.failed && <p class="notice bad">{NOT_LOADED}</p>}
      {tracing && (
        <tracing.TraceView
          key={counterexample.schedule + grading.source}
          stage={{
            target: { assignment, scenario: counterexample.scenario, source: grading.source },
            picture: assignment.checklist.picture,
          }}
          token={counterexample.schedule}
          property={counterexample.property === "expect" ? undefined : counterexample.property}
        />
      )}
      {result?.hint && (
        <p>
          <strong>Hint.</strong> <Sentence text={result.hint} />
        </p>
      )}
    </li>
  );
}

export function Checklist({ outdated, ...props }: Props): JSX.Element {
  const { assignment, grading } = props;
  const { checks, scenarios } = assignment.checklist;
  const report = grading?.report;
  const [toggled, setToggled] = useState<{ source?: string; open: Record<string, boolean> }>({ open: {} });
  const chosen = toggled.source === grading?.source ? toggled.open : {};
  // Only once the report is whole, so that the page does not jump as verdicts arrive.
  const firstFailure = report?.checks.find(({ counterexample }) => counterexample)?.id;
  const isOpen = (id: string): boolean => chosen[id] ?? id === firstFailure;
  const hidden = checks.filter((check) => check.hidden);
  const hiddenWorth = maxScore({ ...assignment.checklist, checks: hidden });
  return (
    <section class="cell checklist" aria-label="Checklist">
      <header class="cell-head">
        <span class="cell-title">{grading?.heading ?? "Checklist"}</span>
        <span class={`score ${report && report.score === report.maxScore ? "good" : ""}`} role="status">
          {report ? `${report.score} / ${report.maxScore}` : `${maxScore(assignment.checklist)} points`}
        </span>
      </header>
      {outdated && <p class="notice warn">These results are for other code than is in the editor now.</p>}
      {report?.status === "rejected" && (
        <div class="panel" role="alert">
          <p class="headline bad">This file cannot be graded as it is.</p>
          <Diagnostics diagnostics={report.diagnostics} />
        </div>
      )}
      <ul class="checks">
        {checks.map((check) => (
          <CheckRow
            key={check.id}
            {...props}
            check={check}
            open={isOpen(check.id)}
            onToggle={() =>
              setToggled({ source: grading?.source, open: { ...chosen, [check.id]: !isOpen(check.id) } })
            }
          />
        ))}
      </ul>
      <footer class="panel">
        {hidden.length > 0 && (
          <p class="muted">
            Hidden checks are worth {hiddenWorth} points. They run only on the work that you hand in, so Grade
            cannot award them.
          </p>
        )}
        <details class="coverage">
          <summary>The scenarios that Grade searches</summary>
          <ul>
            {scenarios.map(({ title, workload }) => (
              <li>
                {title}
                {workload?.shape === "long" && <span class="muted"> (sampled, not searched in full)</span>}
              </li>
            ))}
          </ul>
        </details>
        {report && (
          <button
            class="button"
            onClick={() => download(`${assignment.id}-report.json`, `${JSON.stringify(report, null, 2)}\n`)}
          >
            Download the report
          </button>
        )}
      </footer>
    </section>
  );
}
