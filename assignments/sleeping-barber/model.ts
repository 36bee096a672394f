// A visit takes two steps: coming in, and the function that it returns, which is going out.

import { answer, choose, must, rule, waiting } from "synclab";

export class Model {
  /** The ids of those in the waiting room, sorted. Who has waited longest is asked of the grader. */
  private room: number[] = [];
  private inChair: number | null = null;
  private shorn: number[] = [];

  constructor(private readonly chairs: number) {}

  visit(id: number): boolean | (() => boolean) {
    must(
      "waiting-room",
      true,
      `customer ${id} waits, although the waiting room has only ${this.chairs === 1 ? "1 chair" : `${this.chairs} chairs`}.`,
    );
    // Between haircuts, a shop may count one of its customers as on the way to the barber's chair.
    const places = this.chairs + (this.inChair === null ? choose(0, 1) : 0);
    if (this.room.length >= places) {
      const served = answer<boolean>(false);
      rule(
        "right-customer",
        served === false,
        `visit(${id}) returned ${served}, but the barber never called customer ${id}.`,
      );
      return served;
    }
    this.room = [...this.room, id].sort((a, b) => a - b);
    return () => this.goOut(id);
  }

  nextCustomer(): number {
    const id = answer(...this.room);
    rule(
      "right-customer",
      this.room.includes(id),
      `nextCustomer() returned ${id}, but no such customer was waiting.`,
    );
    const line = waiting("visit").filter(({ args }) => this.room.includes(args[0]));
    const oldest = line.filter(({ place }) => place === line[0].place).map(({ args }) => args[0]);
    rule(
      "fifo-order",
      oldest.length === 0 || oldest.includes(id),
      `The barber called customer ${id} before customer ${oldest[0]}, who had waited longer.`,
    );
    this.room = this.room.filter((other) => other !== id);
    this.inChair = id;
    return id;
  }

  finishCut(): void {
    this.shorn = [...this.shorn, this.inChair!].sort((a, b) => a - b);
    this.inChair = null;
  }

  private goOut(id: number): boolean {
    must(
      "right-customer",
      this.shorn.includes(id) && this.inChair !== null,
      `customer ${id} is still in the shop, although its haircut is over and the next has begun.`,
    );
    const served = answer<boolean>(true);
    if (served === false && this.room.includes(id))
      rule(
        "waiting-room",
        false,
        `customer ${id} was turned away, although a chair in the waiting room was free.`,
      );
    else if (!this.shorn.includes(id))
      rule(
        "right-customer",
        false,
        `visit(${id}) returned ${served} before the barber had finished with customer ${id}.`,
      );
    else rule("right-customer", served === true, `visit(${id}) returned ${served} after a haircut.`);
    this.shorn = this.shorn.filter((other) => other !== id);
    return served;
  }
}
