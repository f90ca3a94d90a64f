import { sumOf } from "../../../lp/model.ts";
import type { Column } from "../../engine/decomposition.ts";
import { OneEachMaster } from "../../engine/one-each.ts";
import { leavingCost, type Network } from "../network.ts";
import type { Lot } from "../routes.ts";

/** A whole route of the ship that is the column's block. */
export interface RouteColumn extends Column {
  lots: Lot[];
}

/** Group 1 counts cargoes up to every so many periods, since a row for each period would slow its master. */
const SPLIT_TALLY_SPAN = 8;

/** The number of cargoes that a fleet has finished moving at a site, up to each of a run of periods. */
export interface Tally {
  variables: number[];
  rows: number[];
}

/**
 * The master problem. Its rows keep each port's cover and berths, by period. Its tallies add nothing to the
 * relaxation, but they are whole in every plan, and branching and cuts work on them.
 */
export class RouteMaster extends OneEachMaster {
  /** By port and period. */
  readonly coverRows: number[][] = [];
  readonly berthRows: number[][] = [];
  readonly spot: number[][] = [];
  /** By port and fleet. A site is a port in Group 2, and in Group 1 a region, whose ports share its tallies. */
  readonly tallies: Tally[][] = [];
  private readonly tallySpan: number;

  constructor(private readonly network: Network) {
    super(network.ships.length);
    const { ports, fleets, split, spotPrices } = network;
    this.tallySpan = split ? SPLIT_TALLY_SPAN : 1;
    const dearestLeg = fleets.reduce((most, { costs }) => Math.max(most, ...costs.filter(Number.isFinite)), 1);
    const largest = Math.max(...fleets.map(({ capacity }) => capacity));
    const unitWorth =
      spotPrices[0] + Math.max(...ports.map(({ revenue }) => Math.max(...revenue))) + dearestLeg / largest;
    ports.forEach(({ loading, region }, port) => {
      this.addPort(port, 2 * unitWorth, unitWorth * largest);
      const first = split ? ports.findIndex((other) => other.loading === loading && other.region === region) : port;
      this.tallies.push(this.tallies[first] ?? fleets.map(() => this.addTally(unitWorth * largest)));
    });
    // The model has no constant term, so a fixed variable carries the first fees.
    this.model.variable(1, 1, network.firstFees);
  }

  private addPort(port: number, unitPenalty: number, cargoPenalty: number): void {
    const { model, network } = this;
    const { cover, capacity, rates, berths, spotLimits, spotTotal } = network.ports[port];
    const spot = Array.from(spotLimits, (most, period) => model.variable(0, most, network.spotPrices[period]));
    const covers = [model.variable(cover, cover), ...spot.map(() => model.variable(0, capacity))];
    const balance = (period: number): number =>
      model.equal([...sumOf([covers[period], spot[period]]), [covers[period + 1], -1]], rates[period]);
    if (spotTotal < Infinity) model.atMost(sumOf(spot), spotTotal);
    this.spot.push(spot);
    this.coverRows.push(spot.map((_, period) => this.link(balance(period), unitPenalty)));
    this.berthRows.push(spot.map(() => this.link(model.atMost([], berths), cargoPenalty)));
  }

  private addTally(penalty: number): Tally {
    const { model, network } = this;
    const variables = Array.from({ length: Math.ceil(network.horizon / this.tallySpan) }, () => model.variable());
    const rows = variables.map((variable, i) =>
      this.link(model.equal([[variable, -1], ...sumOf(variables.slice(Math.max(0, i - 1), i))], 0), penalty),
    );
    return { variables, rows };
  }

  /** The row that counts a cargo whose last lot moves at this port in this period. */
  tallyRow(port: number, fleet: number, period: number): number {
    return this.tallies[port][fleet].rows[Math.floor(period / this.tallySpan)];
  }

  column(ship: number, lots: Lot[]): RouteColumn {
    const { network } = this;
    const { ports, attemptCost } = network;
    const { fleet, port: firstPort, firstPeriod } = network.ships[ship];
    const entries = new Map<number, number>();
    const enter = (row: number, value: number): unknown => entries.set(row, value + (entries.get(row) ?? 0));
    let cost = leavingCost(network, lots.at(-1)?.period ?? firstPeriod);
    lots.forEach(({ port, period, quantity }, i) => {
      const from = i > 0 ? lots[i - 1].port : firstPort;
      if (from !== port) cost += network.fleets[fleet].costs[from * ports.length + port];
      cost += attemptCost * period - quantity * ports[port].revenue[period];
      if (quantity > 0) enter(this.coverRows[port][period], quantity);
      enter(this.berthRows[port][period], 1);
      if (i + 1 === lots.length || ports[lots[i + 1].port].loading !== ports[port].loading)
        enter(this.tallyRow(port, fleet, period), 1);
    });
    return { block: ship, cost, rows: [...entries.keys()], values: [...entries.values()], lots };
  }
}
