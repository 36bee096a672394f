// Two smokers can each take one of the two ingredients.
// fails: progress
// holds: the rest
// skips the point
import { Semaphore } from "synclab";

type Ingredient = "tobacco" | "paper" | "matches";
const NEEDS: Record<Ingredient, Ingredient[]> = {
  tobacco: ["paper", "matches"],
  paper: ["matches", "tobacco"],
  matches: ["tobacco", "paper"],
};

export class Smokers {
  constructor(private readonly table: Record<Ingredient, Semaphore>) {}

  gather(has: Ingredient): void {
    const [first, second] = NEEDS[has].map((ingredient) => this.table[ingredient]);
    first.wait();
    second.wait();
  }
}
