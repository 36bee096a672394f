// Decides partial credit. A buffer that is out by one still holds a few items, and still refuses very many.

const CAPACITY = 4;
event("", { capacity: CAPACITY });
const buffer = new Solution(CAPACITY);
let held = 0;

function produce(): void {
  for (let item = 1; item <= 2 * CAPACITY; item++) {
    event("", { state: "putting", item });
    request(`put(${item})`, () => buffer.put(item));
    event("", { state: "put", item });
    held = item;
  }
}

spawn("producer", produce, { daemon: true });
settle();
const count = held;
invariant(
  "uses-capacity",
  count >= 2,
  `put(${count + 1}) waits although the buffer holds ${count} and its capacity is ${CAPACITY}.`,
);
invariant(
  "capacity",
  count < 2 * CAPACITY,
  `${count} puts returned with no take, and the capacity is ${CAPACITY}.`,
);
