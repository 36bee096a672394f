// Without a comparison, sort puts 10 before 9.
// fails: shortest-first, no-barging
// holds: the rest
import { Monitor } from "synclab";

export class Allocator extends Monitor {
  private busy = false;
  private times: number[] = [];
  private released = this.condition();

  acquire(time: number): void {
    this.times.push(time);
    this.times.sort();
    while (this.busy || time !== this.times[0]) this.released.wait();
    this.times.splice(this.times.indexOf(time), 1);
    this.busy = true;
  }

  release(): void {
    this.busy = false;
    this.released.broadcast();
  }
}
