// The search for the next waiter starts at 0, so two threads can pass the lock between them for ever.
// fails: no-starvation, bounded-waiting
// holds: the rest
// skips the point
import { Atomic } from "synclab";

export class Lock {
  private taken = new Atomic(false);
  private wants: boolean[];

  constructor(private readonly threads: number) {
    this.wants = new Array(threads).fill(false);
  }

  enter(id: number): void {
    this.wants[id] = true;
    while (this.wants[id]) {
      if (!this.taken.testAndSet()) this.wants[id] = false;
    }
  }

  exit(id: number): void {
    for (let other = 0; other < this.threads; other++) {
      if (this.wants[other]) {
        this.wants[other] = false;
        return;
      }
    }
    this.taken.store(false);
  }
}
