/** A stretch of a plan as a problem of its own. The calls before and after it become its opening and closing state. */
import { berthOrder, type Itinerary, lengthOf, lotOf, type Visit } from "../itinerary.ts";
import { openingAt } from "../openings.ts";
import type { HoldData, PortData, Problem, ShipData, TankData } from "../problem.ts";

/** How far a total may stray from the plan's, for the rounding in its figures. */
export const ROUNDING = 1e-6;

export interface Excerpt {
  /** Times are the whole problem's. Its tanks' `least` is still what they need by the horizon. */
  problem: Problem;
  /** By ship, its calls before the stretch, in it and after it. */
  before: Itinerary;
  within: Itinerary;
  after: Itinerary;
  /** By port, when the berth is free, and when it must be left. */
  berths: { from: number; endBy: number }[];
}

/** The ship as its calls leave it. */
export function afterCalls(problem: Problem, ship: ShipData, visits: readonly Visit[]): ShipData {
  const last = visits.at(-1);
  if (!last) return ship;
  const transfers = visits.flatMap((visit) =>
    visit.transfers.toSorted((a, b) => Number(a.tank.supply) - Number(b.tank.supply)),
  );
  const holds = ship.holds.map((hold, h): HoldData => {
    let { product, quantity } = hold;
    for (const { tank, byHold } of transfers) {
      quantity += tank.supply ? byHold[h] : -byHold[h];
      if (tank.supply && byHold[h] > 0) product = tank.product;
    }
    const empty = quantity < 10 * ROUNDING;
    return { ...hold, product: empty ? -1 : product, quantity: empty ? 0 : Math.min(hold.capacity, quantity) };
  });
  return { ...ship, holds, startPort: last.port, startTime: last.start + lengthOf(problem, last) };
}

function movedIn(visits: readonly Visit[], { slot }: TankData): number[] {
  return visits.flatMap(({ transfers }) => transfers.filter(({ tank }) => tank.slot === slot).map(lotOf));
}

/** The slots that are left if the calls before take the earliest that they can, and those after the latest. */
function slotsLeft(
  slots: NonNullable<PortData["slots"]>,
  before: readonly Visit[],
  after: readonly Visit[],
): PortData["slots"] {
  const holds =
    ({ start }: Visit) =>
    ([from, until]: readonly number[]) =>
      from <= start + 1e-4 && start <= until + 1e-4;
  let left = slots;
  for (const visit of before) left = left.slice(left.findIndex(holds(visit)) + 1);
  for (const visit of after.toReversed()) left = left.slice(0, Math.max(0, left.findLastIndex(holds(visit))));
  return left;
}

function portBetween(problem: Problem, port: PortData, [before, within, after]: readonly Visit[][]): PortData {
  const total = (lots: readonly number[]): number => lots.reduce((sum, lot) => sum + lot, 0);
  const tanks = port.tanks.map((tank): TankData => {
    const moved = total(movedIn(before, tank));
    // Later calls count on the level that the plan leaves them.
    const planned = total(movedIn(within, tank));
    const bound = movedIn(after, tank).length > 0 && Math.min(tank.cover, tank.room) < Infinity;
    const [least, most] = bound ? [planned, planned] : [tank.least - moved, tank.most - moved];
    return {
      ...tank,
      cover: tank.cover + moved + ROUNDING,
      room: tank.room - moved + ROUNDING,
      least: Math.max(0, least - ROUNDING),
      most: most + ROUNDING,
    };
  });
  const { openings } = port;
  const dayOf = ({ start }: Visit): number => openingAt(openings!, start - ROUNDING);
  return {
    ...port,
    tanks,
    maxCalls: port.maxCalls - before.length - after.length,
    slots: port.slots && slotsLeft(port.slots, before, after),
    openings: problem.daily
      ? openings!.slice(before.length > 0 ? dayOf(before.at(-1)!) + 1 : 0, after[0] && dayOf(after[0]))
      : openings,
  };
}

/** The calls that start after `from`, and no later than `until`. */
export function excerptOf(problem: Problem, plan: Itinerary, from: number, until: number): Excerpt {
  const between = (low: number, high: number): Itinerary =>
    plan.map((visits) => visits.filter(({ start }) => start > low && start <= high));
  const parts = [between(-Infinity, from), between(from, until), between(until, Infinity)];
  const [before, within, after] = parts;
  const queues = parts.map((part) => berthOrder(problem, part));
  const ports = problem.ports.map((port) =>
    portBetween(
      problem,
      port,
      queues.map((queue) => queue[port.index]),
    ),
  );
  const berths = problem.ports.map(({ index, gap }) => {
    const [last, next] = [queues[0][index].at(-1), queues[2][index].at(0)];
    return {
      from: Math.max(0, from, last ? last.start + lengthOf(problem, last) + gap : 0),
      endBy: next ? next.start - gap : problem.horizon,
    };
  });
  const ships = problem.ships.map((ship) => afterCalls(problem, ship, before[ship.index]));
  return {
    problem: { ...problem, ports, ships, tanks: ports.flatMap(({ tanks }) => tanks) },
    before,
    within,
    after,
    berths,
  };
}

/** The whole plan, with other calls in the stretch. */
export function spliced(problem: Problem, { before, after }: Excerpt, within: Itinerary): Itinerary {
  const restored = (visit: Visit): Visit => ({
    ...visit,
    transfers: visit.transfers.map(({ tank, byHold }) => ({ tank: problem.tanks[tank.index], byHold })),
  });
  return within.map((visits, ship) => [...before[ship], ...visits.map(restored), ...after[ship]]);
}
