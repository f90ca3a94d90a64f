import type { Call } from "../model/plan.ts";
import type { Locks } from "../solve/options.ts";
import type { Routes } from "./routes.ts";

const isSame = (a: Call, b: Call): boolean => a.port === b.port && Math.abs(a.start - b.start) < 1e-7;

export const isLocked = (locks: Locks | undefined, ship: string, call: Call): boolean =>
  locks?.ships.find(({ id }) => id === ship)?.calls.some((locked) => isSame(locked, call)) ?? false;

/** The calls of the routes that are `chosen` or start `before` a day. Gives nothing if nothing is locked. */
function locksOn(
  routes: Routes,
  before: number | undefined,
  chosen: (ship: string, call: Call) => boolean,
): Locks | undefined {
  const ships = routes.map(({ id, calls }) => ({
    id,
    calls: calls.filter((call) => call.start < (before ?? 0) || chosen(id, call)),
  }));
  if (before) return { ships, before };
  return ships.some(({ calls }) => calls.length > 0) ? { ships } : undefined;
}

/** The locks as they apply to routes that have changed. */
export const locksFor = (routes: Routes, locks?: Locks): Locks | undefined =>
  locksOn(routes, locks?.before, (ship, call) => isLocked(locks, ship, call));

/** Locks all that comes before a day, in place of the day that was set. Calls after that one stay locked. */
export const lockBefore = (routes: Routes, locks: Locks | undefined, day: number): Locks | undefined =>
  locksOn(routes, day, (ship, call) => call.start >= (locks?.before ?? 0) && isLocked(locks, ship, call));

/** Locks or unlocks one of the routes' own calls. */
export const toggleLock = (routes: Routes, locks: Locks | undefined, toggled: Call): Locks | undefined =>
  locksOn(routes, locks?.before, (ship, call) => isLocked(locks, ship, call) !== (call === toggled));
