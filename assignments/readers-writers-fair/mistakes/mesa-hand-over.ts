// The code relies on the woken thread running at once, but the monitor lets the signaller go on.
// fails: progress, exclusion, readers-share, no-starvation
// holds: the rest
import { Monitor } from "synclab";

export class ReadWriteLock extends Monitor {
  /** The number of readers inside, or -1 for a writer. */
  private inside = 0;
  private nextReaders = this.condition();
  private nextWriter = this.condition();

  startRead(): void {
    if (this.inside < 0 || this.nextWriter.hasWaiters()) this.nextReaders.wait();
    this.inside++;
    this.nextReaders.signal();
  }

  endRead(): void {
    if (--this.inside === 0) this.nextWriter.signal();
  }

  startWrite(): void {
    if (this.inside !== 0) this.nextWriter.wait();
    this.inside = -1;
  }

  endWrite(): void {
    this.inside = 0;
    if (this.nextReaders.hasWaiters()) this.nextReaders.signal();
    else this.nextWriter.signal();
  }
}
