import type { Steps } from "../../task.ts";
import { firstArrivals, type Network } from "../network.ts";
import { FleetValues } from "./fleet-values.ts";
import { PortValues } from "./port-values.ts";

/**
 * The Lagrangian decomposition of Group 2 into ports and fleets. A port buys each cargo from a fleet at a price for
 * that fleet, port and period, and each side plans alone. At any prices, their costs add up to a lower bound, if
 * `step` divides every quantity. It keeps whole cargoes at each port, so it sees spot trade that an LP does not.
 */
export class Market {
  readonly ports: PortValues[];
  readonly fleets: FleetValues[];
  /** That of the last `solve`. */
  softness = 0;

  constructor(
    private readonly network: Network,
    step: number,
  ) {
    const arrivals = network.fleets.map((_, fleet) => firstArrivals(network, fleet));
    const opens = (port: number): number[] => arrivals.map((first) => first[port]);
    this.ports = network.ports.map((_, port) => new PortValues(network, port, step, opens(port)));
    this.fleets = network.fleets.map((_, fleet) => new FleetValues(network, fleet));
  }

  /** Returns the bound, and fills `excessDemand`, which is its gradient. */
  *solve(prices: Float64Array, softness: number, excessDemand?: Float64Array): Steps<number> {
    this.softness = softness;
    let bound = this.network.firstFees;
    for (const port of this.ports) bound += yield* port.solve(prices, softness);
    for (const fleet of this.fleets) bound += fleet.solve(prices, softness);
    if (!excessDemand) return bound;
    excessDemand.fill(0);
    for (const port of this.ports) yield* port.addPurchases(prices, softness, excessDemand);
    for (const fleet of this.fleets) fleet.subtractSales(prices, softness, excessDemand);
    return bound;
  }
}
