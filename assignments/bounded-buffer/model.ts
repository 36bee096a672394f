// The rules of a buffer are stated about the beginnings and returns of calls, and allow more than a sequential queue
// does: a put may hand its item over before it has room to return. So each method here has two steps, one at its
// call and one at its return.

import { answer, atReturn, choose, must, rule, underWay } from "synclab";

interface Item {
  value: number;
  /** Tells apart equal values whose puts are under way together. */
  copy: number;
  /** How many of the stored items, from the front, were stored before its put began. */
  older: number;
  isTaken: boolean;
  /** Set once an item that must follow it has been taken: which one, and how many passings that made. */
  passed: { by: number; count: number } | null;
}

export class Model {
  /** The items of puts that have returned, in that order, until they are taken. */
  private readonly stored: Item[] = [];
  /** The items of puts that are under way. */
  private readonly coming: Item[] = [];
  /** Puts returned minus takes begun. */
  private level = 0;
  private passings = 0;
  /** Whether no take has begun since the buffer was last empty and idle. */
  private isFilling = true;

  constructor(private readonly capacity: number) {}

  put(value: number): () => void {
    let free = 0;
    while (this.placeOf(value, free) >= 0) free++;
    const copy = free;
    const place = this.coming.filter((other) => other.value <= value).length;
    this.coming.splice(place, 0, { value, copy, older: this.stored.length, isTaken: false, passed: null });
    return atReturn(() => this.endPut(value, copy));
  }

  take(): () => number {
    const { passings } = this;
    this.level--;
    this.isFilling = false;
    return atReturn(() => this.endTake(passings));
  }

  private placeOf(value: number, copy: number): number {
    return this.coming.findIndex((item) => item.value === value && item.copy === copy);
  }

  private endPut(value: number, copy: number): void {
    const { level, capacity } = this;
    rule(
      "capacity",
      level < capacity,
      `put(${value}) returned with no room: the buffer now holds ${level + 1} items, and its capacity is ${capacity}.`,
    );
    must(
      "uses-capacity",
      this.isFilling,
      `put(${value}) waits although the buffer holds ${level} and its capacity is ${capacity}.`,
    );
    this.level++;
    const [item] = this.coming.splice(this.placeOf(value, copy), 1);
    if (!item.isTaken) this.stored.push({ ...item, copy: 0 });
  }

  private endTake(passingsAtCall: number): number {
    const present = [...this.stored, ...this.coming.filter(({ isTaken }) => !isTaken)];
    const value = answer(present[0]?.value);
    const equal = present.filter((item) => item.value === value);
    if (equal.length === 0) {
      const held =
        present.length === 0 ? "was empty" : `held ${present.map((item) => item.value).join(", ")}`;
      rule("items-intact", false, `take() returned ${value}, but the buffer ${held}.`);
      return value;
    }
    // An item that was passed before this take began can only be in the hands of an earlier, slower take.
    const isDue = ({ passed }: Item): boolean => passed === null || passed.count > passingsAtCall;
    const likely = equal.some(isDue) ? equal.filter(isDue) : equal;
    // Of equal items, it may be any that did not have to follow the first.
    const first = this.stored.indexOf(likely[0]);
    const item = choose(...likely.filter(({ older }) => first < 0 || older <= first));
    const { passed } = item;
    rule(
      "fifo-order",
      isDue(item),
      `${passed?.by} was taken before ${value}, although put(${value}) returned before put(${passed?.by}) began.`,
    );
    this.remove(item, present);
    this.isFilling = present.length === 1 && this.coming.length === 0 && underWay("take").length === 1;
    return value;
  }

  private remove(item: Item, present: Item[]): void {
    for (let place = 0; place < item.older; place++)
      this.stored[place].passed ??= { by: item.value, count: ++this.passings };
    const place = this.stored.indexOf(item);
    if (place < 0) {
      item.isTaken = true;
      item.older = 0;
      return;
    }
    this.stored.splice(place, 1);
    for (const other of present) if (other.older > place) other.older--;
  }
}
