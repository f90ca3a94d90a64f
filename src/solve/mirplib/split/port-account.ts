import type { Network, Terminal } from "../network.ts";

/** The figures kept for each period: the least and most cover, the spot trade so far, its cost, and the fault. */
const FIGURES = 5;

/**
 * What the ships do at one port, and what that costs in spot trade and in broken rules. A tank that would overflow
 * or run dry is held at its limit and the difference counts as fault, so one mistake is charged once.
 */
export class PortAccount {
  /** What a unit of fault costs. */
  weight = 1;
  spotCost = 0;
  fault = 0;
  /** The first period changed since the last `commit`. */
  changedFrom = 0;
  private readonly moved: Float64Array;
  private readonly working: Int32Array;
  private clashes = 0;
  private readonly history: Float64Array;
  private readonly terminal: Terminal;
  private readonly prices: Float64Array;

  constructor(
    network: Network,
    port: number,
    /** The fault of one ship too many at the berths. */
    private readonly clashFault: number,
  ) {
    this.terminal = network.ports[port];
    this.prices = network.spotPrices;
    this.moved = new Float64Array(network.horizon);
    this.working = new Int32Array(network.horizon);
    this.history = new Float64Array(FIGURES * (network.horizon + 1)).fill(this.terminal.cover, 0, 2);
    this.commit();
  }

  get charge(): number {
    return this.spotCost + this.weight * this.fault;
  }

  add(period: number, quantity: number): void {
    this.moved[period] += quantity;
    if (this.working[period]++ >= this.terminal.berths) this.clashes++;
    if (period < this.changedFrom) this.changedFrom = period;
  }

  remove(period: number, quantity: number): void {
    this.moved[period] -= quantity;
    if (--this.working[period] >= this.terminal.berths) this.clashes--;
    if (period < this.changedFrom) this.changedFrom = period;
  }

  /**
   * The charge as things stand, or infinity once it is sure to pass `limit`. Spot trade is limited in each period,
   * so it may have to be made early: `most` is the cover if all had been traded that there was room for.
   */
  review(limit: number, record: boolean): number {
    const { moved, history, prices, weight } = this;
    const { rates, spotLimits, capacity, spotTotal } = this.terminal;
    let at = FIGURES * this.changedFrom;
    let least = history[at];
    let most = history[at + 1];
    let spot = history[at + 2];
    let spotCost = history[at + 3];
    let fault = history[at + 4];
    const clashFault = this.clashes * this.clashFault;
    const faultLimit = limit / weight - clashFault;
    if (fault > faultLimit) return Infinity;
    for (let period = this.changedFrom; period < moved.length; period++) {
      const change = moved[period] - rates[period];
      least += change;
      most += change + spotLimits[period];
      if (most > capacity) most = capacity;
      if (least > capacity) {
        fault += least - capacity;
        least = capacity;
        if (fault > faultLimit) return Infinity;
      } else if (least < 0) {
        const traded = Math.min((most < 0 ? most : 0) - least, spotTotal - spot);
        spot += traded;
        spotCost += traded * prices[period];
        fault -= least + traded;
        least = 0;
        if (most < 0) most = 0;
        if (fault > faultLimit) return Infinity;
      }
      if (!record) continue;
      at += FIGURES;
      history[at] = least;
      history[at + 1] = most;
      history[at + 2] = spot;
      history[at + 3] = spotCost;
      history[at + 4] = fault;
    }
    if (record) {
      this.spotCost = spotCost;
      this.fault = fault + clashFault;
    }
    return spotCost + weight * (fault + clashFault);
  }

  commit(): void {
    this.review(Infinity, true);
    this.changedFrom = this.moved.length;
  }
}
