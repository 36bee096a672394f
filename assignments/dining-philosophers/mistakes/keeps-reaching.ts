// The right to reach for chopsticks is kept for the whole meal.
// fails: concurrency
// holds: the rest
// skips the point
import { BinarySemaphore, Mutex } from "synclab";

export class Table {
  private reaching = new Mutex();
  private chopsticks: BinarySemaphore[];

  constructor(seats: number) {
    this.chopsticks = Array.from({ length: seats }, () => new BinarySemaphore(1));
  }

  pickUp(i: number): void {
    this.reaching.lock();
    for (const chopstick of this.beside(i)) chopstick.wait();
  }

  putDown(i: number): void {
    for (const chopstick of this.beside(i)) chopstick.signal();
    this.reaching.unlock();
  }

  private beside(i: number): BinarySemaphore[] {
    return [this.chopsticks[i], this.chopsticks[(i + 1) % this.chopsticks.length]];
  }
}
