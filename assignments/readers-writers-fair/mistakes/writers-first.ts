// A leaving writer prefers another writer, so two of them can keep a reader out for ever.
// fails: no-starvation
// holds: the rest
// skips the point
import { Monitor } from "synclab";

export class ReadWriteLock extends Monitor {
  private readers = 0;
  private writing = false;
  private readerQueue = this.condition();
  private writerQueue = this.condition();

  constructor() {
    super({ signal: "wait" });
  }

  startRead(): void {
    if (this.writing || this.writerQueue.hasWaiters()) this.readerQueue.wait();
    this.readers++;
    this.readerQueue.signal();
  }

  endRead(): void {
    if (--this.readers === 0) this.writerQueue.signal();
  }

  startWrite(): void {
    if (this.writing || this.readers > 0) this.writerQueue.wait();
    this.writing = true;
  }

  endWrite(): void {
    this.writing = false;
    if (this.writerQueue.hasWaiters()) this.writerQueue.signal();
    else this.readerQueue.signal();
  }
}
