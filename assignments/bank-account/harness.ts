// Owns the accounts. If `canBeSlow`, a workload can make one of them hang at a read or a write.

import { Semaphore, Solution, atomic, event, invariant } from "synclab";

export class Harness {
  private readonly held: number[];
  private readonly bank: { transfer(from: number, to: number, amount: number): boolean; total(): number };
  /** The account that is going to hang, and how many reads and writes it answers first. */
  private slow: number | null = null;
  private answersLeft = 0;
  private isHanging = false;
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
    atomic(() => {
      this.slow = account;
      this.answersLeft = answers;
    });
  }

  speedUp(): void {
    const wasHanging = atomic(() => {
      const was = this.isHanging;
      this.slow = null;
      this.answersLeft = 0;
      this.isHanging = false;
      return was;
    });
    if (wasHanging) this.recovered.signal();
  }

  private perhapsHang(account: number): void {
    const hangs = atomic(() => {
      if (account !== this.slow || this.isHanging) return false;
      if (this.answersLeft === 0) return (this.isHanging = true);
      this.answersLeft--;
      return false;
    });
    if (!hangs) return;
    event(`is held up by account ${account}, which is slow`);
    this.recovered.wait();
  }
}
