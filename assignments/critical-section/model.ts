import { rule } from "synclab";

export class Model {
  private inside: number | null = null;

  enter(id: number): void {
    rule(
      "mutual-exclusion",
      this.inside === null,
      `thread ${id} entered its critical section while thread ${this.inside} was in its own.`,
    );
    this.inside = id;
  }

  exit(): void {
    this.inside = null;
  }
}
