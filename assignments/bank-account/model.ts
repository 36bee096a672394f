import { answer, must, rule, underWay } from "synclab";

export class Model {
  private slow: number[] = [];

  constructor(private readonly held: number[]) {}

  transfer(from: number, to: number, amount: number): boolean {
    if (this.slow.length > 0) this.mustPassTheSlow(from, to, amount);
    const isCovered = this.held[from] >= amount;
    const moved = answer(isCovered);
    rule(
      "balances-right",
      moved === isCovered,
      `transfer(${from}, ${to}, ${amount}) returned ${moved} when account ${from} held ${this.held[from]}.`,
    );
    if (isCovered) {
      this.held[from] -= amount;
      this.held[to] += amount;
    }
    return moved;
  }

  total(): number {
    const money = this.held.reduce((sum, balance) => sum + balance);
    const total = answer(money);
    rule("total-right", total === money, `total() returned ${total}, but the bank holds ${money}.`);
    return total;
  }

  /** Money may be on its way while a transfer is, so the accounts are compared only when none is. */
  balances(): number[] {
    const found = answer([...this.held]);
    rule(
      "balances-right",
      underWay("transfer").length > 0 || found.every((balance, account) => balance === this.held[account]),
      `The accounts hold ${found.join(", ")}, but after these transfers they should hold ${this.held.join(", ")}.`,
    );
    return found;
  }

  slowDown(account: number): void {
    this.slow.push(account);
  }

  speedUp(): void {
    this.slow = [];
  }

  private mustPassTheSlow(from: number, to: number, amount: number): void {
    const others = underWay("transfer").flatMap(({ isThis, args }) => (isThis ? [] : [args[0], args[1]]));
    const slow = this.slow.find((account) => others.includes(account));
    const isClear = (account: number): boolean => !others.includes(account) && !this.slow.includes(account);
    must(
      "concurrency",
      slow !== undefined && isClear(from) && isClear(to) && underWay("total").length === 0,
      `transfer(${from}, ${to}, ${amount}) waits while account ${slow} is slow, although it shares no account with any other call.`,
    );
  }
}
