import { rule } from "synclab";

export class Model {
  constructor(private permits: number) {}

  wait(): void {
    rule(
      "permits",
      this.permits > 0,
      "wait() returned with no permit left: every permit so far was already used.",
    );
    this.permits--;
  }

  signal(): void {
    this.permits++;
  }
}
