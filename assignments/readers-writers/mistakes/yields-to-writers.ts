// A new reader holds back for a writer who is only waiting.
// fails: reader-priority
// holds: the rest
// skips the point
import { Semaphore } from "synclab";

export class ReadWriteLock {
  private baton = new Semaphore(1);
  private readerGate = new Semaphore(0);
  private writerGate = new Semaphore(0);
  private reading = 0;
  private writing = false;
  private readersAtGate = 0;
  private writersAtGate = 0;

  startRead(): void {
    this.baton.wait();
    if (this.writing || this.writersAtGate > 0) {
      this.readersAtGate++;
      this.baton.signal();
      this.readerGate.wait();
    }
    this.reading++;
    this.passBaton();
  }

  endRead(): void {
    this.baton.wait();
    this.reading--;
    this.passBaton();
  }

  startWrite(): void {
    this.baton.wait();
    if (this.writing || this.reading > 0) {
      this.writersAtGate++;
      this.baton.signal();
      this.writerGate.wait();
    }
    this.writing = true;
    this.baton.signal();
  }

  endWrite(): void {
    this.baton.wait();
    this.writing = false;
    this.passBaton();
  }

  private passBaton(): void {
    if (this.readersAtGate > 0 && (this.reading === 0 || this.writersAtGate === 0)) {
      this.readersAtGate--;
      this.readerGate.signal();
    } else if (this.reading === 0 && this.writersAtGate > 0) {
      this.writersAtGate--;
      this.writerGate.signal();
    } else {
      this.baton.signal();
    }
  }
}
