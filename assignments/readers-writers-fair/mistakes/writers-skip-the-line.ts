// Nothing stops new readers while a writer waits, so overlapping readers keep it out for ever.
// fails: no-starvation
// holds: the rest
// skips the point
import { Mutex, Semaphore } from "synclab";

export class ReadWriteLock {
  private line = new Mutex();
  private countLock = new Mutex();
  private record = new Semaphore(1);
  private count = 0;

  startRead(): void {
    this.line.runExclusive(() => {
      this.countLock.lock();
      if (this.count++ === 0) this.record.wait();
      this.countLock.unlock();
    });
  }

  endRead(): void {
    this.countLock.lock();
    if (--this.count === 0) this.record.signal();
    this.countLock.unlock();
  }

  startWrite(): void {
    this.record.wait();
  }

  endWrite(): void {
    this.record.signal();
  }
}
