// The wait has no priority.
// fails: shortest-first
// holds: the rest
// skips the point
import { Monitor } from "synclab";

export class Allocator extends Monitor {
  private busy = false;
  private free = this.condition();

  constructor() {
    super({ signal: "wait" });
  }

  acquire(): void {
    if (this.busy) this.free.wait();
    this.busy = true;
  }

  release(): void {
    this.busy = false;
    this.free.signal();
  }
}
