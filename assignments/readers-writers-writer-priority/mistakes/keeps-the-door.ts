// A reader keeps the door while it reads, so no other reader can join it.
// fails: readers-share
// holds: the rest
// skips the point
import { Mutex, Semaphore } from "synclab";

export class ReadWriteLock {
  private door = new Semaphore(1);
  private record = new Semaphore(1);
  private readersLock = new Mutex();
  private writersLock = new Mutex();
  private readers = 0;
  private writers = 0;

  startRead(): void {
    this.door.wait();
    this.readersLock.runExclusive(() => {
      if (this.readers++ === 0) this.record.wait();
    });
  }

  endRead(): void {
    this.readersLock.runExclusive(() => {
      if (--this.readers === 0) this.record.signal();
    });
    this.door.signal();
  }

  startWrite(): void {
    this.writersLock.runExclusive(() => {
      if (this.writers++ === 0) this.door.wait();
    });
    this.record.wait();
  }

  endWrite(): void {
    this.record.signal();
    this.writersLock.runExclusive(() => {
      if (--this.writers === 0) this.door.signal();
    });
  }
}
