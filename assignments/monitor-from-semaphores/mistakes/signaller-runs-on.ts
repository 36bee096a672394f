// The signaller wakes the waiter and stays inside as well.
// fails: mutual-exclusion, hand-over, signaller-first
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
  }

  signal(condition: number): void {
    const waiter = this.waiters[condition].shift();
    if (waiter === undefined) return;

    waiter.signal();
  }
}
