// A signal with nobody waiting leaves a permit behind, which ends a later wait.
// fails: progress, mutual-exclusion, waits-for-signal, hand-over, signaller-first
// holds: the rest
// skips the point
import { Semaphore } from "synclab";

export class HoareMonitor {
  private entry = new Semaphore(1);
  private urgent = new Semaphore(0);
  private urgentCount = 0;
  private queues: Semaphore[];
  private counts: number[];

  constructor(conditions: number) {
    this.counts = new Array(conditions).fill(0);
    this.queues = this.counts.map(() => new Semaphore(0));
  }

  enter(): void {
    this.entry.wait();
  }

  leave(): void {
    if (this.urgentCount > 0) this.urgent.signal();
    else this.entry.signal();
  }

  wait(condition: number): void {
    this.counts[condition]++;
    this.leave();
    this.queues[condition].wait();
    this.counts[condition]--;
  }

  signal(condition: number): void {
    if (this.counts[condition] === 0) return this.queues[condition].signal();
    this.urgentCount++;
    this.queues[condition].signal();
    this.urgent.wait();
    this.urgentCount--;
  }
}
