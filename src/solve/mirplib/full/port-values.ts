import { ratesInSteps } from "../grid.ts";
import type { Network } from "../network.ts";
import { blend, Choice } from "./blend.ts";

/** Flows below this are dropped from the gradient. */
const TRICKLE = 1e-7;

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
  /** By period, free berths, and the cover before the period's rate comes off. */
  private readonly values: Float64Array;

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

  /** Works backwards from the horizon. `prices` is by fleet, port and period. */
  solve(prices: Float64Array, softness: number): number {
    const { values, cargoes, berths, opens } = this;
    const { horizon, ports, spotPrices } = this.network;
    for (let period = horizon - 1; period >= 0; period--) {
      const rate = this.rates[period];
      const top = this.capacity + rate;
      const idle = this.layer(period, 0);
      const next = this.layer(period + 1, berths);
      const spot = spotPrices[period] * this.step;
      for (let cover = 0; cover < rate; cover++) values[idle + cover] = values[next] + spot * (rate - cover);
      values.copyWithin(idle + rate, next, next + this.capacity + 1);
      for (let free = 1; free <= berths; free++) {
        const here = this.layer(period, free);
        values.copyWithin(here, idle, idle + top + 1);
        for (let fleet = 0; fleet < cargoes.length; fleet++) {
          if (period < opens[fleet]) continue;
          const price = prices[(fleet * ports.length + this.port) * horizon + period];
          const shift = cargoes[fleet] - this.width;
          for (let i = here, last = here + top - cargoes[fleet]; i <= last; i++) {
            const cost = price + values[i + shift];
            if (cost < values[i] + softness) values[i] = blend(values[i], cost, softness);
          }
        }
      }
    }
    return this.at(0, berths, ports[this.port].cover);
  }

  /** Adds the cargoes that the last `solve` buys to `cargoesBought`, which is laid out as `prices` is. */
  addPurchases(prices: Float64Array, softness: number, cargoesBought: Float64Array): void {
    const { values, cargoes, berths, opens, width } = this;
    const { horizon, ports } = this.network;
    const choice = new Choice(cargoes.length + 1);
    const flows = new Float64Array((berths + 1) * width);
    flows[berths * width + Math.round(ports[this.port].cover / this.step)] = 1;
    for (let period = 0; period < horizon; period++) {
      const rate = this.rates[period];
      const top = this.capacity + rate;
      const idle = this.layer(period, 0);
      const slot = this.port * horizon + period;
      const stride = ports.length * horizon;
      for (let free = berths; free > 0; free--) {
        const fewer = (free - 1) * width;
        for (let cover = 0; cover <= top; cover++) {
          const flow = flows[free * width + cover];
          if (flow === 0) continue;
          flows[free * width + cover] = 0;
          if (flow < TRICKLE) continue;
          choice.begin(values[idle + cover]);
          for (let fleet = 0; fleet < cargoes.length; fleet++) {
            const after = cover + cargoes[fleet];
            const fits = after <= top && period >= opens[fleet];
            choice.or(fits ? prices[fleet * stride + slot] + values[idle + fewer + after] : Infinity, softness);
          }
          choice.divide(flow);
          flows[cover] += choice.flows[0];
          for (let fleet = 0; fleet < cargoes.length; fleet++) {
            const taken = choice.flows[fleet + 1];
            if (taken === 0) continue;
            flows[fewer + cover + cargoes[fleet]] += taken;
            cargoesBought[fleet * stride + slot] += taken;
          }
        }
      }
      for (let cover = 0; cover <= top; cover++) {
        const flow = flows[cover];
        if (flow === 0) continue;
        flows[cover] = 0;
        flows[berths * width + Math.max(0, cover - rate)] += flow;
      }
    }
  }
}
