// The count is not put back, so the barrier works for one round only.
// fails: nobody-early
// holds: the rest
// skips the point
import { Monitor } from "synclab";

export class Barrier extends Monitor {
  private missing: number;
  private sense = false;
  private flipped = this.condition();

  constructor(threads: number) {
    super();
    this.missing = threads;
  }

  arrive(): void {
    const seen = this.sense;
    if (--this.missing > 0) {
      while (this.sense === seen) this.flipped.wait();
      return;
    }

    this.sense = !seen;
    this.flipped.broadcast();
  }
}
