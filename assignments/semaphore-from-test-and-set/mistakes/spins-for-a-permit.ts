// A waiter never sleeps, and nothing records who came first.
// fails: waiters-sleep, fifo-order
// holds: the rest
// skips the point
import { Atomic } from "synclab";

export class CountingSemaphore {
  private permits: Atomic<number>;

  constructor(initial: number) {
    this.permits = new Atomic(initial);
  }

  wait(): void {
    while (true) {
      const seen = this.permits.load();
      if (seen > 0 && this.permits.compareAndSwap(seen, seen - 1) === seen) return;
    }
  }

  signal(): void {
    this.permits.fetchAndAdd(1);
  }
}
