import { leavingCost, type Network } from "../network.ts";
import type { Routes } from "../routes.ts";
import type { Positions } from "./positions.ts";
import { NO_CALL, Trail } from "./trail.ts";

/** A pool of plans that are settled up to the ports' clocks. A plan is a slot in these arrays. */
export class PartialPlans {
  /** By plan and ship, and by plan and port. */
  readonly positionOf: Int32Array;
  readonly covers: Float64Array;
  /** By plan: the cost so far, and the notional cost of its waiting. */
  readonly costs: Float64Array;
  readonly idleCosts: Float64Array;
  /** By plan: those two with the cost to come, a hash, and the berths taken at the port in hand. */
  readonly estimates: Float64Array;
  readonly hashes: Int32Array;
  readonly berthsTaken: Uint8Array;
  private readonly lastCalls: Int32Array;
  private readonly trail = new Trail();
  private readonly free: number[];

  constructor(
    private readonly network: Network,
    private readonly positions: Positions,
    size: number,
  ) {
    this.positionOf = new Int32Array(size * network.ships.length);
    this.covers = new Float64Array(size * network.ports.length);
    this.costs = new Float64Array(size);
    this.idleCosts = new Float64Array(size);
    this.estimates = new Float64Array(size);
    this.hashes = new Int32Array(size);
    this.berthsTaken = new Uint8Array(size);
    this.lastCalls = new Int32Array(size).fill(NO_CALL);
    this.free = Array.from({ length: size }, (_, i) => size - 1 - i);
  }

  /** The plan in which nothing has happened. */
  blank(): number {
    const { ships, ports, firstFees } = this.network;
    const plan = this.free.pop()!;
    ships.forEach((_, ship) => (this.positionOf[plan * ships.length + ship] = this.positions.ofUnused(ship)));
    ports.forEach(({ cover }, port) => (this.covers[plan * ports.length + port] = cover));
    this.costs[plan] = firstFees;
    return plan;
  }

  copy(source: number): number {
    const { positionOf, covers } = this;
    const ships = this.network.ships.length;
    const ports = this.network.ports.length;
    const plan = this.free.pop()!;
    for (let i = 0; i < ships; i++) positionOf[plan * ships + i] = positionOf[source * ships + i];
    for (let i = 0; i < ports; i++) covers[plan * ports + i] = covers[source * ports + i];
    this.costs[plan] = this.costs[source];
    this.idleCosts[plan] = this.idleCosts[source];
    this.berthsTaken[plan] = this.berthsTaken[source];
    this.lastCalls[plan] = this.lastCalls[source];
    return plan;
  }

  release(plan: number): void {
    this.lastCalls[plan] = NO_CALL;
    this.free.push(plan);
  }

  /** Must come before so many calls are added. */
  reserveCalls(count: number): void {
    this.trail.reserve(count, this.lastCalls);
  }

  /** Has a ship work at the port that `positions` last approached. */
  addCall(plan: number, ship: number, port: number): void {
    const { network, positions } = this;
    const { fleet } = network.ships[ship];
    const at = plan * network.ships.length + ship;
    const from = this.positionOf[at];
    this.positionOf[at] = positions.after(fleet, port, positions.clocks[port]);
    this.covers[plan * network.ports.length + port] += network.fleets[fleet].capacity;
    this.costs[plan] += positions.approaches[from];
    this.idleCosts[plan] += positions.waits[from];
    this.berthsTaken[plan]++;
    this.lastCalls[plan] = this.trail.add(this.lastCalls[plan], ship, from, this.positionOf[at]);
  }

  /** Ends a period at a port, with spot trade for what the cover lacks. */
  closePeriod(plan: number, port: number, period: number): void {
    const { ports, spotPrices } = this.network;
    const at = plan * ports.length + port;
    const cover = this.covers[at] - ports[port].rates[period];
    if (cover < 0) this.costs[plan] -= cover * spotPrices[period];
    this.covers[at] = cover < 0 ? 0 : cover;
    this.berthsTaken[plan] = 0;
  }

  /** Whether a ship of the same class, which left the same port in the same period, has come to this port. */
  legIsTaken(plan: number, from: number, port: number): boolean {
    const { positions, trail } = this;
    if (positions.isUnused(from) || this.network.ports[positions.port(from)].berths < 2) return false;
    const since = positions.decided(from);
    for (let call = this.lastCalls[plan]; call !== NO_CALL; call = trail.previous(call)) {
      if (trail.from(call) === from && positions.port(trail.to(call)) === port) return true;
      if (positions.decided(trail.to(call)) < since) break;
    }
    return false;
  }

  /** What a plan at the horizon costs, without its notional costs. Infinite if a ship never worked. */
  finalCost(plan: number): number {
    const { network, positions } = this;
    const ships = network.ships.length;
    return this.positionOf
      .subarray(plan * ships, (plan + 1) * ships)
      .reduce(
        (sum, at) => sum + (positions.isUnused(at) ? Infinity : leavingCost(network, positions.period(at))),
        this.costs[plan],
      );
  }

  routes(plan: number): Routes {
    const { network, positions, trail } = this;
    const routes: Routes = network.ships.map(() => []);
    for (let call = this.lastCalls[plan]; call !== NO_CALL; call = trail.previous(call)) {
      const to = trail.to(call);
      const quantity = network.fleets[positions.fleet(to)].capacity;
      routes[trail.ship(call)].unshift({ port: positions.port(to), period: positions.period(to), quantity });
    }
    return routes;
  }
}
