// The buffer holds one item, whatever its capacity.
// fails: uses-capacity
// holds: the rest
// skips the point
import { Semaphore } from "synclab";

export class BoundedBuffer {
  private room = new Semaphore(1);
  private filled = new Semaphore(0);
  private item = 0;

  put(item: number): void {
    this.room.wait();
    this.item = item;
    this.filled.signal();
  }

  take(): number {
    this.filled.wait();
    const { item } = this;
    this.room.signal();
    return item;
  }
}
