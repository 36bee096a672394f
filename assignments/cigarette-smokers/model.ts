import { rule } from "synclab";

export class Model {
  private table: string[] = [];
  private hasSmoked = false;

  lay(ingredient: string): void {
    this.table = [...this.table, ingredient].sort();
  }

  gather(has: string): void {
    const { table } = this;
    rule(
      "right-smoker",
      table.length === 2,
      `gather("${has}") returned although the agent had not laid out a new pair.`,
    );
    rule(
      "right-smoker",
      !table.includes(has),
      `gather("${has}") returned, but the agent had laid out ${table.join(" and ")}.`,
    );
    this.table = [];
    this.hasSmoked = true;
  }

  waitForSmoker(): void {
    rule("right-smoker", this.hasSmoked, "A smoker smoked although the agent had laid out no pair for it.");
    this.hasSmoked = false;
  }
}
