import type { Steps } from "../../task.ts";
import { ratesInSteps } from "../grid.ts";
import type { Network } from "../network.ts";
import { blend, shareOf } from "./blend.ts";

/** Flows below this are dropped from the gradient. */
const TRICKLE = 1e-6;

/** Cells times fleets between yields. */
const WORK_PER_STEP = 1e6;

/** How many cargoes a port could take in one period. */
export function usableBerths({ ports, fleets, ships }: Network, port: number): number {
  const { berths, capacity, rates } = ports[port];
  const smallest = Math.min(...fleets.map((fleet) => fleet.capacity));
  return Math.min(berths, ships.length, Math.floor((capacity + Math.max(...rates)) / smallest + 1e-9));
}

/**
 * One port on its own, which buys whole cargoes at given prices and trades the rest on the spot market:
 * the least cost from each period and cover to the horizon.
 */
export class PortValues {
  readonly berths: number;
  private readonly rates: Int32Array;
  private readonly cargoes: Int32Array;
  private readonly capacity: number;
  private readonly width: number;
  private readonly periodsPerStep: number;
  /** By period, free berths, and the cover before the period's rate comes off. */
  private readonly values: Float64Array;
  /** By fleet: its price in the period in hand, infinite if it cannot be here yet, and its share of a choice. */
  private readonly offered: Float64Array;
  private readonly shares: Float64Array;

  constructor(
    private readonly network: Network,
    private readonly port: number,
    private readonly step: number,
    /** By fleet, the first period in which a ship could be here. */
    private readonly opens: readonly number[],
  ) {
    const terminal = network.ports[port];
    this.berths = usableBerths(network, port);
    this.rates = ratesInSteps(terminal, step);
    this.cargoes = Int32Array.from(network.fleets, ({ capacity }) => Math.max(1, Math.round(capacity / step)));
    this.capacity = Math.round(terminal.capacity / step);
    this.width = this.capacity + Math.max(...this.rates) + 1;
    this.periodsPerStep = Math.ceil(WORK_PER_STEP / (this.width * (this.berths + 1) * network.fleets.length));
    this.offered = new Float64Array(network.fleets.length);
    this.shares = new Float64Array(network.fleets.length);
    this.values = new Float64Array((network.horizon + 1) * (this.berths + 1) * this.width);
  }

  private layer(period: number, free: number): number {
    return (period * (this.berths + 1) + free) * this.width;
  }

  /** The cost still to come, with so many berths free in the period. */
  at(period: number, free: number, cover: number): number {
    if (period === this.rates.length) return 0;
    const top = this.capacity + this.rates[period];
    return this.values[this.layer(period, free) + Math.min(top, Math.round(cover / this.step))];
  }

  private solvePeriod(period: number, softness: number): void {
    const { values, cargoes, berths, offered } = this;
    const rate = this.rates[period];
    const top = this.capacity + rate;
    const idle = this.layer(period, 0);
    const next = this.layer(period + 1, berths);
    const spot = this.network.spotPrices[period] * this.step;
    for (let cover = 0; cover < rate; cover++) values[idle + cover] = values[next] + spot * (rate - cover);
    values.copyWithin(idle + rate, next, next + this.capacity + 1);
    for (let free = 1; free <= berths; free++) {
      const here = this.layer(period, free);
      values.copyWithin(here, idle, idle + top + 1);
      for (let fleet = 0; fleet < cargoes.length; fleet++) {
        const price = offered[fleet];
        const shift = cargoes[fleet] - this.width;
        for (let i = here, last = here + top - cargoes[fleet]; i <= last; i++) {
          const cost = price + values[i + shift];
          if (cost < values[i] + softness) values[i] = blend(values[i], cost, softness);
        }
      }
    }
  }

  /** Works backwards from the horizon. `prices` is by fleet, port and period. */
  *solve(prices: Float64Array, softness: number): Steps<number> {
    const { horizon, ports } = this.network;
    for (let period = horizon - 1; period >= 0; period--) {
      this.readOffers(prices, period);
      this.solvePeriod(period, softness);
      if ((period + 1) % this.periodsPerStep === 0) yield;
    }
    return this.at(0, this.berths, ports[this.port].cover);
  }

  private readOffers(prices: Float64Array, period: number): void {
    const { horizon, ports } = this.network;
    for (let fleet = 0; fleet < this.offered.length; fleet++)
      this.offered[fleet] =
        period < this.opens[fleet] ? Infinity : prices[(fleet * ports.length + this.port) * horizon + period];
  }

  /** Passes the flow at one berth on, to the covers that its cargoes lead to, and adds those cargoes to `bought`. */
  private divide(period: number, free: number, softness: number, flows: Float64Array, bought: Float64Array): void {
    const { values, cargoes, width, offered, shares } = this;
    const top = this.capacity + this.rates[period];
    const idle = this.layer(period, 0);
    const fewer = (free - 1) * width;
    for (let cover = 0; cover <= top; cover++) {
      let flow = flows[free * width + cover];
      flows[free * width + cover] = 0;
      if (flow < TRICKLE) continue;
      let value = values[idle + cover];
      for (let fleet = 0; fleet < cargoes.length; fleet++) {
        const after = cover + cargoes[fleet];
        shares[fleet] = 0;
        if (after > top) continue;
        const cost = offered[fleet] + values[idle + fewer + after];
        if (cost >= value + softness) continue;
        shares[fleet] = shareOf(cost, value, softness);
        value = blend(value, cost, softness);
      }
      for (let fleet = cargoes.length - 1; fleet >= 0; fleet--) {
        if (shares[fleet] === 0) continue;
        const taken = flow * shares[fleet];
        flows[fewer + cover + cargoes[fleet]] += taken;
        bought[fleet] += taken;
        flow -= taken;
      }
      flows[cover] += flow;
    }
  }

  /** Adds the cargoes that the last `solve` buys to `cargoesBought`, which is laid out as `prices` is. */
  *addPurchases(prices: Float64Array, softness: number, cargoesBought: Float64Array): Steps {
    const { berths, width } = this;
    const { horizon, ports } = this.network;
    const flows = new Float64Array((berths + 1) * width);
    const bought = new Float64Array(this.cargoes.length);
    flows[berths * width + Math.round(ports[this.port].cover / this.step)] = 1;
    for (let period = 0; period < horizon; period++) {
      this.readOffers(prices, period);
      for (let free = berths; free > 0; free--) this.divide(period, free, softness, flows, bought);
      for (let fleet = 0; fleet < bought.length; fleet++) {
        cargoesBought[(fleet * ports.length + this.port) * horizon + period] += bought[fleet];
        bought[fleet] = 0;
      }
      for (let cover = 0; cover <= this.capacity + this.rates[period]; cover++) {
        const flow = flows[cover];
        flows[cover] = 0;
        flows[berths * width + Math.max(0, cover - this.rates[period])] += flow;
      }
      if ((period + 1) % this.periodsPerStep === 0) yield;
    }
  }
}
