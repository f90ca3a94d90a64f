import { legDays, legsCost, ORIGIN } from "../legs.ts";
import type { Problem } from "../problem.ts";
import { RouteRows } from "../route-rows.ts";
import { SmallLp } from "../../../lp/small.ts";
import { CRUMB, type Fleet, lotOf, lullsIn, routeOf, runsOf, type Trip } from "./fleet.ts";
import type { Penalties } from "./penalties.ts";

/** A move may set the lots of about this many calls near it. The rest keep theirs, so its cost is the same at any size. */
const FREE_CALLS = 30;

/** Judges a move by the best lots that its routes allow, and makes it if it is good enough. */
export class Trial {
  private readonly lp = new SmallLp();
  private readonly rows: RouteRows;

  constructor(
    private readonly problem: Problem,
    private readonly penalties: Penalties,
  ) {
    this.rows = new RouteRows(problem, this.lp);
  }

  /** The trips whose lots are free, found by following shared orders out from the move, and the orders that they serve. */
  private scope(fleet: Fleet, changes: Map<number, Trip[]>, wide: boolean): { free: Set<Trip>; orders: Set<number> } {
    const free = new Set<Trip>();
    const orders = new Set<number>();
    let calls = 0;
    const take = (trip: Trip): void => {
      free.add(trip);
      for (const o of trip.loads) orders.add(o);
      for (const o of trip.discharges) orders.add(o);
    };
    const release = (trip: Trip): void => {
      if (free.has(trip)) return;
      take(trip);
      calls += trip.loads.length + trip.discharges.length;
    };
    for (const [ship, trips] of changes) {
      for (const trip of fleet.trips[ship]) if (!trips.includes(trip)) take(trip);
      trips.forEach((trip, i) => {
        if (!trip.lots || (wide && trips.slice(Math.max(0, i - 1), i + 2).some(({ lots }) => !lots))) release(trip);
      });
    }
    for (const o of orders) for (const trip of fleet.serving[o]) if (calls < FREE_CALLS) release(trip);
    return { free, orders };
  }

  /**
   * Makes the changes, which are each ship's new trips, if they add less than `allowance` to cost and penalties.
   * With `wide`, a changed trip's neighbours on its ship may change their lots too, to make time for it.
   */
  attempt(fleet: Fleet, changes: Map<number, Trip[]>, allowance: number, wide: boolean): boolean {
    const { problem, lp, penalties } = this;
    const { ships } = problem;
    let dearer = 0;
    for (const [s, trips] of changes) {
      const route = routeOf(trips);
      if (route.some((o, i) => route.indexOf(o) < i)) return false;
      const runs = runsOf(problem, ships[s], trips);
      if (!runs) return false;
      dearer +=
        legsCost(problem, ships[s], route) - fleet.legs[s] + penalties.perLull * (lullsIn(runs) - fleet.lulls[s]);
      // An estimate of the idle cost, which is charged up to the end of a route.
      const lastDay = (calls: readonly Trip[]): number =>
        problem.orders[calls.at(-1)?.discharges.at(-1) ?? -1]?.from ?? 0;
      dearer += ships[s].idleCost * (lastDay(trips) - lastDay(fleet.trips[s]));
    }
    let owed = 0;
    for (const o of fleet.unmet) owed += penalties.shortage(o, fleet.short[o]);
    if (dearer - owed > allowance + penalties.perOrder) return false;

    const { free, orders } = this.scope(fleet, changes, wide);
    const involved = new Map(changes);
    for (const { ship } of free) if (!involved.has(ship)) involved.set(ship, [...fleet.trips[ship]]);
    const calls = new Map<number, number[]>();
    for (const o of orders) calls.set(o, []);
    const bases = new Map<Trip, number>();
    // The change in cost and penalties is `rest`, the program's objective, and the penalties for each order.
    let rest = 0;
    lp.clear();
    for (const [s, trips] of involved) {
      const [ship, route, base] = [ships[s], routeOf(trips), lp.variables];
      const runs = runsOf(problem, ship, trips);
      if (!runs) return false;
      rest += legsCost(problem, ship, route) - fleet.costs[s] + penalties.perLull * (lullsIn(runs) - fleet.lulls[s]);
      for (const trip of trips) {
        const isFree = free.has(trip);
        if (isFree) bases.set(trip, lp.variables);
        for (let i = 0; i < trip.loads.length + trip.discharges.length; i++) {
          const o = route[lp.variables - base];
          const cost = ship.portCost * problem.orders[o].pumpDays;
          if (isFree) calls.get(o)!.push(lp.variable(ship.least[o], ship.most[o], cost - penalties.perUnit[o]));
          else lp.variable(trip.lots![i], trip.lots![i], cost);
        }
      }
      runs.forEach((begin, i) => {
        const opens = i === 0 ? ship.time + legDays(problem, ship, ORIGIN, route[0]) : 0;
        this.rows.add(
          ship,
          route.slice(begin, runs[i + 1]),
          base + begin,
          opens,
          i + 1 < runs.length ? 0 : ship.idleCost,
        );
      });
    }
    const rooms = new Map<number, number>();
    for (const [o, variables] of calls) {
      let room = problem.orders[o].quantity;
      for (const trip of fleet.serving[o]) if (!free.has(trip)) room -= lotOf(trip, o);
      for (const variable of variables) lp.term(variable, 1);
      lp.row(-Infinity, room);
      rooms.set(o, room);
      rest += penalties.perUnit[o] * room - penalties.shortage(o, fleet.short[o]);
    }
    let change = rest + lp.solve(allowance - rest);
    if (!(change < allowance)) return false;
    for (const [o, variables] of calls)
      if (variables.reduce((room, variable) => room - lp.values[variable], rooms.get(o)!) > CRUMB)
        change += penalties.perOrder;
    if (change >= allowance) return false;

    for (const [trip, base] of bases)
      trip.lots = lp.values.slice(base, base + trip.loads.length + trip.discharges.length);
    for (const [s, trips] of involved) fleet.assign(s, trips);
    fleet.recount(orders);
    return true;
  }
}
