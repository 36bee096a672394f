// Decides partial credit. Two jobs queue up, and later two more with their times the other way round. An allocator
// that pays any heed to the times, even the wrong way, does not serve the same place in the queue both times.

const allocator = new Solution();
let served: number[] = [];

function startJob(name: string, time: number, inside: () => void): void {
  spawn(name, () => {
    request(`acquire(${time})`, () => allocator.acquire(time));
    inside();
    request("release()", () => allocator.release());
  });
  settle();
}

/** The place in the queue of the job that is served first. */
function firstServed(times: number[], firstJob: number): number {
  const mayRelease = new Semaphore(0);
  served = [];
  startJob(`job ${firstJob}`, 5, () => mayRelease.wait());
  times.forEach((time, place) =>
    startJob(`job ${firstJob + 1 + place}`, time, () => atomic(() => served.push(place))),
  );
  mayRelease.signal();
  settle();
  return served[0];
}

const places = [firstServed([3, 7], 1), firstServed([7, 3], 4)];
invariant(
  "shortest-first",
  places[0] === undefined || places[0] !== places[1],
  `The job that came ${places[0] === 0 ? "first" : "last"} was served first, both when it was the shorter of two and when it was the longer.`,
);
