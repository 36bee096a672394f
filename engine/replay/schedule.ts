// A schedule, and the token that carries it in a report, a command line or a link.
//
// Moves are counted as a run with no reduction makes them, so a token does not depend on what a search has learnt.

import { LIMITS } from "../limits.ts";
import type { Move } from "../runtime/observer.ts";
import type { Property, Settings, SignalDiscipline, WakePolicy } from "../subject.ts";

export interface Schedule {
  /** The policy of queues that name none. */
  queues: "any" | "fifo";
  settings: Settings;
  moves: Move[];
  /** What follows the moves: one round if the state then comes back, or every round of a loop whose counters grow. */
  rounds: Move[][];
  /** What the schedule is meant to show. */
  property?: Property;
  /** Free text. The grader keeps the scenario's id here. */
  label?: string;
}

/** A token is damaged, or a schedule does not fit its program. */
export class ScheduleError extends Error {
  override readonly name = "ScheduleError";
}

/** The version of the format. */
const PREFIX = "s1.";
const DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";
/** A digit holds five bits of a number, and a sixth that says whether more follow. */
const BASE = 32;
const INVARIANT = "invariant:";
type Invariant = `${typeof INVARIANT}${string}`;

// Saved tokens hold these numbers. Give a new name the next free one, and never change or reuse one.
const ABSENT = 0;
const QUEUE_TAGS: Record<Schedule["queues"], 0 | 1> = { any: 0, fifo: 1 };
/** Added to the queues' tag. */
const SPURIOUS_WAKEUPS = 2;
const WAKE_TAGS: Record<WakePolicy, number> = { fifo: 1, lifo: 2, any: 3, barging: 4 };
const SIGNAL_TAGS: Record<SignalDiscipline, number> = { continue: 1, wait: 2, exit: 3 };
const PROPERTY_TAGS: Record<Exclude<Property, Invariant> | "invariant", number> = {
  fault: 1,
  deadlock: 2,
  livelock: 3,
  starvation: 4,
  "busy-wait": 5,
  "unbounded-waiting": 6,
  race: 7,
  /** Its name follows. */
  invariant: 8,
};

function checksum(numbers: number[]): number {
  return numbers.reduce((sum, number) => (sum * 31 + number + 1) % 1021, 0);
}

function writeText(text: string): number[] {
  return [text.length, ...Array.from({ length: text.length }, (_none, index) => text.charCodeAt(index))];
}

function isInvariant(property: Property): property is Invariant {
  return property.startsWith(INVARIANT);
}

function writeProperty(property: Property | undefined): number[] {
  if (property === undefined) return [ABSENT];
  return isInvariant(property)
    ? [PROPERTY_TAGS.invariant, ...writeText(property.slice(INVARIANT.length))]
    : [PROPERTY_TAGS[property]];
}

/** Each burst is its thread, then an even number that counts its moves or an odd one that counts one move's choices. */
function writeMoves(moves: Move[]): number[] {
  const bursts: number[][] = [];
  for (const { thread, choices } of moves) {
    const last = bursts.at(-1);
    if (choices.some((choice) => choice !== 0)) bursts.push([thread, 2 * choices.length + 1, ...choices]);
    else if (last?.[0] === thread && last[1] % 2 === 0) last[1] += 2;
    else bursts.push([thread, 2]);
  }
  return [bursts.length, ...bursts.flat()];
}

/** The distinct rounds, and then which of them is repeated how often. */
function writeRounds(rounds: Move[][]): number[] {
  const distinct = new Map<string, { index: number; numbers: number[] }>();
  const runs: Array<[index: number, count: number]> = [];
  for (const numbers of rounds.map(writeMoves)) {
    const key = numbers.join();
    if (!distinct.has(key)) distinct.set(key, { index: distinct.size, numbers });
    const { index } = distinct.get(key)!;
    if (runs.at(-1)?.[0] === index) runs.at(-1)![1]++;
    else runs.push([index, 1]);
  }
  return [
    distinct.size,
    ...[...distinct.values()].flatMap(({ numbers }) => numbers),
    runs.length,
    ...runs.flat(),
  ];
}

export function encodeSchedule({ queues, settings, moves, rounds, property, label = "" }: Schedule): string {
  const numbers = [
    QUEUE_TAGS[queues] + (settings.spuriousWakeups === true ? SPURIOUS_WAKEUPS : 0),
    settings.wake === undefined ? ABSENT : WAKE_TAGS[settings.wake],
    settings.signal === undefined ? ABSENT : SIGNAL_TAGS[settings.signal],
    settings.processors ?? ABSENT,
    ...writeProperty(property),
    ...writeMoves(moves),
    ...writeRounds(rounds),
  ];
  let token = PREFIX;
  for (let number of [...numbers, checksum([...numbers, ...writeText(label)])]) {
    for (; number >= BASE; number = Math.floor(number / BASE)) token += DIGITS[BASE + (number % BASE)];
    token += DIGITS[number];
  }
  return label === "" ? token : `${token}.${writeLabel(label)}`;
}

