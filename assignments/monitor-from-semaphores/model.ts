// wait and signal each take two steps: one gives the monitor up, and the function that they return gets it back.

import { rule } from "synclab";

export class Model {
  private isOccupied = false;
  private readonly waiters: number[];
  /** The condition whose waiter must run next, if a signal has just found one. */
  private signalled: number | null = null;
  /** Signallers that have lent the monitor and not yet got it back. */
  private lenders = 0;

  constructor(conditions: number) {
    this.waiters = new Array(conditions).fill(0);
  }

  enter(): void {
    this.occupy("enter()");
    rule(
      "signaller-first",
      this.lenders === 0,
      "A new thread entered the monitor while a signaller was still waiting to get it back.",
    );
  }

  leave(): void {
    this.isOccupied = false;
  }

  wait(condition: number): () => void {
    this.isOccupied = false;
    this.waiters[condition]++;
    return () => {
      rule(
        "waits-for-signal",
        this.signalled === condition,
        `wait(${condition}) returned although no signal(${condition}) was meant for it.`,
      );
      this.signalled = null;
      this.waiters[condition]--;
      this.isOccupied = true;
    };
  }

  signal(condition: number): (() => void) | void {
    if (this.waiters[condition] === 0) return;
    this.isOccupied = false;
    this.signalled = condition;
    this.lenders++;
    return () => {
      this.occupy(`signal(${condition})`);
      this.lenders--;
    };
  }

  private occupy(call: string): void {
    rule(
      "mutual-exclusion",
      !this.isOccupied,
      `${call} returned while another thread was inside the monitor.`,
    );
    rule(
      "hand-over",
      this.signalled === null,
      `${call} returned before the thread that signal(${this.signalled}) woke had run.`,
    );
    this.isOccupied = true;
  }
}
