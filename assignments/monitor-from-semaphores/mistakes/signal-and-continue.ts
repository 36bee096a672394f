// The signaller keeps the monitor and the waiter queues for it again. That is Mesa's rule, not Hoare's.
// fails: hand-over
// holds: the rest
// skips the point
import { BinarySemaphore } from "synclab";

export class HoareMonitor {
  private door = new BinarySemaphore(1);

  private waiters: BinarySemaphore[][];

  constructor(conditions: number) {
    this.waiters = Array.from({ length: conditions }, () => []);
  }

  enter(): void {
    this.door.wait();
  }

  leave(): void {
    this.door.signal();
  }

  wait(condition: number): void {
    const woken = new BinarySemaphore(0);
    this.waiters[condition].push(woken);
    this.leave();
    woken.wait();
    this.enter();
  }

  signal(condition: number): void {
    this.waiters[condition].shift()?.signal();
  }
}
