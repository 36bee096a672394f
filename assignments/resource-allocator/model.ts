import { rule, waiting } from "synclab";

export class Model {
  private isInUse = false;

  acquire(time: number): void {
    rule("mutual-exclusion", !this.isInUse, `acquire(${time}) returned while another job had the resource.`);
    const queue = waiting("acquire");
    const shortest = Math.min(time, ...queue.map(({ args }) => args[0]));
    const passing = `acquire(${time}) got the resource while acquire(${shortest}), a shorter job, was waiting.`;
    if (queue.some(({ isThis }) => isThis)) rule("shortest-first", time === shortest, passing);
    else rule("no-barging", time === shortest, passing);
    this.isInUse = true;
  }

  release(): void {
    this.isInUse = false;
  }
}