/** The label stays readable: a slash becomes a dot, and what a shell or a link would mind becomes _ and four hex digits. */
function writeLabel(label: string): string {
  const escape = (unit: string): string => `_${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return label.replace(/[^A-Za-z0-9/-]/g, escape).replaceAll("/", ".");
}

function readLabel(parts: string[]): string {
  return parts
    .join("/")
    .replace(/_([0-9a-f]{4})/g, (_all, hex: string) => String.fromCharCode(parseInt(hex, 16)));
}

function damaged(): never {
  throw new ScheduleError("The schedule token is damaged or incomplete. Copy all of it, with no line break.");
}

function numbersIn(digits: string, label: string): number[] {
  const numbers: number[] = [];
  let number = 0;
  let scale = 1;
  for (const character of digits) {
    const digit = DIGITS.indexOf(character);
    if (digit < 0 || scale > 2 ** 32) damaged();
    number += (digit % BASE) * scale;
    scale *= BASE;
    if (digit >= BASE) continue;
    numbers.push(number);
    number = 0;
    scale = 1;
  }
  if (scale !== 1 || numbers.pop() !== checksum([...numbers, ...writeText(label)])) damaged();
  return numbers;
}

function nameOf<Name extends string>(tags: Record<Name, number>, tag: number): Name {
  return (Object.keys(tags) as Name[]).find((name) => tags[name] === tag) ?? damaged();
}

class Reader {
  private position = 0;
  private movesLeft: number = LIMITS.scheduleLength;

  constructor(private readonly numbers: number[]) {}

  next(below = Infinity): number {
    const number = this.numbers.at(this.position++);
    return number === undefined || number >= below ? damaged() : number;
  }

  list<Item>(read: () => Item, length = this.next()): Item[] {
    if (length > this.numbers.length) damaged();
    return Array.from({ length }, read);
  }

  text(): string {
    return this.list(() => String.fromCharCode(this.next(65_536))).join("");
  }

  optional<Name extends string>(tags: Record<Name, number>): Name | undefined {
    const tag = this.next();
    return tag === ABSENT ? undefined : nameOf(tags, tag);
  }

  property(): Property | undefined {
    const name = this.optional(PROPERTY_TAGS);
    return name === "invariant" ? `${INVARIANT}${this.text()}` : name;
  }

  moves(): Move[] {
    return this.list((): Move[] => {
      const thread = this.next(LIMITS.threads);
      const size = this.next();
      if (size % 2 === 1)
        return this.repeated(1, { thread, choices: this.list(() => this.next(), (size - 1) / 2) });
      return this.repeated(size / 2, { thread, choices: [] });
    }).flat();
  }

  rounds(): Move[][] {
    const distinct = this.list(() => this.moves());
    this.movesLeft += distinct.flat().length;
    return this.list(() => {
      const round = distinct[this.next(distinct.length)];
      return round.length === 0 ? damaged() : this.repeated(this.next(), round, round.length);
    }).flat();
  }

  end(): void {
    if (this.position !== this.numbers.length) damaged();
  }

  private repeated<Item>(count: number, item: Item, movesInItem = 1): Item[] {
    if ((this.movesLeft -= count * movesInItem) < 0) {
      throw new ScheduleError(
        `The schedule has more than ${LIMITS.scheduleLength} steps, which is the limit.`,
      );
    }
    return Array.from({ length: count }, () => item);
  }
}

export function decodeSchedule(token: string): Schedule {
  const text = token.trim();
  if (!text.startsWith(PREFIX)) {
    const newer = /^s\d+\./.test(text);
    throw new ScheduleError(
      newer
        ? "This schedule token needs a newer synclab."
        : `A schedule token starts with "${PREFIX}", and this does not.`,
    );
  }
  const [digits, ...labelParts] = text.slice(PREFIX.length).split(".");
  const label = readLabel(labelParts);
  const reader = new Reader(numbersIn(digits, label));
  const flags = reader.next(2 * SPURIOUS_WAKEUPS);
  const wake = reader.optional(WAKE_TAGS);
  const signal = reader.optional(SIGNAL_TAGS);
  const processors = reader.next();
  const property = reader.property();
  const schedule: Schedule = {
    queues: nameOf(QUEUE_TAGS, flags % SPURIOUS_WAKEUPS),
    settings: {
      ...(wake && { wake }),
      ...(signal && { signal }),
      ...(processors > 0 && { processors }),
      ...(flags >= SPURIOUS_WAKEUPS && { spuriousWakeups: true }),
    },
    moves: reader.moves(),
    rounds: reader.rounds(),
    ...(property && { property }),
    ...(label !== "" && { label }),
  };
  reader.end();
  return schedule;
}
