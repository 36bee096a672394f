// Mutual exclusion alone. A schedule ends at the first rule that it breaks, and a monitor that lets two threads in
// mostly breaks another of model.ts just before.

import { rule } from "synclab";

export class Model {
  private isOccupied = false;

  enter(): void {
    rule("mutual-exclusion", !this.isOccupied, "Two threads were inside the monitor at once.");
    this.isOccupied = true;
  }

  leave(): void {
    this.isOccupied = false;
  }

  wait(): () => void {
    this.leave();
    return () => this.enter();
  }

  signal(): () => void {
    return this.wait();
  }
}
