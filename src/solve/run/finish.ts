import type { Replay } from "../../check/replay.ts";
import { LIMITS } from "../../model/limits.ts";
import type { Schedule } from "../../model/plan.ts";

/** A margin of this share of a tank's range is ample, and more earns nothing. */
export const AMPLE_MARGIN = 0.2;

/** What starting every call a whole horizon earlier is worth, where an ample margin in every tank is worth 1. */
export const PROMPTNESS = 0.5;

/** Ranks plans of equal cost: higher for a margin above the minimum stocks, and for prompt calls. */
export function comfort({ tanks, ships, horizon }: Replay): number {
  const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / Math.max(1, values.length);
  const margins = tanks
    .filter(({ role }) => role === "demand")
    .map(({ series, min, max = series[0][1] }) => {
      const lowest = series.reduce((least, [, level]) => Math.min(least, level), Infinity);
      return max > min ? Math.min(1, (lowest - min) / (AMPLE_MARGIN * (max - min))) : 0;
    });
  const starts = ships.flatMap(({ calls }) => calls.map(({ start }) => start / horizon));
  return mean(margins) - PROMPTNESS * mean(starts);
}

/** Ranks schedules that break rules: by what the tanks lack or spill, unless other rules are broken too. */
export function breachOf({ violations }: Replay): number {
  const ofStocks: readonly string[] = ["below-min", "above-max", "below-end-min"];
  return violations.reduce((sum, { type, amount }) => sum + (ofStocks.includes(type) ? amount : LIMITS.figure), 0);
}

export const roundTime = (time: number): number => Number(time.toFixed(8));
export const roundQuantity = (quantity: number): number => Number(quantity.toFixed(6));

/** The schedule as it is written: every ship, and every call with all its times. */
export function written(schedule: Schedule, replay: Replay): Schedule {
  if ("spot" in schedule) return { horizon: replay.horizon, ships: schedule.ships, spot: schedule.spot };
  if ("scenarios" in schedule) return { scenarios: schedule.scenarios };
  const ships = replay.ships.map(({ id, calls }) => {
    const given = schedule.ships.find((ship) => ship.id === id)?.calls ?? [];
    return {
      id,
      calls: calls.map(({ port, order, depart, arrive, start, end }, i) => ({
        port,
        ...(order !== undefined && { order }),
        depart: roundTime(depart),
        arrive: roundTime(arrive),
        start,
        end: roundTime(end),
        operations: given[i].operations,
      })),
    };
  });
  return { ships };
}
