// Owns the accounts. If `canBeSlow`, a workload can make some of them hang at a read or a write.

import { Semaphore, Solution, atomic, event, invariant } from "synclab";

export class Harness {
  private readonly held: number[];
  private readonly bank: { transfer(from: number, to: number, amount: number): boolean; total(): number };
  /** The accounts that are going to hang, and how many reads and writes each answers first. */
  private readonly answersLeft = new Map<number, number>();
  private hanging = 0;
  private readonly recovered = new Semaphore(0);

  constructor(opening: number[], canBeSlow = false) {
    const held = (this.held = [...opening]);
    const perhapsHang = canBeSlow ? (account: number) => this.perhapsHang(account) : () => {};
    this.bank = new Solution(
      opening.map((_, account) => ({
        getBalance(): number {
          perhapsHang(account);
          const balance = held[account];
          event(`reads ${balance} from account ${account}`);
          return balance;
        },
        setBalance(balance: number): void {
          perhapsHang(account);
          held[account] = balance;
          event(`sets account ${account} to ${balance}`);
          invariant(
            "balances-right",
            !(balance < 0),
            `Account ${account} was overdrawn: its balance became ${balance}.`,
          );
        },
      })),
    );
  }

  transfer(from: number, to: number, amount: number): boolean {
    return this.bank.transfer(from, to, amount);
  }

  total(): number {
    return this.bank.total();
  }

  balances(): number[] {
    return atomic(() => [...this.held]);
  }

  slowDown(account: number, answers: number): void {
    atomic(() => this.answersLeft.set(account, answers));
  }

  speedUp(): void {
    const hanging = atomic(() => {
      const count = this.hanging;
      this.answersLeft.clear();
      this.hanging = 0;
      return count;
    });
    if (hanging > 0) this.recovered.signal(hanging);
  }

  private perhapsHang(account: number): void {
    const hangs = atomic(() => {
      const left = this.answersLeft.get(account);
      if (left === undefined) return false;
      if (left > 0) this.answersLeft.set(account, left - 1);
      else {
        this.answersLeft.delete(account);
        this.hanging++;
      }
      return left === 0;
    });
    if (!hangs) return;
    event(`is held up by account ${account}, which is slow`);
    this.recovered.wait();
  }
}
