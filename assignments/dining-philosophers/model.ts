import { must, rule, underWay } from "synclab";

export class Model {
  private readonly isEating: boolean[];
  private eaters = 0;

  constructor(private readonly seats: number) {
    this.isEating = new Array(seats).fill(false);
  }

  pickUp(seat: number): void {
    const left = (seat + this.seats - 1) % this.seats;
    const neighbour = this.isEating[left] ? left : (seat + 1) % this.seats;
    rule(
      "neighbours-apart",
      !this.isEating[neighbour],
      `philosopher ${seat} started eating while its neighbour, philosopher ${neighbour}, was eating.`,
    );
    must(
      "concurrency",
      this.eaters === 1 && underWay("pickUp").length + underWay("putDown").length === 1,
      `philosopher ${seat} is kept waiting, although only philosopher ${this.isEating.indexOf(true)} is eating and they are not neighbours.`,
    );
    this.isEating[seat] = true;
    this.eaters++;
  }

  putDown(seat: number): void {
    this.isEating[seat] = false;
    this.eaters--;
    const hungry = underWay("pickUp").map(({ args }) => args[0] as number);
    const isKeptOut = (other: number): boolean =>
      this.isEating[(other + 1) % this.seats] || this.isEating[(other + this.seats - 1) % this.seats];
    must(
      "concurrency",
      this.eaters === 1 && hungry.length === 1 && !isKeptOut(hungry[0]) && underWay("putDown").length === 1,
      `putDown(${seat}) does not return, and philosopher ${hungry[0]} is kept waiting although no neighbour of it is eating.`,
    );
  }
}
