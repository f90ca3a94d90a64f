import { TOLERANCE } from "../model/limits.ts";
import type { Port } from "../model/stock.ts";

/** A ship that comes just at closing time must not miss it by a rounding. */
const SLACK = TOLERANCE / 2;

/** The first time, `from` on, at which the port's hours and slots let a call start. Infinite if there is none. */
export function nextOpening({ hours, slots }: Port, from: number): number {
  const open = (time: number): number => {
    if (!hours) return time;
    let day = Math.floor(time + 1e-6);
    while (hours.closedDays.includes(day) || time > day + hours.close / 24 + SLACK) day++;
    return Math.max(time, day + hours.open / 24);
  };
  if (!Number.isFinite(from)) return Infinity;
  if (!slots) return open(from);
  const starts = slots.map(([first, last]) => {
    const start = open(Math.max(from, first));
    return start <= last + SLACK ? start : Infinity;
  });
  return starts.reduce((a, b) => Math.min(a, b), Infinity);
}
