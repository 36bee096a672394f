// A transfer within one account takes the same lock twice.
// fails: progress, concurrency
// holds: the rest
import { Mutex } from "synclab";

interface Account {
  getBalance(): number;
  setBalance(balance: number): void;
}

export class Bank {
  private locks: Mutex[];

  constructor(private readonly accounts: Account[]) {
    this.locks = accounts.map(() => new Mutex());
  }

  transfer(from: number, to: number, amount: number): boolean {
    const needed = [this.locks[Math.min(from, to)], this.locks[Math.max(from, to)]];
    for (const lock of needed) lock.lock();
    const [payer, payee] = [this.accounts[from], this.accounts[to]];
    const left = payer.getBalance() - amount;
    if (left >= 0) {
      payer.setBalance(left);
      payee.setBalance(payee.getBalance() + amount);
    }
    for (const lock of needed) lock.unlock();
    return left >= 0;
  }

  total(): number {
    for (const lock of this.locks) lock.lock();
    const sum = this.accounts.reduce((sofar, account) => sofar + account.getBalance(), 0);
    for (const lock of this.locks) lock.unlock();
    return sum;
  }
}
