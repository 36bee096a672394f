// A reader holds back only for a writer who is already writing.
// fails: writer-priority
// holds: the rest
// skips the point
import { Monitor } from "synclab";

export class ReadWriteLock extends Monitor {
  private readers = 0;
  /** Writers that are waiting or writing. */
  private writers = 0;
  private writing = false;
  private mayRead = this.condition();
  private mayWrite = this.condition();

  startRead(): void {
    while (this.writing) this.mayRead.wait();
    this.readers++;
  }

  endRead(): void {
    if (--this.readers === 0) this.mayWrite.signal();
  }

  startWrite(): void {
    this.writers++;
    while (this.writing || this.readers > 0) this.mayWrite.wait();
    this.writing = true;
  }

  endWrite(): void {
    this.writing = false;
    if (--this.writers > 0) this.mayWrite.signal();
    else this.mayRead.broadcast();
  }
}
