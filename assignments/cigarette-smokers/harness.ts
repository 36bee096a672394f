// Owns the table, and gives the agent its calls.

import { Semaphore, Solution, atomic, event, invariant } from "synclab";

type Ingredient = "tobacco" | "paper" | "matches";
const INGREDIENTS: Ingredient[] = ["tobacco", "paper", "matches"];

const table = { tobacco: new Semaphore(0), paper: new Semaphore(0), matches: new Semaphore(0) };
const smoked = new Semaphore(0);

export class Harness {
  private readonly smokers = new Solution(table);

  lay(ingredient: Ingredient): void {
    table[ingredient].signal();
  }

  waitForSmoker(): void {
    smoked.wait();
  }

  gather(has: Ingredient): void {
    this.smokers.gather(has);
    event("smokes", { has, state: "smoking" });
    const left = atomic(() => INGREDIENTS.find((ingredient) => table[ingredient].tryWait()));
    invariant(
      "right-smoker",
      left === undefined,
      `gather("${has}") returned with ${left} still on the table.`,
    );
    smoked.signal();
  }
}
