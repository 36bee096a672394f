// Each smoker keeps peeking at the table, and the right one leaves its second ingredient there.
// fails: right-smoker, no-busy-wait
// holds: the rest
// skips the point
import { Mutex, Semaphore } from "synclab";

type Ingredient = "tobacco" | "paper" | "matches";
const NEEDS: Record<Ingredient, Ingredient[]> = {
  tobacco: ["paper", "matches"],
  paper: ["matches", "tobacco"],
  matches: ["tobacco", "paper"],
};

export class Smokers {
  private peeking = new Mutex();

  constructor(private readonly table: Record<Ingredient, Semaphore>) {}

  gather(has: Ingredient): void {
    const [first, second] = NEEDS[has].map((ingredient) => this.table[ingredient]);
    const peek = (): boolean => {
      if (!first.tryWait()) return false;
      const both = second.tryWait();
      (both ? second : first).signal();
      return both;
    };
    while (!this.peeking.runExclusive(peek));
  }
}
