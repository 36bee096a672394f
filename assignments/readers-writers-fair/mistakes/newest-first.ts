// Requests join the front of the queue.
// fails: no-starvation
// holds: the rest
// skips the point
import { Mutex, Semaphore } from "synclab";

interface Request {
  writes: boolean;
  granted: Semaphore;
}

export class ReadWriteLock {
  private mutex = new Mutex();
  private queue: Request[] = [];
  private readers = 0;
  private writing = false;

  startRead(): void {
    this.ask(false);
  }

  endRead(): void {
    this.update(() => this.readers--);
  }

  startWrite(): void {
    this.ask(true);
  }

  endWrite(): void {
    this.update(() => (this.writing = false));
  }

  private ask(writes: boolean): void {
    const granted = new Semaphore(0);
    this.update(() => this.queue.unshift({ writes, granted }));
    granted.wait();
  }

  private update(change: () => void): void {
    this.mutex.lock();
    change();
    while (this.queue.length > 0 && !this.writing && !(this.queue[0].writes && this.readers > 0)) {
      const { writes, granted } = this.queue.shift()!;
      if (writes) this.writing = true;
      else this.readers++;
      granted.signal();
    }
    this.mutex.unlock();
  }
}
