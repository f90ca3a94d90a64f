import type { Random } from "../../random.ts";
import { leavingCost, type Network } from "../network.ts";
import type { Lot } from "../routes.ts";

/** Quantities closer than this are the same. */
export const CRUMB = 1e-7;

/**
 * One ship's lots, in arrays that a move edits freely before `settle` makes them keep the ship's rules again.
 * A visit is a run of lots in one region, which fills or empties the ship.
 */
export class Route {
  ship = 0;
  length = 0;
  cost = 0;
  readonly ports: Int32Array;
  readonly periods: Int32Array;
  readonly quantities: Float64Array;
  private readonly loading: Uint8Array;

  constructor(private readonly network: Network) {
    // A route has at most one lot a period, but a move may join two routes before they are cut back.
    const room = 2 * network.horizon + 8;
    this.ports = new Int32Array(room);
    this.periods = new Int32Array(room);
    this.quantities = new Float64Array(room);
    this.loading = Uint8Array.from(network.ports, ({ loading }) => Number(loading));
  }

  lots(): Lot[] {
    return Array.from({ length: this.length }, (_, i) => ({
      port: this.ports[i],
      period: this.periods[i],
      quantity: this.quantities[i],
    }));
  }

  clear(ship: number): this {
    this.ship = ship;
    this.length = 0;
    return this;
  }

  push(port: number, period: number, quantity: number): void {
    this.ports[this.length] = port;
    this.periods[this.length] = period;
    this.quantities[this.length++] = quantity;
  }

  append(source: Route, from: number, until: number): this {
    for (let i = from; i < until; i++) this.push(source.ports[i], source.periods[i], source.quantities[i]);
    return this;
  }

  insert(at: number, port: number, period: number, quantity: number): void {
    const { ports, periods, quantities } = this;
    for (let i = this.length++; i > at; i--) {
      ports[i] = ports[i - 1];
      periods[i] = periods[i - 1];
      quantities[i] = quantities[i - 1];
    }
    ports[at] = port;
    periods[at] = period;
    quantities[at] = quantity;
  }

  remove(at: number): void {
    const until = this.length;
    this.length = at;
    this.append(this, at + 1, until);
  }

  loads(lot: number): boolean {
    return this.loading[this.ports[lot]] === 1;
  }

  visitStart(lot: number): number {
    const side = this.loading[this.ports[lot]];
    while (lot > 0 && this.loading[this.ports[lot - 1]] === side) lot--;
    return lot;
  }

  /** The index after the last lot of the visit. */
  visitEnd(lot: number): number {
    const side = this.loading[this.ports[lot]];
    while (lot < this.length && this.loading[this.ports[lot]] === side) lot++;
    return lot;
  }

  /** The least periods from the lot before, or from the ship's appearing, to work at this port. */
  gapBefore(lot: number, port: number): number {
    const { ships, fleets, ports } = this.network;
    const ship = ships[this.ship];
    const from = lot > 0 ? this.ports[lot - 1] : ship.port;
    return from === port && lot > 0 ? 1 : fleets[ship.fleet].periods[from * ports.length + port];
  }

  earliest(lot: number, port: number): number {
    return (lot > 0 ? this.periods[lot - 1] : this.network.ships[this.ship].firstPeriod) + this.gapBefore(lot, port);
  }

  /** Makes a visit's lots add up to the cargo, adding or dropping lots where the ports' limits call for it. */
  private fitVisit(start: number, cargo: number, random: Random): boolean {
    const { quantities, ports } = this;
    const terminals = this.network.ports;
    for (let tries = this.network.horizon; tries > 0 && this.length < ports.length; tries--) {
      const count = this.visitEnd(start) - start;
      let missing = cargo;
      for (let i = start; i < start + count; i++) {
        const { minAmount, maxAmount } = terminals[ports[i]];
        missing -= quantities[i] = Math.max(minAmount, Math.min(maxAmount, quantities[i]));
      }
      if (Math.abs(missing) < CRUMB) return true;
      const first = random.below(count);
      for (let k = 0; k < count; k++) {
        const i = start + ((first + k) % count);
        const { minAmount, maxAmount } = terminals[ports[i]];
        const quantity = Math.max(minAmount, Math.min(maxAmount, quantities[i] + missing));
        missing -= quantity - quantities[i];
        quantities[i] = quantity;
      }
      if (Math.abs(missing) < CRUMB) return true;
      const lot = start + first;
      if (missing > 0) this.insert(lot + 1, ports[lot], this.periods[lot] + 1, missing);
      else if (count === 1) return false;
      else {
        this.remove(lot);
        tries = Math.min(tries, count);
      }
    }
    return false;
  }

  private fitQuantities(random: Random): boolean {
    const { ships, fleets } = this.network;
    const { port, firstCargo, fleet } = ships[this.ship];
    const startsHere = this.length > 0 && this.loading[this.ports[0]] === this.loading[port];
    if (startsHere !== firstCargo > CRUMB) return false;
    for (let start = 0; start < this.length; start = this.visitEnd(start))
      if (!this.fitVisit(start, start === 0 && startsHere ? firstCargo : fleets[fleet].capacity, random)) return false;
    return true;
  }

  /** Drops the visits that cannot end within the horizon. False if the first is among them. */
  private fitHorizon(): boolean {
    const { horizon, ships } = this.network;
    let period = ships[this.ship].firstPeriod;
    for (let i = 0; i < this.length; i++) {
      period += this.gapBefore(i, this.ports[i]);
      if (period >= horizon) return (this.length = this.visitStart(i)) > 0;
    }
    return true;
  }

  private pullBefore(lot: number): void {
    const { periods, ports } = this;
    for (let i = lot; i > 0; i--) periods[i - 1] = Math.min(periods[i - 1], periods[i] - this.gapBefore(i, ports[i]));
  }

  /** Moves lots as little as the passages between them allow, and the `anchor` least of all. */
  private fitPeriods(anchor: number): void {
    const { periods, ports, length } = this;
    if (anchor < length) this.pullBefore(anchor);
    for (let i = 0; i < length; i++) periods[i] = Math.max(periods[i], this.earliest(i, ports[i]));
    if (length === 0 || periods[length - 1] < this.network.horizon) return;
    periods[length - 1] = this.network.horizon - 1;
    this.pullBefore(length - 1);
  }

  /** Sets `cost`, which is infinite if the route has a leg that does not run. */
  price(): void {
    const { network } = this;
    const ship = network.ships[this.ship];
    const { costs } = network.fleets[ship.fleet];
    let cost = 0;
    let here = ship.port;
    let period = ship.firstPeriod;
    for (let i = 0; i < this.length; i++) {
      const port = this.ports[i];
      period = this.periods[i];
      if (port !== here) cost += costs[here * network.ports.length + port];
      cost += network.attemptCost * period - this.quantities[i] * network.ports[port].revenue[period];
      here = port;
    }
    this.cost = cost + leavingCost(network, period);
  }

  /** Repairs and prices the route after a move that changed only periods. */
  retime(anchor: number): true {
    this.fitPeriods(anchor);
    this.price();
    return true;
  }

  /** Repairs and prices the route after a move. False if it cannot be made to keep the ship's rules. */
  settle(anchor: number, random: Random): boolean {
    return this.fitQuantities(random) && this.fitHorizon() && this.retime(anchor) && this.cost < Infinity;
  }
}
