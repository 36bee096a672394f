// A thread gets in only when the other one arrives after it.
// fails: progress, no-starvation, bounded-waiting
// holds: the rest
// skips the point
export class Lock {
  private last = 0;

  enter(id: number): void {
    this.last = id;
    while (this.last === id);
  }

  exit(): void {}
}
