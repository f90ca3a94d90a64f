import { leavingCost, type Network, type Vessel } from "../network.ts";
import type { Lot } from "../routes.ts";
import type { ShipDecision } from "./decisions.ts";
import type { RouteMaster } from "./master.ts";

/** Branching decisions by period. */
class Orders {
  /** The port at which the ship must work, or −1. */
  readonly duty: Int32Array;
  /** The next later period in which it must work somewhere, or the horizon. */
  readonly nextDuty: Int32Array;
  readonly bans: ShipDecision[][];

  constructor(horizon: number, decisions: readonly ShipDecision[]) {
    this.duty = new Int32Array(horizon).fill(-1);
    this.nextDuty = new Int32Array(horizon).fill(horizon);
    this.bans = Array.from({ length: horizon }, () => []);
    for (const decision of decisions)
      if (decision.type === "works") this.duty[decision.period] = decision.port;
      else this.bans[decision.period].push(decision);
    for (let period = horizon - 2; period >= 0; period--)
      this.nextDuty[period] = this.duty[period + 1] >= 0 ? period + 1 : this.nextDuty[period + 1];
  }

  mayWork(port: number, period: number): boolean {
    if (this.duty[period] >= 0 && this.duty[period] !== port) return false;
    return !this.bans[period].some((ban) => ban.type === "rests" && ban.port === port);
  }

  maySail(port: number, period: number, to: number): boolean {
    return !this.bans[period].some((ban) => ban.type === "avoids-leg" && ban.port === port && ban.to === to);
  }
}

/** Where a ship can next be ready to work. */
interface Way {
  port: number;
  period: number;
  cost: number;
  /** Whether it crosses over, and so has a whole cargo to move again. */
  crosses: boolean;
}

/**
 * The cheapest route at the master's duals, by dynamic programming backwards over port, period and the part of the
 * cargo left to move. In Group 2 that part is all or nothing. In Group 1 it is counted in steps that divide every
 * quantity, which is exact because a fixed route's extreme lots are whole steps.
 */
export class RoutePricer {
  private readonly step: number;
  private readonly cargo: number;
  /** By period, port and steps left: the least price from there on, for a ship that may work in that period. */
  private readonly ready: Float64Array;
  /** By steps left: the same once it has worked. */
  private readonly worked: Float64Array;
  private readonly window: Int32Array;
  private duals: Float64Array = new Float64Array();
  private orders: Orders;

  constructor(
    private readonly network: Network,
    private readonly master: RouteMaster,
    private readonly fleet: number,
    splitStep: number,
  ) {
    const { capacity } = network.fleets[fleet];
    this.step = network.split ? splitStep : capacity;
    this.cargo = Math.round(capacity / this.step);
    this.ready = new Float64Array(network.horizon * network.ports.length * (this.cargo + 1));
    this.worked = new Float64Array(this.cargo + 1);
    this.window = new Int32Array(this.cargo + 1);
    this.orders = new Orders(network.horizon, []);
  }

  private node(port: number, period: number): number {
    return (period * this.network.ports.length + port) * (this.cargo + 1);
  }

  /** The ways on after a period at a port. Staying is one of them. */
  private ways(from: number, period: number): Way[] {
    const { ports, fleets, horizon, split } = this.network;
    const { periods, costs } = fleets[this.fleet];
    const last = Math.min(horizon - 1, this.orders.nextDuty[period]);
    const ways: Way[] = [];
    for (let port = 0, leg = from * ports.length; port < ports.length; port++, leg++) {
      const stays = split && port === from;
      const arrival = period + (stays ? 1 : periods[leg]);
      const cost = stays ? 0 : costs[leg];
      if (arrival <= last && cost < Infinity && this.orders.maySail(from, period, port))
        ways.push({ port, period: arrival, cost, crosses: ports[port].loading !== ports[from].loading });
    }
    return ways;
  }

  private leaving(period: number): number {
    return this.orders.nextDuty[period] < this.network.horizon ? Infinity : leavingCost(this.network, period);
  }

  private tallyPrice(port: number, period: number): number {
    return -this.duals[this.master.tallyRow(port, this.fleet, period)];
  }

  /** The best way on with so many steps left, and its price. With no `way`, the ship leaves the plan. */
  private bestWay(ways: readonly Way[], period: number, left: number, tally: number): { price: number; way?: Way } {
    let price = left === 0 ? tally + this.leaving(period) : Infinity;
    let best: Way | undefined;
    for (const way of ways) {
      if (way.crosses && left > 0) continue;
      const node = this.node(way.port, way.period);
      const through = way.cost + (way.crosses ? tally + this.ready[node + this.cargo] : this.ready[node + left]);
      if (through >= price) continue;
      price = through;
      best = way;
    }
    return { price, way: best };
  }

