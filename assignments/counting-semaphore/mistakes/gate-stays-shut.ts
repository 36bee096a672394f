// A waiter does not reopen the gate for the permits that are left.
// fails: progress
// holds: the rest
// skips the point
import { BinarySemaphore } from "synclab";

export class CountingSemaphore {
  private mutex = new BinarySemaphore(1);
  private gate: BinarySemaphore;

  constructor(private permits: number) {
    this.gate = new BinarySemaphore(permits > 0 ? 1 : 0);
  }

  wait(): void {
    this.gate.wait();
    this.mutex.wait();
    this.permits--;
    this.mutex.signal();
  }

  signal(): void {
    this.mutex.wait();
    if (++this.permits === 1) this.gate.signal();
    this.mutex.signal();
  }
}
