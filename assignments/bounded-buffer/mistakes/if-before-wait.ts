// Another thread can get in between the signal and the wake-up, and the woken thread does not look again.
// fails: items-intact, fifo-order, capacity
// holds: the rest
import { Monitor } from "synclab";

export class BoundedBuffer extends Monitor {
  private ring: number[];
  private first = 0;
  private count = 0;
  private hasRoom = this.condition();
  private hasItem = this.condition();

  constructor(capacity: number) {
    super();
    this.ring = new Array(capacity).fill(0);
  }

  put(item: number): void {
    if (this.count === this.ring.length) this.hasRoom.wait();
    this.ring[(this.first + this.count) % this.ring.length] = item;
    this.count++;
    this.hasItem.signal();
  }

  take(): number {
    if (this.count === 0) this.hasItem.wait();
    const item = this.ring[this.first];
    this.first = (this.first + 1) % this.ring.length;
    this.count--;
    this.hasRoom.signal();
    return item;
  }
}
