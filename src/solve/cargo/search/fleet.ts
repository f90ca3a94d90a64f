/** The plan that search works on. It may leave orders short, and ships idle for too long between voyages. */
import { advance, atOrigin, legDays, legsCost, type Progress, sidesOf } from "../legs.ts";
import type { Problem, Route, Ship } from "../problem.ts";
import { type LadenRoute, routeCost } from "../schedule.ts";

/** A voyage. The sequences never change, so trips can share them. A trip that a move has just made has no `lots`. */
export interface Trip {
  ship: number;
  loads: Route;
  discharges: Route;
  lots?: number[];
}

/** Less than this is rounding, not a shortage. */
export const CRUMB = 2e-10;

export function routeOf(trips: readonly Trip[]): number[] {
  const route: number[] = [];
  for (const { loads, discharges } of trips) route.push(...loads, ...discharges);
  return route;
}

/**
 * Where the route's unbroken runs begin. A lull parts two runs: a wait between voyages that is sure to be too long.
 * `undefined` if the ship is late, or waits too long within a voyage.
 */
export function runsOf(problem: Problem, ship: Ship, trips: readonly Trip[]): number[] | undefined {
  const runs = trips.length > 0 ? [0] : [];
  let progress: Progress | undefined = atOrigin(ship);
  let calls = 0;
  for (const { loads, discharges } of trips) {
    let loaded = advance(problem, ship, progress, loads);
    // Only a ship that is early however slowly it pumps can rest, and then nothing before the lull can make it late.
    if (!loaded && progress.latest + legDays(problem, ship, progress.last, loads[0]) < problem.orders[loads[0]].from) {
      runs.push(calls);
      loaded = advance(problem, ship, undefined, loads);
    }
    progress = loaded && advance(problem, ship, loaded, discharges);
    if (!progress) return undefined;
    calls += loads.length + discharges.length;
  }
  return runs;
}

export const lullsIn = (runs: readonly number[]): number => Math.max(0, runs.length - 1);

export function tripsOf(problem: Problem, ship: number, route: Route): Trip[] {
  const sides = sidesOf(problem, route);
  return sides.flatMap((loads, i) => (i % 2 === 0 ? { ship, loads, discharges: sides[i + 1], lots: undefined } : []));
}

export class Fleet {
  /** By ship. `legs` is the part of `costs` that does not depend on the lots. */
  readonly trips: (readonly Trip[])[];
  readonly costs: Float64Array;
  readonly legs: Float64Array;
  readonly lulls: Int32Array;
  /** By order. */
  readonly serving: Trip[][];
  readonly short: Float64Array;
  /** The orders that are short. */
  unmet: number[] = [];

  constructor(
    private readonly problem: Problem,
    from: readonly LadenRoute[] = [],
  ) {
    const { ships, orders } = problem;
    this.trips = ships.map(() => []);
    [this.costs, this.legs] = [new Float64Array(ships.length), new Float64Array(ships.length)];
    this.lulls = new Int32Array(ships.length);
    this.serving = orders.map(() => []);
    this.short = new Float64Array(orders.length);
    from.forEach(({ route, lots }, ship) => {
      const [trips, rest] = [tripsOf(problem, ship, route), [...lots]];
      for (const trip of trips) trip.lots = rest.splice(0, trip.loads.length + trip.discharges.length);
      this.assign(ship, trips);
    });
    this.recount(orders.keys());
  }

  get cost(): number {
    return this.costs.reduce((sum, cost) => sum + cost, 0);
  }

  get isPlan(): boolean {
    return this.unmet.length === 0 && !this.hasLull;
  }

  get tripCount(): number {
    return this.trips.reduce((sum, { length }) => sum + length, 0);
  }

  get hasLull(): boolean {
    return this.lulls.some((count) => count > 0);
  }

  /** Call `recount` for the orders whose lots have changed, once every ship is assigned. */
  assign(ship: number, trips: readonly Trip[]): void {
    const { problem, serving } = this;
    for (const trip of this.trips[ship])
      if (!trips.includes(trip)) for (const o of routeOf([trip])) serving[o].splice(serving[o].indexOf(trip), 1);
    for (const trip of trips)
      if (!this.trips[ship].includes(trip)) for (const o of routeOf([trip])) serving[o].push(trip);
    this.trips[ship] = trips;

    const laden = this.laden(ship);
    this.lulls[ship] = lullsIn(runsOf(problem, problem.ships[ship], trips) ?? []);
    this.legs[ship] = legsCost(problem, problem.ships[ship], laden.route);
    this.costs[ship] = routeCost(problem, problem.ships[ship], laden);
  }

  recount(orders: Iterable<number>): void {
    const { short, serving, problem } = this;
    for (const o of orders)
      short[o] = serving[o].reduce((rest, trip) => rest - lotOf(trip, o), problem.orders[o].quantity);
    this.unmet = [];
    for (let o = 0; o < short.length; o++) if (short[o] > CRUMB) this.unmet.push(o);
  }

  laden(ship: number): LadenRoute {
    const lots: number[] = [];
    for (const trip of this.trips[ship]) lots.push(...trip.lots!);
    return { route: routeOf(this.trips[ship]), lots };
  }

  snapshot(): LadenRoute[] {
    return this.trips.map((_, ship) => this.laden(ship));
  }
}

export function lotOf({ loads, discharges, lots }: Trip, order: number): number {
  const place = loads.indexOf(order);
  return lots![place >= 0 ? place : loads.length + discharges.indexOf(order)];
}
