/** What the stocks alone demand of any plan. Bounds and cuts are built from these. */
import type { StockSchedule } from "../../model/plan.ts";
import type { Board } from "../run/board.ts";
import { type PortData, type Problem, pumpTime, type ShipData, shortestCall, type TankData } from "./problem.ts";

/** The soonest that the ship can start a call at each port, by any chain of calls. */
export function soonestStarts({ ports }: Problem, ship: ShipData): number[] {
  const soonest = ports.map(() => Infinity);
  const waiting = new Set(ship.ports);
  for (const port of waiting) soonest[port] = ship.startTime + ship.days[ship.startPort][port];
  while (waiting.size > 0) {
    const from = [...waiting].reduce((a, b) => (soonest[b] < soonest[a] ? b : a));
    waiting.delete(from);
    const leave = soonest[from] + shortestCall(ports[from]);
    for (const to of waiting) soonest[to] = Math.min(soonest[to], leave + ship.days[from][to]);
  }
  return soonest;
}

/** The longest that a tank's flow can take in a call where no lot is above `lots`. */
function longestFlow(port: PortData, tank: TankData, lots: readonly number[]): number {
  const flowing = port.parallel ? [tank] : port.tanks;
  return flowing.reduce((sum, other) => sum + pumpTime(other, lots[other.slot]), 0);
}

/** By tank of the port, the largest lot that one call can move. */
export function largestLots({ ships, daily }: Problem, port: PortData): number[] {
  const callers = ships.filter(({ ports }) => ports.includes(port.index));
  let lots = port.tanks.map(({ product, maxLot, most }) =>
    Math.max(0, Math.min(maxLot, most, Math.max(0, ...callers.map(({ carries }) => carries[product])))),
  );
  // A lot can fill the tank, and make up for what is used while it flows, or on the day that it counts.
  for (let round = 0; round < 6; round++)
    lots = port.tanks.map((tank) =>
      Math.min(
        lots[tank.slot],
        Math.max(0, tank.cover) + tank.room + tank.usage.fastest * (daily ? 1 : longestFlow(port, tank, lots)),
      ),
    );
  return lots.map((lot, slot) => (lot < port.tanks[slot].minLot - 1e-9 ? 0 : lot));
}

/** The fewest calls that must serve the tank, given the `largestLots` of its port. `Infinity` if no number does. */
export function fewestLots(tank: TankData, lots: readonly number[]): number {
  if (tank.least <= 1e-9) return 0;
  return lots[tank.slot] > 0 ? Math.ceil(tank.least / lots[tank.slot] - 1e-9) : Infinity;
}

/** The most calls that the port can have, by its own limit, by the time they take and by their least lots. */
export function mostCalls({ horizon, ships, daily }: Problem, port: PortData): number {
  if (!ships.some(({ ports }) => ports.includes(port.index))) return 0;
  const byTime = Math.floor((horizon + port.gap) / (shortestCall(port) + port.gap) + 1e-9);
  const byLots = port.tanks.reduce(
    (sum, { most, minLot }) => sum + (minLot > 0 ? Math.floor(Math.max(0, most) / minLot + 1e-9) : Infinity),
    0,
  );
  const byOpenings = port.openings?.reduce(
    (sum, { from, until }) =>
      sum + (daily ? 1 : 1 + Math.floor((until - from + 1e-9) / (shortestCall(port) + port.gap))),
    0,
  );
  return Math.min(port.maxCalls, byTime, byLots, byOpenings ?? Infinity);
}

/** By product, what must be loaded: what the demand tanks need beyond the cargo that is aboard at the start. */
export function loadsNeeded({ products, tanks, ships }: Problem): number[] {
  const needed = Array<number>(products).fill(0);
  for (const { supply, product, least } of tanks) if (!supply) needed[product] += least;
  for (const { product, quantity } of ships.flatMap(({ holds }) => holds))
    if (product >= 0) needed[product] -= quantity;
  return needed.map((quantity) => Math.max(0, quantity));
}

/** Whether some ship can be at the tank, with cargo if it needs any, before the tank runs out. `soonest` is by ship. */
export function reachedInTime(
  { ships, tanks, horizon, daily }: Problem,
  soonest: readonly number[][],
  tank: TankData,
): boolean {
  if (tank.least <= 1e-9) return true;
  const lasts = tank.usage.lasts(Math.max(0, tank.cover));
  const deadline = Math.min(horizon, daily ? Math.floor(lasts + 1e-6) + 1 : lasts) + 1e-6;
  const sources = tanks.filter(({ supply, product }) => supply && product === tank.product);
  return ships.some((ship) => {
    const starts = soonest[ship.index];
    if (ship.carries[tank.product] === 0 || starts[tank.port] > deadline) return false;
    if (tank.supply || ship.holds.some(({ product }) => product === tank.product)) return true;
    return sources.some((source) => {
      const startTime = starts[source.port] + pumpTime(source, source.minLot);
      const direct = startTime + ship.days[source.port][tank.port];
      return (
        direct <= deadline ||
        (startTime <= deadline && quickestWays(ship)[source.port][tank.port] + startTime <= deadline)
      );
    });
  });
}

const knownWays = new WeakMap<ShipData, number[][]>();

/** By port and port, the least sailing time by way of any other ports. */
export function quickestWays(ship: ShipData): number[][] {
  if (!knownWays.has(ship)) {
    const quickest = ship.days.map((row) => [...row]);
    for (const via of ship.ports)
      for (const row of quickest)
        for (const to of ship.ports) row[to] = Math.min(row[to], row[via] + quickest[via][to]);
    knownWays.set(ship, quickest);
  }
  return knownWays.get(ship)!;
}

/** A true limit this near to the chosen one is taken as it is, which makes the bound a valid one outright. */
const NEAR = 2;

/** By port: `spare` more calls than the tanks need and the best plan makes, or the true limit if that is near. */
export function callLimits(problem: Problem, { best }: Pick<Board, "best">, spare: number): number[] {
  const planned = (best?.schedule as StockSchedule | undefined)?.ships.flatMap(({ calls }) => calls) ?? [];
  return problem.ports.map((port) => {
    const lots = largestLots(problem, port);
    const made = planned.filter((call) => call.port === problem.instance.ports[port.index].id).length;
    const needed = port.tanks.map((tank) => fewestLots(tank, lots)).filter(Number.isFinite);
    const chosen = Math.max(1, made, ...needed) + spare;
    const most = mostCalls(problem, port);
    return most <= chosen + (most === port.maxCalls ? NEAR : 0) ? most : chosen;
  });
}
