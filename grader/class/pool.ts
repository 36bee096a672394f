// Grades in child processes, so that a crash, a hang or a full heap costs one job and not the caller.

import { type ChildProcess, fork } from "node:child_process";
import { availableParallelism, constants, setPriority } from "node:os";
import { fileURLToPath } from "node:url";
import type { Assignment } from "../checklist/checklist.ts";
import { CourseError, type Problem } from "../checklist/course-error.ts";
import type { Report } from "../grading/report.ts";

export interface Job {
  assignment: Assignment;
  source: string;
  stopAtFirst?: boolean;
}

export type Answer = { report: Report } | { error: string; problems?: Problem[] };

export interface PoolOptions {
  /** Workers at most; each starts when first needed. Left out, one for each core. */
  size?: number;
  /** Budgets end every search long before this, so reaching it means that we hung. */
  timeLimitMs?: number;
  heapMiB?: number;
  /** Whether workers give way to other processes, which keeps a server responsive. Left out, they do. */
  lowPriority?: boolean;
  /** The script that a worker runs. */
  program?: string;
}

/** Grading gave no answer. This is never the student's fault, and must not become their score. */
export class GradingFault extends Error {
  override name = "GradingFault";

  /** "course": a scenario is broken, so every file would end the same way. "closed": the pool was closed. */
  constructor(
    readonly reason: "died" | "overran" | "memory" | "error" | "course" | "closed",
    message: string,
  ) {
    super(message);
  }
}

export const WORKER_PROGRAM = fileURLToPath(new URL("../../dist/grading.worker.cjs", import.meta.url));

interface Task {
  job: Job;
  resolve: (report: Report) => void;
  reject: (fault: GradingFault) => void;
}

interface Worker {
  process: ChildProcess;
  exited: Promise<void>;
  running?: { task: Task; timer: NodeJS.Timeout };
}

export class GradingPool {
  readonly size: number;
  readonly #options: Required<Omit<PoolOptions, "size">>;
  readonly #workers = new Set<Worker>();
  readonly #waiting: Task[] = [];
  #closed = false;

  constructor({
    size,
    timeLimitMs = 300_000,
    heapMiB = 1024,
    lowPriority = true,
    program = WORKER_PROGRAM,
  }: PoolOptions = {}) {
    this.size = size ?? availableParallelism();
    this.#options = { timeLimitMs, heapMiB, lowPriority, program };
  }

  /** The staff report, or a GradingFault. Jobs beyond the pool's size wait their turn. */
  grade(
    assignment: Assignment,
    source: string,
    { stopAtFirst }: Pick<Job, "stopAtFirst"> = {},
  ): Promise<Report> {
    if (this.#closed) return Promise.reject(stopped());
    return new Promise((resolve, reject) => {
      this.#waiting.push({ job: { assignment, source, stopAtFirst }, resolve, reject });
      this.#dispatch();
    });
  }

  /** Ends every worker at once. Unfinished jobs fail with the reason "closed". */
  async close(): Promise<void> {
    this.#closed = true;
    for (const task of this.#waiting.splice(0)) task.reject(stopped());
    const workers = [...this.#workers];
    for (const worker of workers) this.#retire(worker, stopped());
    await Promise.all(workers.map((worker) => worker.exited));
  }

  #dispatch(): void {
    while (this.#waiting.length > 0) {
      const idle = [...this.#workers].find((worker) => !worker.running);
      if (!idle && this.#workers.size >= this.size) return;
      const worker = idle ?? this.#start();
      const [task] = this.#waiting.splice(0, 1);
      const { timeLimitMs } = this.#options;
      const timer = setTimeout(() => {
        this.#retire(
          worker,
          new GradingFault("overran", `Grading was stopped after ${timeLimitMs / 1000} s.`),
        );
      }, timeLimitMs);
      worker.running = { task, timer };
      // A send fails only if the worker is gone, and its exit says why.
      worker.process.send?.(task.job, () => {});
    }
  }

  #start(): Worker {
    const child = fork(this.#options.program, {
      execArgv: [`--max-old-space-size=${this.#options.heapMiB}`],
      stdio: ["ignore", "ignore", "pipe", "ipc"],
    });
    if (this.#options.lowPriority) lowerPriority(child);
    let complaints = "";
    child.stderr?.on(
      "data",
      (chunk: Buffer) => (complaints = (complaints + chunk.toString()).slice(0, 8192)),
    );
    const exited = new Promise<void>((resolve) => {
      const end = (cause: string): void => {
        this.#retire(worker, deathOf(cause, complaints));
        resolve();
      };
      child.on("close", (code, signal) => end(signal ?? `exit status ${code}`));
      child.on("error", (error) => end(error.message));
    });
    const worker: Worker = { process: child, exited };
    child.on("message", (answer: Answer) => {
      if ("report" in answer) {
        release(worker)?.resolve(answer.report);
        this.#dispatch();
      } else {
        // An exception may have left the engine's tables half written, so the worker is not used again.
        this.#retire(worker, faultIn(answer));
      }
    });
    this.#workers.add(worker);
    return worker;
  }

  #retire(worker: Worker, fault: GradingFault): void {
    if (!this.#workers.delete(worker)) return;
    worker.process.kill("SIGKILL");
    release(worker)?.reject(fault);
    this.#dispatch();
  }
}

function release(worker: Worker): Task | undefined {
  const { running } = worker;
  clearTimeout(running?.timer);
  worker.running = undefined;
  return running?.task;
}

function faultIn({ error, problems }: Exclude<Answer, { report: Report }>): GradingFault {
  if (problems === undefined) return new GradingFault("error", error);
  return Object.assign(new GradingFault("course", error), { cause: new CourseError(problems) });
}

function deathOf(cause: string, complaints: string): GradingFault {
  if (/out of memory/i.test(complaints)) return new GradingFault("memory", "The grader ran out of memory.");
  const detail = /^\w*Error: .*/m.exec(complaints)?.[0] ?? "";
  return new GradingFault("died", `The grader's process ended (${cause}). ${detail}`.trim());
}

function stopped(): GradingFault {
  return new GradingFault("closed", "Grading was stopped.");
}

function lowerPriority({ pid }: ChildProcess): void {
  try {
    if (pid !== undefined) setPriority(pid, constants.priority.PRIORITY_BELOW_NORMAL);
  } catch {
    // We already run at a lower priority than that, and may not raise it.
  }
}
