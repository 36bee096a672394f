// A leaving writer wakes only one of the readers who waited.
// fails: readers-share, reader-priority
// holds: the rest
import { Monitor } from "synclab";

export class ReadWriteLock extends Monitor {
  private readers = 0;
  private writing = false;
  private changed = this.condition();

  startRead(): void {
    while (this.writing) this.changed.wait();
    this.readers++;
  }

  endRead(): void {
    if (--this.readers === 0) this.changed.broadcast();
  }

  startWrite(): void {
    while (this.writing || this.readers > 0) this.changed.wait();
    this.writing = true;
  }

  endWrite(): void {
    this.writing = false;
    this.changed.signal();
  }
}
