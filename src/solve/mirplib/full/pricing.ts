import type { Steps } from "../../task.ts";
import { climb } from "./ascent.ts";
import { exactStep } from "../grid.ts";
import { costCeiling, type Network, scalesOf } from "../network.ts";
import { Market } from "./market.ts";
import { usableBerths } from "./port-values.ts";

/** The most cells in the ports' tables, which bounds the memory, and the most work in one pass over them. */
const MOST_CELLS = 12e6;
const MOST_WORK = 1.2e8;

/** The work in a pass that can be afforded hundreds of times. */
const LIGHT_WORK = 4e6;

/** With fewer steps to a cargo than about this, the prices mislead. */
const LEAST_STEPS = 30;

/** How much of a change in one period's price is passed on to the next period's. */
const CARRY = 0.85;

/**
 * Spreads a series over neighbouring periods, in both directions. Product in a tank keeps, so its prices in
 * nearby periods move together, and an ascent that knows this needs far fewer steps.
 */
function spreadOverTime(series: Float64Array): Float64Array {
  const spread = new Float64Array(series.length);
  for (let t = 0, carried = 0; t < series.length; t++) spread[t] = carried = CARRY * carried + series[t];
  for (let t = series.length - 1, carried = 0; t >= 0; t--) {
    spread[t] += CARRY * carried;
    carried = CARRY * carried + series[t];
  }
  return spread;
}

/** Finds good prices for the market, from coarse and smooth to fine and sharp. */
export class PriceSearch {
  readonly prices: Float64Array;
  readonly legCost: number;
  readonly cargo: number;
  private readonly finestStep: number;
  /** Whether the finest grid that fits holds every quantity. Only then is there a bound. */
  readonly exact: boolean;
  private readonly markets = new Map<number, Market>();

  constructor(private readonly network: Network) {
    const { fleets, ports, horizon } = network;
    this.prices = new Float64Array(fleets.length * ports.length * horizon);
    ({ legCost: this.legCost, cargo: this.cargo } = scalesOf(network));
    const step = exactStep(network);
    this.finestStep = this.coarsened(step ?? this.cargo / 256, Math.min(MOST_WORK, MOST_CELLS * fleets.length));
    this.exact = this.finestStep === step;
  }

  /** The least multiple of the step, by 1, 2, 5, 10 and so on, whose pass takes no more than this work, or that is `enough`. */
  private coarsened(step: number, work: number, enough = Infinity): number {
    const { network } = this;
    const span = network.ports.reduce(
      (sum, { capacity, rates }, port) => sum + (capacity + Math.max(...rates)) * (usableBerths(network, port) + 1),
      0,
    );
    const least = Math.min(enough, (span * network.horizon * network.fleets.length) / work);
    for (let decade = step; ; decade *= 10)
      for (const times of [1, 2, 5]) if (decade * times >= least) return decade * times;
  }

  /** The market on the finest grid that takes at most `effort` times a light pass. */
  market(effort: number): Market {
    const step = this.coarsened(this.finestStep, effort * LIGHT_WORK, this.cargo / LEAST_STEPS);
    if (!this.markets.has(step)) this.markets.set(step, new Market(this.network, step));
    return this.markets.get(step)!;
  }

  /** Adds a common change in the price of a unit of product, spread over time, to each cargo's own change. */
  private precondition(direction: Float64Array): void {
    const { fleets, ports, horizon } = this.network;
    const sizes = fleets.map(({ capacity }) => capacity / this.cargo);
    for (let port = 0; port < ports.length; port++) {
      const rows = sizes.map((_, fleet) => direction.subarray((fleet * ports.length + port) * horizon));
      const product = new Float64Array(horizon);
      for (let fleet = 0; fleet < rows.length; fleet++)
        for (let t = 0; t < horizon; t++) product[t] += sizes[fleet] * rows[fleet][t];
      const spread = spreadOverTime(product);
      for (let fleet = 0; fleet < rows.length; fleet++)
        for (let t = 0; t < horizon; t++) rows[fleet][t] += sizes[fleet] * spread[t];
    }
  }

  /** `softness` is a share of a leg's cost. */
  improve(market: Market, softness: number, passes: number): Steps {
    const stride = softness * this.legCost;
    const survey = (prices: Float64Array, slope: Float64Array): Steps<number> => market.solve(prices, stride, slope);
    return climb({ survey, precondition: (direction) => this.precondition(direction), stride }, this.prices, passes);
  }

  *bound(): Steps<number> {
    const bound = this.exact ? yield* this.market(Infinity).solve(this.prices, 0) : -Infinity;
    return bound > costCeiling(this.network) + 1 ? Infinity : bound;
  }
}
