// Decides partial credit. Three jobs queue up, three times over, with their times in a new order. An allocator
// that pays any heed to the times, even the wrong way, does not always serve the same place in the queue first.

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

const places = [firstServed([3, 5, 7], 1), firstServed([7, 3, 5], 5), firstServed([5, 7, 3], 9)];
invariant(
  "shortest-first",
  places[0] === undefined || places.some((place) => place !== places[0]),
  `The job that came ${["first", "second", "last"][places[0]]} was always served first, whether it was the shortest of three or the longest.`,
);
