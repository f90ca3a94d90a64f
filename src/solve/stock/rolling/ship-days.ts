/**
 * The rows on time bind only arcs that are sailed in full, so a relaxation gives the cheapest ship more work than it
 * has days for, and a dive finds that out too late. These rows count each ship's days as a whole.
 */
import { type LinearModel, scaled, type Terms } from "../../../lp/model.ts";
import type { Arrival } from "../arrivals.ts";
import type { ShipModel } from "../compact/ships.ts";

/** At least the days that the ship spends on its way to an arrival and at it. */
function daysFor(route: ShipModel, arrival: Arrival): Terms {
  const { inbound, operates } = route.stops.get(arrival)!;
  const tanks = arrival.port.tanks.filter(({ product }) => operates.has(product));
  const pumping = tanks.flatMap(({ product, setupTime, daysPerUnit }): Terms => [
    [operates.get(product)!, setupTime],
    ...scaled(route.lot(arrival, product), daysPerUnit),
  ]);
  return [
    ...inbound.map(({ sailed, days }) => [sailed, days] as const),
    ...scaled(pumping, arrival.port.parallel ? 1 / tanks.length : 1),
  ];
}

/** `frozen` is the ship's last frozen call, `open` the arrivals that it may go on to, and `end` the window's. */
export function addShipDays(
  model: LinearModel,
  route: ShipModel,
  frozen: Arrival | undefined,
  open: readonly Arrival[],
  end: number,
): void {
  const { startTime } = route.ship;
  const free = frozen?.end ?? model.variable(startTime, startTime);
  const busy = (arrivals: readonly Arrival[]): Terms => [
    [free, 1],
    ...arrivals.flatMap((arrival) => daysFor(route, arrival)),
  ];
  const latestFree = model.upper[free];
  model.atMost(
    busy(open),
    Math.max(end, latestFree, ...open.map((arrival) => (arrival.repeats ? 0 : model.upper[arrival.end]))),
  );

  const central = open.filter(({ repeats }) => !repeats);
  const leaving = frozen ? route.stops.get(frozen)!.outbound : route.arcs.filter(({ from }) => !from);
  for (const deadline of new Set(central.map((arrival) => model.upper[arrival.end]))) {
    const due = central.filter((arrival) => model.upper[arrival.end] <= deadline);
    // A ship that is free only after the deadline must be going elsewhere.
    const excused = leaving
      .filter(({ to }) => !due.includes(to!))
      .map(({ sailed }) => [sailed, Math.min(0, deadline - latestFree)] as const);
    model.atMost([...busy(due), ...excused], deadline);
  }
}
