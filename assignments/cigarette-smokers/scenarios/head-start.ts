// Decides partial credit. The right smoker is waiting when the offer comes, and the other two are slow to arrive, so
// it can take its ingredients with no rival at the table.

const table = { tobacco: new Semaphore(0), paper: new Semaphore(0), matches: new Semaphore(0) };
const smokers = new Solution(table);
let hasOffered = false;

spawn("smoker with matches", () => {
  request('gather("matches")', () => smokers.gather("matches"));
  invariant("right-smoker", hasOffered, 'gather("matches") returned before the agent had laid out a pair.');
});
settle();
table.tobacco.signal();
hasOffered = true;
event("lays out tobacco and paper");
table.paper.signal();
settle();
for (const has of ["tobacco", "paper"])
  spawn(`smoker with ${has}`, () => smokers.gather(has), { daemon: true });
