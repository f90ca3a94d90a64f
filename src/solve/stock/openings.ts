/** The days on which a call may start, where opening hours or daily counts make the day matter. */
import type { Port, StockInstance } from "../../model/stock.ts";

export interface Opening {
  day: number;
  /** The earliest and the latest start. */
  from: number;
  until: number;
  /** When overtime begins. */
  close: number;
}

/** A call that is to count on a day starts this long before midnight at the latest, so no tolerance can move it. */
const BEFORE_MIDNIGHT = 1.2e-4;

/** In rising order. `undefined` where a call may start at any time. */
export function openingsOf({ horizon, counting }: StockInstance, { hours }: Port): Opening[] | undefined {
  const daily = counting === "daily";
  if (!hours && !daily) return undefined;
  const { open = 0, close = 24, closedDays = [] } = hours ?? {};
  const closed = new Set(closedDays);
  return Array.from({ length: Math.floor(horizon) + 1 }, (_, day) => ({
    day,
    from: day + open / 24,
    until: Math.min(horizon, day + close / 24, daily ? day + 1 - BEFORE_MIDNIGHT : Infinity),
    close: day + close / 24,
  })).filter(({ day, from, until }) => !closed.has(day) && from <= until && !(daily && day === horizon));
}

/** The position of the first opening that lasts until `time` or later. It is `openings.length` if there is none. */
export function openingAt(openings: readonly Opening[], time: number): number {
  let position = Math.max(0, Math.min(openings.length, Math.floor(time) + 1));
  while (position > 0 && openings[position - 1].until >= time - 1e-7) position--;
  return position;
}
