import { leavingCost, type Network } from "../network.ts";
import { blend, Choice } from "./blend.ts";

/** Stands for a ship that can no longer move the cargo it came for. Finite, so that differences of it are numbers. */
export const STRANDED = 1e15;

/** One class of ships on its own, paid given prices for its cargoes: the least cost from each port and period. */
export class FleetValues {
  /** By port and period: for a ship that is there and has yet to work, and for one that has just worked. */
  private readonly waiting: Float64Array;
  private readonly done: Float64Array;
  private readonly outset: Int32Array;
  private readonly onward: number[][];

  constructor(
    private readonly network: Network,
    private readonly fleet: number,
  ) {
    const { ports, horizon } = network;
    this.waiting = new Float64Array(ports.length * horizon);
    this.done = new Float64Array(ports.length * horizon);
    this.outset = new Int32Array(ports.length);
    this.onward = ports.map((from) => ports.flatMap((to, i) => (to.loading === from.loading ? [] : [i])));
  }

  waitingAt(port: number, period: number): number {
    const { horizon } = this.network;
    return period < horizon ? this.waiting[port * horizon + period] : STRANDED;
  }

  /**
   * For a ship that last worked at a port in period `left`, and does not work at any port before its period in `clocks`.
   * It pays `idleCost` for each period that it has been kept waiting by then.
   */
  since(port: number, left: number, clocks: Int32Array, softness: number, idleCost = 0): number {
    const { network } = this;
    const { periods, costs } = network.fleets[this.fleet];
    const onward = this.onward[port];
    let value = leavingCost(network, left);
    for (let i = 0; i < onward.length; i++) {
      const leg = port * network.ports.length + onward[i];
      const arrival = left + periods[leg];
      const ready = Math.max(clocks[onward[i]], arrival);
      value = blend(value, costs[leg] + idleCost * (ready - arrival) + this.waitingAt(onward[i], ready), softness);
    }
    return value;
  }

  /** Returns the cost of all the fleet's ships. `prices` is by fleet, port and period. */
  solve(prices: Float64Array, softness: number): number {
    const { ports, horizon, ships } = this.network;
    const offset = this.fleet * ports.length * horizon;
    for (let period = horizon - 1; period >= 0; period--)
      for (let port = 0; port < ports.length; port++) {
        const node = port * horizon + period;
        this.done[node] = this.since(port, period, this.outset, softness);
        this.waiting[node] = blend(this.waitingAt(port, period + 1), this.done[node] - prices[offset + node], softness);
      }
    return ships.reduce(
      (sum, ship) => sum + (ship.fleet === this.fleet ? this.waitingAt(ship.port, ship.firstPeriod) : 0),
      0,
    );
  }

  /** Takes the cargoes that the ships move in the last `solve` from `cargoesBought`. */
  subtractSales(prices: Float64Array, softness: number, cargoesBought: Float64Array): void {
    const { network } = this;
    const { ports, horizon, ships } = network;
    const { periods, costs } = network.fleets[this.fleet];
    const offset = this.fleet * ports.length * horizon;
    const choice = new Choice(ports.length + 1);
    const flows = new Float64Array(ports.length * horizon);
    for (const ship of ships) if (ship.fleet === this.fleet) flows[ship.port * horizon + ship.firstPeriod]++;
    for (let period = 0; period < horizon; period++)
      for (let port = 0; port < ports.length; port++) {
        const node = port * horizon + period;
        if (flows[node] === 0) continue;
        choice.begin(this.waitingAt(port, period + 1));
        choice.or(this.done[node] - prices[offset + node], softness);
        choice.divide(flows[node]);
        const working = choice.flows[1];
        if (period + 1 < horizon) flows[node + 1] += choice.flows[0];
        if (working === 0) continue;
        cargoesBought[offset + node] -= working;
        const onward = this.onward[port];
        const legs = port * ports.length;
        choice.begin(leavingCost(network, period));
        for (const to of onward)
          choice.or(costs[legs + to] + this.waitingAt(to, period + periods[legs + to]), softness);
        choice.divide(working);
        for (let i = 0; i < onward.length; i++)
          if (choice.flows[i + 1] > 0)
            flows[onward[i] * horizon + period + periods[legs + onward[i]]] += choice.flows[i + 1];
      }
  }
}
