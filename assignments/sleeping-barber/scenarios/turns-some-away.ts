// Decides partial credit. A shop that is out by one still lets a few customers wait, and still turns a crowd away.

const CHAIRS = 3;
const CUSTOMERS = 7;
const shop = new Solution(CHAIRS);
let gone = 0;

spawn("barber", () => request("nextCustomer()", () => shop.nextCustomer()), { daemon: true });
settle();
for (let id = 1; id <= CUSTOMERS; id++) {
  const visit = (): void => {
    request(`visit(${id})`, () => shop.visit(id));
    atomic(() => gone++);
  };
  spawn(`customer ${id}`, visit, { daemon: true });
  settle();
}
const staying = CUSTOMERS - gone;
invariant(
  "waiting-room",
  staying >= 2 && staying < CUSTOMERS,
  `During the first haircut, ${staying} of ${CUSTOMERS} customers stay in a shop whose waiting room has ${CHAIRS} chairs.`,
);
