import type { CallTimeline } from "../../../src/check/replay.ts";
import type { Hours } from "../../../src/model/stock.ts";
import type { TimeScale } from "./row.ts";

/** With fewer pixels than this to a day, nights would blur together, so only whole closed days are shaded. */
const LEAST_DAY = 4;

/** The spells between two times in which no call may start. */
export function closedSpells(
  { open, close, closedDays }: Hours,
  from: number,
  until: number,
  nights = true,
): [number, number][] {
  const spells: [number, number][] = [];
  const add = (first: number, last: number): void => {
    const [start, end] = [Math.max(first, from), Math.min(last, until)];
    if (end <= start) return;
    if (spells.at(-1)?.[1] === start) spells[spells.length - 1][1] = end;
    else spells.push([start, end]);
  };
  const closed = new Set(closedDays);
  for (let day = Math.floor(from); day < until; day++) {
    if (closed.has(day)) add(day, day + 1);
    else if (nights) {
      add(day, day + open / 24);
      add(day + close / 24, day + 1);
    }
  }
  return spells;
}

export const isClosed = (hours: Hours | undefined, time: number): boolean =>
  hours !== undefined && closedSpells(hours, time + 1e-6, time + 2e-6).length > 0;

export function closedPath(
  hours: Hours,
  from: number,
  until: number,
  x: TimeScale,
  top: number,
  height: number,
): string {
  const [first, last] = x.domain();
  return closedSpells(hours, Math.max(from, first), Math.min(until, last), x(1) - x(0) >= LEAST_DAY)
    .map(([start, end]) => `M${x(start).toFixed(1)},${top}H${x(end).toFixed(1)}v${height}H${x(start).toFixed(1)}z`)
    .join("");
}

/** A bar under the part of each call that runs past closing time. */
export const overtimePath = (calls: readonly CallTimeline[], x: TimeScale, y: number): string =>
  calls
    .map(({ overtimeFrom, end }) =>
      overtimeFrom === undefined ? "" : `M${x(overtimeFrom)},${y}h${Math.max(x(end) - x(overtimeFrom), 3)}`,
    )
    .join("");
