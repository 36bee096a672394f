import { meet, underWay } from "synclab";

export class Model {
  constructor(private readonly threads: number) {}

  arrive(): void {
    const present = underWay("arrive").filter(({ hasTakenEffect }) => !hasTakenEffect).length;
    meet(
      "nobody-early",
      { arrive: this.threads },
      `arrive() returned when only ${present} of the ${this.threads} threads had reached that round.`,
    );
  }
}
