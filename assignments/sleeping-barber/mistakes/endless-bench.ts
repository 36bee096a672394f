// Nobody is ever turned away.
// fails: waiting-room
// holds: the rest
// skips the point
import { Mutex, Semaphore } from "synclab";

interface Customer {
  id: number;
  done: Semaphore;
}

export class BarberShop {
  private mutex = new Mutex();
  private bench: Customer[] = [];
  private customers = new Semaphore(0);
  private inChair: Customer | undefined;

  visit(id: number): boolean {
    const me = { id, done: new Semaphore(0) };
    this.mutex.lock();
    this.bench.push(me);
    this.mutex.unlock();
    this.customers.signal();
    me.done.wait();
    return true;
  }

  nextCustomer(): number {
    this.customers.wait();
    this.mutex.lock();
    this.inChair = this.bench.shift();
    this.mutex.unlock();
    return this.inChair!.id;
  }

  finishCut(): void {
    this.inChair!.done.signal();
  }
}
