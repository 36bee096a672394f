import { must, rule, underWay, waiting } from "synclab";

export class Model {
  private readers = 0;
  private isWriting = false;

  startRead(): void {
    rule("exclusion", !this.isWriting, "A reader started reading while a writer was writing.");
    rule(
      "writer-priority",
      waiting("startWrite").length === 0,
      "A reader started reading although a writer was waiting to write.",
    );
    must(
      "readers-share",
      this.readers > 0 && underWay("startWrite").length === 0,
      "A reader is kept out, although only readers are inside and no writer is waiting.",
    );
    this.readers++;
  }

  endRead(): void {
    this.readers--;
  }

  startWrite(): void {
    rule("exclusion", !this.isWriting, "Two writers were writing at once.");
    rule("exclusion", this.readers === 0, "A writer started writing while a reader was reading.");
    this.isWriting = true;
  }

  endWrite(): void {
    this.isWriting = false;
  }
}
