import { ahead, rule } from "synclab";

export class Model {
  constructor(private permits: number) {}

  wait(): void {
    rule(
      "permits",
      this.permits > 0,
      "wait() returned with no permit left: every permit so far was already used.",
    );
    rule(
      "fifo-order",
      ahead("wait").length === 0,
      "wait() got a permit while a thread that came before it was still waiting.",
    );
    this.permits--;
  }

  signal(): void {
    this.permits++;
  }
}
