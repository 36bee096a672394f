// Each file in mistakes/ must fail just the checks that it lists. This one leaves seats empty.
// fails: uses-seats
// skips the point
import { Mutex } from "synclab";

export class Room {
  private door = new Mutex();

  enter(): void {
    this.door.lock();
  }

  leave(): void {
    this.door.unlock();
  }
}
