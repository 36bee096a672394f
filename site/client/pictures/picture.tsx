// The four classic problems, drawn. Each drawing also says in words what it shows.

import type { JSX } from "preact";
import { shortened, threadClass } from "../text.tsx";
import { bufferScene, type Moment, roomScene, smokersScene, tableScene } from "./scenes.ts";
import { Pill, type Point, spread } from "./shapes.tsx";

/** It has no shapes if they would lie on top of each other, as in a long workload. */
type Drawing = { caption: string; shapes?: JSX.Element } | undefined;

const [WIDTH, HEIGHT] = [420, 270];
const MOST_DRAWN = 9;

function nameOf({ names }: Moment, thread: number): string {
  return shortened(names[thread], 14);
}

function drawBuffer(moment: Moment): Drawing {
  const scene = bufferScene(moment);
  if (!scene) return undefined;
  const { capacity, items, actors } = scene;
  const caption = `Put and not yet taken: ${items.length}, with room for ${capacity}.`;
  if (actors.length > MOST_DRAWN) return { caption };
  const count = Math.min(Math.max(capacity, items.length), 14);
  const size = Math.min(52, 300 / count);
  const right = (WIDTH + count * size) / 2;
  const row = (producers: boolean, y: number): JSX.Element[] =>
    actors
      .filter(({ producer }) => producer === producers)
      .map(({ thread, busy, note }, index, { length }) => (
        <Pill
          x={spread(index, length, WIDTH / 2, 300, 130)}
          y={y}
          label={nameOf(moment, thread)}
          thread={thread}
          look={busy ? "waiting" : undefined}
          note={shortened(note, 16)}
        />
      ));
  const shapes = (
    <>
      {row(true, 38)}
      {Array.from({ length: count }, (_, slot) => (
        <g class={`slot ${slot < items.length ? "full" : ""} ${slot >= capacity ? "bad" : ""}`}>
          <rect x={right - (slot + 1) * size + 2} y={106} width={size - 4} height={48} rx={6} />
          <text x={right - (slot + 0.5) * size} y={130}>
            {shortened(items[slot] ?? "", 4)}
          </text>
        </g>
      ))}
      <text class="quiet" x={WIDTH - right - 24} y={130}>
        in →
      </text>
      <text class="quiet" x={right + 28} y={130}>
        → out
      </text>
      {row(false, 212)}
    </>
  );
  return { caption, shapes };
}

function drawRoom(moment: Moment): Drawing {
  const people = roomScene(moment);
  const inside = people.filter(({ state }) => state === "inside");
  const clash = inside.length > 1 && inside.some(({ writer }) => writer);
  const warning = clash ? " A writer is not alone." : "";
  if (people.length > MOST_DRAWN) {
    const atDoor = people.filter(({ state }) => state === "waiting").length;
    return { caption: `${inside.length} in the room, and ${atDoor} at the door.${warning}` };
  }
  const places = [
    { state: "outside", title: "Away", x: 62, look: undefined },
    { state: "waiting", title: "At the door", x: 186, look: "waiting" },
    { state: "inside", title: "In the room", x: 336, look: "active" },
  ] as const;
  const shapes = (
    <>
      <rect class={`furniture ${clash ? "bad" : ""}`} x={262} y={42} width={148} height={212} rx={8} />
      <path class="doorway" d="M262 124v48" />
      {places.map(({ state, title, x, look }) => (
        <>
          <text class="quiet" x={x} y={24}>
            {title}
          </text>
          {people
            .filter((person) => person.state === state)
            .map(({ thread, writer }, index, { length }) => (
              <Pill
                x={x}
                y={spread(index, length, 144, 160)}
                label={nameOf(moment, thread)}
                thread={thread}
                look={look}
                note={state === "inside" ? (writer ? "writing" : "reading") : undefined}
              />
            ))}
        </>
      ))}
    </>
  );
  const who = inside.map(({ thread }) => nameOf(moment, thread)).join(", ") || "nobody";
  return { caption: `In the room: ${who}.${warning}`, shapes };
}

