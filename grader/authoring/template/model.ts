// The rules, as a class that one thread uses. Each call of a solution must fit in here, at some one moment between
// its beginning and its return.
import { must, rule } from "synclab";

export class Model {
  private people = 0;

  constructor(private readonly seats: number) {}

  enter(): void {
    // A call waits for as long as one of its rules does not hold.
    rule(
      "capacity",
      this.people < this.seats,
      `enter() returned although all ${this.seats} seats were taken.`,
    );
    // Once it may go ahead, this says that it must not be kept waiting.
    must(
      "uses-seats",
      this.people > 0,
      `enter() waits although only ${this.people} of ${this.seats} seats are taken.`,
    );
    this.people++;
  }

  leave(): void {
    this.people--;
  }
}
