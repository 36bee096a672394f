// A seat is never given back.
// fails: progress, uses-seats
import { Semaphore } from "synclab";

export class Room {
  private free: Semaphore;

  constructor(seats: number) {
    this.free = new Semaphore(seats);
  }

  enter(): void {
    this.free.wait();
  }

  leave(): void {}
}