function drawTable(moment: Moment): Drawing {
  const scene = tableScene(moment);
  if (!scene) return undefined;
  const { seats, holders } = scene;
  // Seats run anticlockwise, so that chopstick i is on the left of philosopher i.
  const angleOf = (seat: number): number => (-360 * seat) / seats.length;
  const around = (seat: number, across: number, down: number): Point => ({
    x: WIDTH / 2 + across * Math.sin((angleOf(seat) * Math.PI) / 180),
    y: HEIGHT / 2 + 6 - down * Math.cos((angleOf(seat) * Math.PI) / 180),
  });
  const chopstick = (holder: number | undefined, stick: number): JSX.Element => {
    // A held chopstick moves in beside its holder's plate.
    const side = holder === stick ? 1 : -1;
    const angle = holder === undefined ? angleOf(stick - 0.5) : angleOf(holder);
    const thread = holder === undefined ? undefined : seats[holder].thread;
    const turn = `translate(${WIDTH / 2} ${HEIGHT / 2 + 6}) rotate(${angle})`;
    return thread === undefined ? (
      <path class="chopstick" transform={turn} d="M0 -26v-34" />
    ) : (
      <path
        class={`chopstick held ${threadClass(thread)}`}
        transform={turn}
        d={`M${side * 15} -38L${side * 21} -76`}
      />
    );
  };
  const shapes = (
    <>
      <circle class="furniture" cx={WIDTH / 2} cy={HEIGHT / 2 + 6} r={72} />
      {seats.map(({ thread, state }, seat) => {
        const plate = around(seat, 52, 52);
        const look = state === "eating" ? "active" : state === "hungry" ? "waiting" : undefined;
        const place = around(seat, 148, 116);
        return (
          <>
            <circle
              class={`plate ${look ?? ""} ${threadClass(thread ?? 0)}`}
              cx={plate.x}
              cy={plate.y}
              r={11}
            />
            <Pill
              x={place.x}
              y={Math.min(place.y - 6, HEIGHT - 36)}
              label={thread === undefined ? `seat ${seat}` : nameOf(moment, thread)}
              thread={thread ?? 0}
              look={look}
              note={shortened(state, 14)}
            />
          </>
        );
      })}
      {holders.map(chopstick)}
    </>
  );
  const count = (wanted: string): number => seats.filter(({ state }) => state === wanted).length;
  const free = holders.filter((holder) => holder === undefined).length;
  const caption = `${count("eating")} eating, ${count("hungry")} hungry; chopsticks on the table: ${free}.`;
  return seats.length > MOST_DRAWN ? { caption } : { caption, shapes };
}

function drawSmokers(moment: Moment): Drawing {
  const { offers, onTable, smokers, taken } = smokersScene(moment);
  const shapes = (
    <>
      <text class="quiet" x={WIDTH / 2} y={24}>
        {offers.length > 0
          ? `The agent offers ${shortened(offers.join(" and "), 30)}`
          : "The agent has offered nothing yet"}
      </text>
      <rect class="furniture" x={70} y={46} width={280} height={70} rx={35} />
      {onTable.map((ingredient, index, { length }) => (
        <Pill x={spread(index, length, WIDTH / 2, 180, 90)} y={81} label={ingredient} />
      ))}
      {smokers.map(({ thread, has, state }, index) => {
        const x = spread(index, 3, WIDTH / 2, 276, 138);
        return (
          <>
            <Pill
              x={x}
              y={156}
              label={`has ${has}`}
              thread={thread ?? 0}
              look={state === "smoking" ? "active" : "waiting"}
              note={shortened(state, 14)}
            />
            {taken
              .filter((each) => each.thread === thread)
              .slice(-2)
              .map(({ ingredient }, row) => (
                <Pill x={x} y={210 + row * 30} label={ingredient} />
              ))}
          </>
        );
      })}
    </>
  );
  const holdings = taken
    .slice(-3)
    .map(({ thread, ingredient }) => `; ${moment.names[thread]} took ${ingredient}`);
  return { caption: `On the table: ${onTable.join(" and ") || "nothing"}${holdings.join("")}.`, shapes };
}

const DRAWINGS = new Map([
  ["buffer", drawBuffer],
  ["room", drawRoom],
  ["table", drawTable],
  ["smokers", drawSmokers],
]);

export function Picture({ name, moment }: { name: string; moment: Moment }): JSX.Element | null {
  const drawing = DRAWINGS.get(name)?.(moment);
  if (!drawing) return null;
  if (!drawing.shapes) {
    return (
      <figure data-picture={name}>
        <figcaption>{drawing.caption}</figcaption>
      </figure>
    );
  }
  return (
    <figure data-picture={name}>
      <svg viewBox={`0 0 ${WIDTH} ${HEIGHT}`} role="img" aria-label={drawing.caption}>
        {drawing.shapes}
      </svg>
      <figcaption aria-hidden="true">{drawing.caption}</figcaption>
    </figure>
  );
}
