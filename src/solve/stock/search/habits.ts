/** The terms and rules of thumb that this search shares with the one for demand trees. */
import { type Opening, openingAt } from "../openings.ts";
import type { Problem, TankData } from "../problem.ts";

/** An amount left to the rules of thumb: as much as fits and is of use. */
export const AUTO = -1;

/** A quantity that counts as none. */
export const EMPTY = 1e-7;

/** Shortfalls below this are rounding. */
export const NOISE = 2e-5;

/** What kept a lot from being larger. */
export const Limit = {
  /** The call's own amount, or nothing more was of use. */
  Choice: 0,
  /** The tank's room or stock at that time. */
  Tank: 1,
  /** The cargo aboard, or the space for it. */
  Ship: 2,
  /** The end of a demand tree's stage. */
  Clock: 3,
} as const;

/** What is worth delivering to a tank that lacks `need` to reach the horizon. */
export function useful(tank: TankData, need: number): number {
  return tank.unitCost < 0 ? Infinity : need > EMPTY ? Math.max(need, tank.minLot) : 0;
}

/** The latest start that finds a tank within its limits, if its stock `lasts` until then. */
export function lastChance(lasts: number, daily: boolean): number {
  return daily ? Math.floor(lasts + 1e-7) + 0.999 : lasts;
}

/** The position of a start's own opening. Midnight may end one and begin the next, which then has less overtime. */
export function openingFor(openings: readonly Opening[], start: number): number {
  const at = openingAt(openings, start);
  return at + 1 < openings.length && openings[at + 1].from <= start + 1e-7 ? at + 1 : at;
}

/** By port and product. */
export function tanksAt({ ports, products }: Problem): (TankData | undefined)[][] {
  return ports.map(({ tanks }) =>
    Array.from({ length: products }, (_, p) => tanks.find(({ product }) => product === p)),
  );
}

/**
 * How long a typical tank lasts between calls, which is the natural unit of time for a move. `used` is what a tank
 * gets through by the horizon, and the horizon has no more than `most` cycles.
 */
export function cycleOf({ tanks, horizon }: Problem, used: (tank: TankData) => number, most: number): number {
  const lives = tanks
    .map((tank) => (horizon * Math.min(tank.cover + tank.room, tank.maxLot)) / used(tank))
    .filter((days) => days > 0 && days < Infinity)
    .sort((a, b) => a - b);
  return Math.max(horizon / most, Math.min(horizon, lives[lives.length >> 1] ?? horizon));
}
