import { TOLERANCE } from "../../model/limits.ts";
import type { Hours } from "../../model/stock.ts";
import { shown } from "../replay.ts";
import type { Report } from "./holds.ts";

/** The day that a call counts on. A start that misses midnight only by rounding is the next day's. */
export function dayOf(start: number): number {
  return Math.floor(start + 1e-6);
}

/** Checks that the port is open at `start`, and returns when it next closes. */
export function closingTime({ open, close, closedDays }: Hours, start: number, daily: boolean, report: Report): number {
  const today = Math.floor(start);
  const missOn = (day: number): number => Math.max(day + open / 24 - start, start - day - close / 24);
  // Midnight belongs to both of its days, and the later one has less overtime. Daily counts give it to the later.
  const first = daily ? dayOf(start) : 0;
  const days = [today + 1, today, today - 1].filter((day) => day >= Math.max(0, first) && !closedDays.includes(day));
  const fit = days.find((day) => missOn(day) <= TOLERANCE);
  if (fit === undefined) {
    const cause = closedDays.includes(today)
      ? `the port is closed on day ${today}`
      : `the call starts at hour ${shown(24 * (start - today))}, and the port is open from ${open} to ${close}`;
    report("port-closed", cause, Math.min(1, ...days.map(missOn)));
  }
  return Math.max(start, (fit ?? today) + close / 24);
}
