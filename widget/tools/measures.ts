/** The figures by which two plans are compared. */
import type { Replay } from "../../src/check/replay.ts";
import { lowestCover } from "../../src/revise/cover.ts";
import { sum } from "../../src/revise/levels.ts";
import { figure } from "../views/format.ts";

export interface Measure {
  label: string;
  value: number;
  /** Where the value is found. */
  note?: string;
  /** Whether it is a part of the measure before. */
  part?: boolean;
}

export function signed(difference: number): string {
  const size = figure(Math.abs(difference));
  return size === "0" ? "same" : `${difference > 0 ? "+" : "−"}${size}`;
}

export function measuresOf(replay: Replay): Measure[] {
  const { units, tree } = replay;
  const futures = tree?.scenarios ?? [{ chance: 1, ships: replay.ships }];
  const mean = (of: (ship: Replay["ships"][number]) => number): number =>
    sum(futures.map(({ chance, ships }) => chance * sum(ships.map(of))));
  const expected = tree ? ", expected" : "";
  const cover = lowestCover(replay);
  return [
    { label: `Total cost${units.money ? `, ${units.money}` : ""}`, value: replay.cost },
    ...replay.costs.map(({ label, amount }) => ({ label, value: amount, part: true })),
    {
      label: `Sailed, ${units.distance}${expected}`,
      value: mean(({ calls }) => sum(calls.map(({ distance }) => distance))),
    },
    { label: `Calls${expected}`, value: mean(({ calls }) => calls.length) },
    { label: `Ships used${expected}`, value: mean(({ calls }) => Math.min(calls.length, 1)) },
    ...(cover
      ? [
          {
            label: `Lowest cover, ${units.time}s`,
            value: cover.lowest,
            note: `${cover.tank.product} at ${cover.tank.port}`,
          },
        ]
      : []),
    { label: "Broken rules", value: replay.violations.length },
  ];
}
