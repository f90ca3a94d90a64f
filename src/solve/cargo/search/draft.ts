import type { Random } from "../../random.ts";
import { advance, entriesOf, legCost, ORIGIN } from "../legs.ts";
import type { Problem, Route } from "../problem.ts";
import type { Fleet, Trip } from "./fleet.ts";
import type { Neighbours } from "./neighbours.ts";

/** A move in the making: new trips for a few ships. Each edit returns false if it cannot be made. */
export class Draft {
  readonly changes = new Map<number, Trip[]>();
  /** The orders that the move has put on a trip. */
  private readonly placed: number[] = [];

  constructor(
    readonly problem: Problem,
    readonly neighbours: readonly Neighbours[],
    readonly fleet: Fleet,
    readonly random: Random,
  ) {}

  get addedTrips(): number {
    let added = 0;
    for (const [ship, trips] of this.changes) added += trips.length - this.fleet.trips[ship].length;
    return added;
  }

  tripsOf(ship: number): Trip[] {
    if (!this.changes.has(ship)) this.changes.set(ship, [...this.fleet.trips[ship]]);
    return this.changes.get(ship)!;
  }

  /** A copy to edit, in the trip's place. `undefined` if the move has replaced it already. */
  open(trip: Trip | undefined): Trip | undefined {
    if (!trip?.lots) return trip;
    const trips = this.tripsOf(trip.ship);
    const place = trips.indexOf(trip);
    return place < 0 ? undefined : (trips[place] = { ...trip, lots: undefined });
  }

  /** Gives a ship these calls as a new trip, in its turn by time. */
  launch(ship: number, loads: Route, discharges: Route): Trip {
    const { orders } = this.problem;
    const day = ([first]: Route): number => this.random.between(orders[first].from, orders[first].until);
    const [trips, begins] = [this.tripsOf(ship), day(loads)];
    const trip = { ship, loads, discharges, lots: undefined };
    trips.splice(trips.filter((other) => other.loads.length === 0 || day(other.loads) < begins).length, 0, trip);
    return trip;
  }

  cancel(trip: Trip): boolean {
    const trips = this.tripsOf(trip.ship);
    return trips.includes(trip) && trips.splice(trips.indexOf(trip), 1).length > 0;
  }

  sideOf(order: number): "loads" | "discharges" {
    return this.problem.orders[order].isLoad ? "loads" : "discharges";
  }

  remove(trip: Trip, order: number): void {
    const side = this.sideOf(order);
    trip[side] = trip[side].filter((other) => other !== order);
  }

  /** Puts the order where it adds least to the trip, or now and then anywhere that it fits. */
  insert(trip: Trip, order: number): boolean {
    const { problem, random } = this;
    const ship = problem.ships[trip.ship];
    const side = this.sideOf(order);
    const calls = trip[side];
    if (calls.length >= problem.maxOrders || calls.includes(order) || ship.reach[order] === Infinity) return false;
    const trips = this.tripsOf(trip.ship);
    const before = (side === "loads" ? trips[trips.indexOf(trip) - 1]?.discharges : trip.loads)?.at(-1) ?? ORIGIN;
    const after = side === "loads" ? trip.discharges[0] : trips[trips.indexOf(trip) + 1]?.loads[0];
    const anywhere = random.chance(0.2);
    let [best, least]: [Route | undefined, number] = [undefined, Infinity];
    for (let place = 0; place <= calls.length; place++) {
      const [from, to] = [place > 0 ? calls[place - 1] : before, place < calls.length ? calls[place] : after];
      let detour = legCost(problem, ship, from, order);
      if (to !== undefined) detour += legCost(problem, ship, order, to) - legCost(problem, ship, from, to);
      detour = anywhere ? random.next() : detour + 1e-6 * random.next();
      if (detour >= least) continue;
      const longer = calls.toSpliced(place, 0, order);
      if (entriesOf(problem, longer) <= problem.maxPorts && advance(problem, ship, undefined, longer))
        [best, least] = [longer, detour];
    }
    if (!best) return false;
    trip[side] = best;
    this.placed.push(order);
    return true;
  }

  /** One of the orders, with a leaning to the first and to those that are short. */
  favour(orders: readonly number[]): number | undefined {
    const { random, fleet } = this;
    const short = fleet.unmet.length > 0 && random.chance(0.6) ? orders.filter((o) => fleet.unmet.includes(o)) : [];
    const choices = short.length > 0 ? short : orders;
    return choices[Math.floor(random.next() ** 1.5 * choices.length)];
  }

  /** Matches the grades on both sides of each edited trip, and drops those left with nothing to do. */
  finish(): boolean {
    const { orders, ships } = this.problem;
    for (const [ship, trips] of this.changes)
      for (const trip of trips.filter(({ lots }) => !lots)) {
        for (const order of [...trip.discharges, ...trip.loads]) {
          const { grade, isLoad } = orders[order];
          if ((isLoad ? trip.discharges : trip.loads).some((other) => orders[other].grade === grade)) continue;
          // A call that moves nothing can still break up a wait or get round a draft limit.
          if (ships[ship].least[order] === 0 && this.random.chance(0.1)) continue;
          if (!this.placed.includes(order)) this.remove(trip, order);
          else if (![0, 1].some(() => this.supply(trip, order))) return false;
        }
        if (trip.loads.length === 0 || trip.discharges.length === 0) this.cancel(trip);
      }
    return this.changes.size > 0;
  }

  private supply(trip: Trip, order: number): boolean {
    const partner = this.favour(this.neighbours[order].partners);
    return partner !== undefined && this.insert(trip, partner);
  }
}
