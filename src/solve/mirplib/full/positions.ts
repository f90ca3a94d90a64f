import type { Network } from "../network.ts";
import { scatter } from "./hashing.ts";
import type { Market } from "./market.ts";

/** How one run of the beam judges partial plans. Runs in different styles find different plans. */
export interface Style {
  /** A notional cost of keeping a unit of ship capacity waiting for a period, which saves slack for later. */
  idleCost: number;
  /** The share of the spot price charged for a shortage of empty ships that can be foreseen. */
  foresight: number;
  /** Plans count as alike if only their ships' times differ, within spans of this many periods. */
  timeSpan: number;
}

/**
 * What the beam needs to know of a ship, by its position: its fleet, and the port and period of its last call.
 * A ship's next port is left open until it works there. A ship that has yet to work has a position of its own.
 *
 * Each discharge port's clock runs ahead of the loading ports' by the shortest passage to it. No ship can be
 * loaded in time to change what happens there, and a loading decision meets its consequences at once.
 */
export class Positions {
  /** By port: how far its clock runs ahead, and the next period to be decided there. */
  readonly leads: number[];
  readonly clocks: Int32Array;
  /** The periods within which a ship not yet loaded cannot come back for more. */
  readonly lookahead: number;
  /** By position: the cost still to come, a hash, and the periods until the ship could be loading. */
  readonly values: Float64Array;
  readonly hashes: Int32Array;
  readonly returns: Int32Array;
  /** By position: the cost of coming to the port last passed to `approach`, or infinity, and of waiting there. */
  readonly approaches: Float64Array;
  readonly waits: Float64Array;
  private readonly firstUnused: number;
  private readonly known: Uint8Array;
  private current: number[] = [];
  private now = 0;

  constructor(
    private readonly network: Network,
    private readonly market: Market,
    private readonly style: Style,
  ) {
    const { ports, fleets, ships, horizon } = network;
    const passage = (to: number): number =>
      Math.min(
        horizon,
        ...fleets.flatMap(({ periods }) =>
          ports.flatMap((from, i) => (from.loading ? [periods[i * ports.length + to]] : [])),
        ),
      );
    this.leads = ports.map(({ loading }, port) => (loading ? 0 : passage(port)));
    this.lookahead = Math.min(horizon, ...this.leads.filter(Boolean).map((lead) => 2 * lead));
    this.clocks = new Int32Array(ports.length);
    this.firstUnused = fleets.length * ports.length * horizon;
    const size = this.firstUnused + ships.length;
    this.values = new Float64Array(size);
    this.hashes = new Int32Array(size);
    this.returns = new Int32Array(size);
    this.approaches = new Float64Array(size);
    this.waits = new Float64Array(size);
    this.known = new Uint8Array(size);
  }

  ofUnused(ship: number): number {
    return this.firstUnused + ship;
  }

  after(fleet: number, port: number, period: number): number {
    return (fleet * this.network.ports.length + port) * this.network.horizon + period;
  }

  isUnused(position: number): boolean {
    return position >= this.firstUnused;
  }

  fleet(position: number): number {
    return Math.floor(position / this.network.horizon / this.network.ports.length);
  }

  port(position: number): number {
    return Math.floor(position / this.network.horizon) % this.network.ports.length;
  }

  period(position: number): number {
    return position % this.network.horizon;
  }

  /** The loading ports' period in which the call that led to this position was decided. */
  decided(position: number): number {
    return this.period(position) - this.leads[this.port(position)];
  }

  /** Sets the clocks. A position has its figures only once it has been passed to `learn` since. */
  advance(now: number): void {
    const { horizon, fleets } = this.network;
    this.now = now;
    for (const position of this.current) this.known[position] = 0;
    this.current = [];
    this.clocks.set(this.leads.map((lead) => Math.min(horizon, Math.max(0, now + lead))));
    this.clocks.forEach((period, port) => {
      if (period < horizon) fleets.forEach((_, fleet) => this.learn(this.after(fleet, port, period)));
    });
  }

  learn(position: number): void {
    if (!this.known[position]) this.work(position);
  }

  private idleCost(fleet: number): number {
    return this.style.idleCost * this.network.fleets[fleet].capacity;
  }

  /** The periods from now until a ship that leaves a discharge port in this period could be loading. */
  private wayBack(fleet: number, port: number, period: number): number {
    const { ports, fleets } = this.network;
    let shortest = this.lookahead;
    for (let to = 0; to < ports.length; to++)
      if (ports[to].loading)
        shortest = Math.min(shortest, period + fleets[fleet].periods[port * ports.length + to] - this.now);
    return Math.max(0, shortest);
  }

  private work(position: number): void {
    const { network, market, clocks } = this;
    this.known[position] = 1;
    this.current.push(position);
    if (this.isUnused(position)) {
      const { fleet, port, firstPeriod } = network.ships[position - this.firstUnused];
      const ready = Math.max(clocks[port], firstPeriod);
      this.values[position] =
        this.idleCost(fleet) * (ready - firstPeriod) + market.fleets[fleet].waitingAt(port, ready);
      this.hashes[position] = scatter(~this.after(fleet, port, Math.min(ready, network.horizon - 1)));
      this.returns[position] = this.wayBack(fleet, port, ready);
      return;
    }
    const [fleet, port, period] = [this.fleet(position), this.port(position), this.period(position)];
    const span = Math.floor((clocks[port] - period) / this.style.timeSpan);
    this.values[position] = market.fleets[fleet].since(port, period, clocks, market.softness, this.idleCost(fleet));
    this.hashes[position] = scatter(1 + this.after(fleet, port, span));
    this.returns[position] = network.ports[port].loading ? this.lookahead : this.wayBack(fleet, port, period);
  }

  approach(to: number): void {
    const { ships, fleets, ports } = this.network;
    for (const position of this.current) {
      const ship = this.isUnused(position) ? ships[position - this.firstUnused] : undefined;
      const fleet = ship ? ship.fleet : this.fleet(position);
      const leg = this.port(position) * ports.length + to;
      const waited = this.clocks[to] - (ship ? ship.firstPeriod : this.period(position) + fleets[fleet].periods[leg]);
      const cost = !ship ? fleets[fleet].costs[leg] : ship.port === to ? 0 : Infinity;
      this.approaches[position] = waited < 0 ? Infinity : cost;
      this.waits[position] = this.idleCost(fleet) * waited;
    }
  }
}
