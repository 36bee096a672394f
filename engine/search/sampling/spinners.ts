// Tells, in a single run, which threads spin: they have come back to a state that they were in, and nothing shared
// has changed meanwhile. That is exact, so a rest that it reports is a real one.

import type { Effects } from "../../runtime/observer.ts";
import type { Thread } from "../../runtime/thread.ts";
import { ThreadCodec } from "../thread-codec.ts";
import type { ThreadState } from "../thread-codec.ts";

/** Most threads change something within this many steps, and comparing their states would be wasted. */
const STEPS_UNWATCHED = 6;

interface Watch {
  steps: number;
  /** For each state that the thread has been in since the last change, its count of steps then. */
  seen: Map<ThreadState, number>;
  /** The number of steps in its loop; 0 until it is known to spin. */
  period: number;
}

export class Spinners {
  private readonly codec = new ThreadCodec();
  private readonly watches = new Map<number, Watch>();
  private readonly haveSpun = new Set<number>();

  /** 0 if the thread is not known to spin. */
  periodOf(id: number): number {
    return this.watches.get(id)?.period ?? 0;
  }

  note(thread: Thread, { useful, returned, chose, beginsCall }: Effects): void {
    const { id } = thread;
    if (useful) this.watches.clear();
    if (returned.includes(id)) this.haveSpun.delete(id);
    if (useful || chose || beginsCall || returned.length > 0) return void this.watches.delete(id);
    if (!this.watches.has(id)) this.watches.set(id, { steps: 0, seen: new Map(), period: 0 });
    const watch = this.watches.get(id)!;
    if (++watch.steps <= STEPS_UNWATCHED && !this.haveSpun.has(id)) return;
    const state = this.codec.encode(thread);
    watch.period = watch.steps - (watch.seen.get(state) ?? watch.steps);
    watch.seen.set(state, watch.steps);
    if (watch.period > 0) this.haveSpun.add(id);
  }
}
