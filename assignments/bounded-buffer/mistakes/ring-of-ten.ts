// The ring has ten slots whatever the capacity.
// fails: items-intact, fifo-order
// holds: the rest
import { Mutex, Semaphore } from "synclab";

export class BoundedBuffer {
  private ring: number[] = [];
  private back = 0;
  private front = 0;
  private backLock = new Mutex();
  private frontLock = new Mutex();
  private items = new Semaphore(0);
  private spaces: Semaphore;

  constructor(capacity: number) {
    this.spaces = new Semaphore(capacity);
    for (let i = 0; i < 10; i++) this.ring.push(0);
  }

  put(item: number): void {
    this.backLock.lock();
    this.spaces.wait();
    this.ring[this.back] = item;
    this.back = (this.back + 1) % 10;
    this.items.signal();
    this.backLock.unlock();
  }

  take(): number {
    this.frontLock.lock();
    this.items.wait();
    const item = this.ring[this.front];
    this.front = (this.front + 1) % 10;
    this.spaces.signal();
    this.frontLock.unlock();
    return item;
  }
}