  private fillWorked(port: number, period: number): void {
    const { worked, ready, cargo } = this;
    const ways = this.ways(port, period);
    worked.fill(Infinity);
    worked[0] = this.bestWay(ways, period, 0, this.tallyPrice(port, period)).price;
    for (const way of ways) {
      if (way.crosses) continue;
      const { cost } = way;
      const node = this.node(way.port, way.period);
      for (let left = 1; left <= cargo; left++)
        if (cost + ready[node + left] < worked[left]) worked[left] = cost + ready[node + left];
    }
  }

  /** The least and most steps in a lot, and its price: `fixed` and `perStep` for each. */
  private terms(port: number, period: number): { least: number; most: number; fixed: number; perStep: number } {
    const { network, master, duals, step } = this;
    const { minAmount, maxAmount, revenue } = network.ports[port];
    return {
      least: network.split ? Math.round(minAmount / step) : 1,
      most: network.split ? Math.round(maxAmount / step) : 1,
      fixed: network.attemptCost * period - duals[master.berthRows[port][period]],
      perStep: -step * (revenue[period] + duals[master.coverRows[port][period]]),
    };
  }

  private mayWait(period: number): boolean {
    return period + 1 < this.network.horizon && this.orders.duty[period] < 0;
  }

  private fillReady(port: number, period: number): void {
    const { ready, worked, window, cargo } = this;
    const node = this.node(port, period);
    const later = this.node(port, period + 1);
    if (this.mayWait(period)) ready.copyWithin(node, later, later + cargo + 1);
    else ready.fill(Infinity, node, node + cargo + 1);
    if (!this.orders.mayWork(port, period)) return;
    this.fillWorked(port, period);
    const { least, most, fixed, perStep } = this.terms(port, period);
    // The price is linear in the lot, so the best lot is the minimum of a sliding window.
    for (let left = least, head = 0, tail = 0; left <= cargo; left++) {
      const entering = left - least;
      const price = (worked[entering] -= perStep * entering);
      while (tail > head && worked[window[tail - 1]] >= price) tail--;
      window[tail++] = entering;
      if (window[head] < left - most) head++;
      const working = fixed + perStep * left + worked[window[head]];
      if (working < ready[node + left]) ready[node + left] = working;
    }
  }

  /** Fills the table, for all the fleet's ships that are under these decisions. */
  solve(duals: Float64Array, decisions: readonly ShipDecision[]): void {
    const { horizon, ports } = this.network;
    this.duals = duals;
    this.orders = new Orders(horizon, decisions);
    for (let period = horizon - 1; period >= 0; period--)
      for (let port = 0; port < ports.length; port++) this.fillReady(port, period);
  }

  /** The steps in the best lot to move now, or `undefined` if waiting is better. */
  private bestLot(port: number, period: number, left: number): number | undefined {
    if (
      this.mayWait(period) &&
      this.ready[this.node(port, period + 1) + left] <= this.ready[this.node(port, period) + left]
    )
      return undefined;
    this.fillWorked(port, period);
    const { least, most, perStep } = this.terms(port, period);
    const price = (steps: number): number => perStep * steps + this.worked[left - steps];
    let best = least;
    for (let steps = least + 1; steps <= Math.min(most, left); steps++) if (price(steps) < price(best)) best = steps;
    return best;
  }

  /** The ship's cheapest route in the table, if it has any. */
  route({ port, firstPeriod, firstCargo }: Vessel): { price: number; lots: Lot[] } | undefined {
    let left = Math.round(firstCargo / this.step);
    let price = this.ready[this.node(port, firstPeriod) + left];
    let way: Way | undefined = { port, period: firstPeriod, cost: 0, crosses: false };
    if (this.network.split && this.orders.duty[firstPeriod] < 0) {
      // The first call of Group 1 need not work.
      const idle = this.bestWay(this.ways(port, firstPeriod), firstPeriod, left, 0);
      if (idle.price < price) ({ price, way } = idle);
    }
    if (price === Infinity) return undefined;
    const lots: Lot[] = [];
    while (way) {
      const { port, period }: Way = way;
      if (way.crosses) left = this.cargo;
      const steps = this.bestLot(port, period, left);
      if (steps === undefined) {
        way = { port, period: period + 1, cost: 0, crosses: false };
        continue;
      }
      lots.push({ port, period, quantity: steps * this.step });
      left -= steps;
      way = this.bestWay(this.ways(port, period), period, left, this.tallyPrice(port, period)).way;
    }
    return { price, lots };
  }
}
