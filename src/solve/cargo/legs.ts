/** The time, cost and weight limit of the leg between two orders, and the times that a run of calls can keep. */
import { type Problem, type Route, type Ship, SPECK } from "./problem.ts";

/** In place of an order: where the ship starts. */
export const ORIGIN = -1;

export function legDays({ orders, miles }: Problem, ship: Ship, from: number, to: number): number {
  return miles[from === ORIGIN ? ship.port : orders[from].port][orders[to].port] * ship.daysPerMile;
}

/** Net of the idle cost, and with the fee if the leg enters a port. */
export function legCost(problem: Problem, ship: Ship, from: number, to: number): number {
  const { orders, ports } = problem;
  const { port } = orders[to];
  const sailing = ship.sailCost * legDays(problem, ship, from, to);
  if (from === ORIGIN) return sailing + ports[port].fee - ship.idleCost * ship.time;
  return orders[from].port === port ? 0 : sailing + ports[port].fee;
}

export function legLimit(problem: Problem, ship: Ship, from: number, to: number): number {
  const [a, b] = [problem.orders[from], problem.orders[to]];
  if (a.port === b.port) return ship.capacity;
  const bunkers = a.isLoad && !b.isLoad ? ship.bunkerUse * legDays(problem, ship, from, to) : 0;
  return Math.min(ship.capacity - bunkers, problem.ports[a.port].maxOut, problem.ports[b.port].maxIn);
}

/** What a route costs whatever its quantities: all but the pumping, and the idle cost up to its end. */
export function legsCost(problem: Problem, ship: Ship, route: Route): number {
  let cost = 0;
  for (let i = 0; i < route.length; i++) cost += legCost(problem, ship, i > 0 ? route[i - 1] : ORIGIN, route[i]);
  return cost;
}

/** The soonest and the latest that a ship can end its call for the order `last`. */
export interface Progress {
  last: number;
  soonest: number;
  latest: number;
}

export const atOrigin = (ship: Ship): Progress => ({ last: ORIGIN, soonest: ship.time, latest: Infinity });

/**
 * Goes on through more calls, or with no `progress` begins at the first whenever the ship can be there.
 * `undefined` if a window or the limit on waiting cannot be kept with any lots.
 */
export function advance(
  problem: Problem,
  ship: Ship,
  progress: Progress | undefined,
  calls: Route,
): Progress | undefined {
  let { last, soonest, latest } = progress ?? { last: calls[0], soonest: 0, latest: Infinity };
  for (const call of calls) {
    const { until, pumpDays } = problem.orders[call];
    const days = legDays(problem, ship, last, call);
    soonest = Math.max(soonest + days, ship.reach[call]);
    latest = Math.min(latest + days + problem.maxWait, until);
    if (soonest > latest + SPECK) return undefined;
    soonest += pumpDays * ship.least[call];
    latest += pumpDays * ship.most[call];
    last = call;
  }
  return soonest <= problem.horizon + SPECK ? { last, soonest, latest } : undefined;
}

/** How many times one side of a voyage enters a port. */
export function entriesOf({ orders }: Problem, side: Route): number {
  let entries = 0;
  for (let i = 0; i < side.length; i++) if (i === 0 || orders[side[i]].port !== orders[side[i - 1]].port) entries++;
  return entries;
}

/** A route's sides in turn: loads, discharges, loads, and so on. */
export function sidesOf({ orders }: Problem, route: Route): number[][] {
  const sides: number[][] = [];
  route.forEach((order, i) => {
    if (i === 0 || orders[order].isLoad !== orders[route[i - 1]].isLoad) sides.push([]);
    sides[sides.length - 1].push(order);
  });
  return sides;
}
