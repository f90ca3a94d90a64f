/** A timeline for each port that has opening hours: when it is closed, and the calls there. */
import { html, svg } from "lit";
import type { Replay } from "../../../src/check/replay.ts";
import { clockTime } from "../format.ts";
import { shipColour } from "../marks.ts";
import { closedPath, closedSpells, isClosed, overtimePath } from "./hours.ts";
import type { Row } from "./row.ts";

const clock = (hour: number): string => (hour === 24 ? "24:00" : clockTime(hour * 3_600_000));

export function berthRows({ ports, ships, horizon }: Replay): Row[] {
  return ports.flatMap(({ id, hours }): Row[] => {
    if (!hours) return [];
    const stays = ships.flatMap(({ calls }, ship) => calls.flatMap((call) => (call.port === id ? { ship, call } : [])));
    const open = `${clock(hours.open)} to ${clock(hours.close)}`;
    return [
      {
        group: { key: "hours", heading: html`Opening hours` },
        label: html`${id}`,
        title: id,
        name: `${id} is open from ${open}`,
        height: 24,
        draw: (x) => svg`<path class="closed" d=${closedPath(hours, 0, horizon, x, 2, 20)} />
          ${stays.map(({ ship, call: { start, end, operations } }) => svg`<path class="${operations.every(({ type }) => type === "load") ? "loading" : "discharging"} ${shipColour(ship)}" d="M${x(start)},7h${Math.max(x(end) - x(start), 1.5)}v9H${x(start)}z" />`)}
          <path class="overtime" d=${overtimePath(
            stays.map(({ call }) => call),
            x,
            20,
          )} />`,
        moments: () => closedSpells(hours, 0, horizon).flat(),
        describe: (time) => [
          isClosed(hours, time) ? "Closed" : `Open, ${open}`,
          ...stays.flatMap(({ ship, call }) =>
            call.start <= time && time < call.end ? `${ships[ship].id} is at the berth` : [],
          ),
        ],
      },
    ];
  });
}
