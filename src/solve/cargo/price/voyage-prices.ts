import { legDays, legsCost, ORIGIN } from "../legs.ts";
import { costCeiling, type Lots, type Problem, type Route } from "../problem.ts";
import { RouteRows } from "../route-rows.ts";
import { SmallLp } from "../../../lp/small.ts";
import { callsOf, type Voyages } from "../voyages/catalogue.ts";
import { keeps, type LegRule } from "./branching.ts";
import { CargoFill } from "./cargo-fill.ts";
import type { RouteColumn, RouteMaster } from "./master.ts";

/** What a node of the tree leaves to one ship. */
export interface Choices extends Lots {
  /** The voyages still in play, in rising order. */
  open: Int32Array;
  barredOrders: Set<number>;
  requiredOrders: Set<number>;
  legRules: LegRule[];
}

/** Bounds on the reduced cost of each of a ship's voyages: quick ones for all, and exact ones on demand. */
export class VoyagePrices {
  /** By voyage, if another follows it, and if it ends the route. The second has the idle cost of the whole route. */
  readonly onward: Float64Array;
  readonly final: Float64Array;
  /** By voyage, a bit for each of the two that is exact. */
  private readonly exact: Uint8Array;
  private readonly unitPrices: Float64Array;
  private readonly batches: { orders: number[]; rows?: number[]; price: number; round: number }[];
  /** Taken off the price for each required order, so that the bounds lead to routes that serve them. */
  readonly reward: number;
  private round = 0;
  private duals!: Float64Array;
  private choices!: Choices;
  private readonly fill: CargoFill;
  private readonly lp = new SmallLp();
  private readonly rows: RouteRows;

  constructor(
    private readonly problem: Problem,
    private readonly master: RouteMaster,
    private readonly voyages: Voyages,
  ) {
    const count = voyages.cost.length;
    [this.onward, this.final, this.exact] = [new Float64Array(count), new Float64Array(count), new Uint8Array(count)];
    this.unitPrices = new Float64Array(problem.orders.length);
    this.batches = voyages.batches.map(({ orders }) => ({ orders: [...orders], rows: undefined, price: 0, round: 0 }));
    this.reward = costCeiling(problem) / problem.ships.length;
    this.fill = new CargoFill(problem.orders);
    this.rows = new RouteRows(problem, this.lp);
  }

  reprice(duals: Float64Array, choices: Choices): void {
    const { voyages, fill, onward, final } = this;
    const { ship, pairing, cost, most, soonest } = voyages;
    const { open } = choices;
    [this.duals, this.choices] = [duals, choices];
    this.round++;
    this.problem.orders.forEach(
      ({ pumpDays }, o) => (this.unitPrices[o] = ship.portCost * pumpDays - duals[o] * this.master.share(o)),
    );
    this.exact.fill(0);
    if (open.length < cost.length) for (const prices of [onward, final]) prices.fill(Infinity);
    for (let i = 0; i < open.length;) {
      const { loads, discharges, most: limit, end } = voyages.pairings[pairing[open[i]]];
      const pickup = this.batch(loads);
      const delivery = this.batch(discharges);
      const counted = pickup.price + delivery.price;
      if (counted < Infinity) fill.fill(pickup.orders, delivery.orders, this.unitPrices, choices, limit);
      const { price, slope } = fill;
      for (; i < open.length && open[i] < end; i++) {
        const voyage = open[i];
        onward[voyage] = cost[voyage] + counted + price + slope * (limit - most[voyage]);
        final[voyage] = onward[voyage] + ship.idleCost * soonest[voyage];
      }
    }
  }

  /** Sorts a batch for the fill, and prices the tallies that count it. */
  private batch(index: number): { orders: number[]; price: number } {
    const batch = this.batches[index];
    if (batch.round === this.round) return batch;
    const { unitPrices, duals } = this;
    const { orders } = this.problem;
    const sorted = batch.orders;
    batch.round = this.round;
    let price = 0;
    for (let i = 0; i < sorted.length; i++) {
      const order = sorted[i];
      if (this.choices.barredOrders.has(order)) price = Infinity;
      if (this.choices.requiredOrders.has(order)) price -= this.reward;
      let place = i;
      for (; place > 0; place--) {
        const before = sorted[place - 1];
        if ((orders[before].grade - orders[order].grade || unitPrices[before] - unitPrices[order]) <= 0) break;
        sorted[place] = before;
      }
      sorted[place] = order;
    }
    for (const row of (batch.rows ??= this.master.rowsOf(this.voyages.ship.index, sorted))) price -= duals[row];
    batch.price = price;
    return batch;
  }

  private solve(route: Route, opens: number, endCost: number, whole: boolean): number {
    const { lp, unitPrices } = this;
    const { least, most, legRules } = this.choices;
    if (!legRules.every((rule) => keeps(route, rule, whole))) return Infinity;
    lp.clear();
    for (const o of route) lp.variable(least[o], most[o], unitPrices[o]);
    this.rows.add(this.voyages.ship, route, 0, opens, endCost);
    return lp.solve();
  }

  /** Makes a voyage's price that of its best lots under all its own rules, and returns it. */
  sharpen(voyage: number, isFinal: boolean): number {
    const [bit, prices] = isFinal ? [2, this.final] : [1, this.onward];
    if (this.exact[voyage] & bit) return prices[voyage];
    this.exact[voyage] |= bit;
    const { voyages } = this;
    const { ship, cost } = voyages;
    const calls = callsOf(voyages, voyage);
    const price =
      cost[voyage] + this.counted(voyage) + this.solve(calls, ship.reach[calls[0]], isFinal ? ship.idleCost : 0, false);
    if (!Number.isNaN(price)) prices[voyage] = price;
    return prices[voyage];
  }

  /** The price of a route, or of its first voyages, whose lots also have to keep time with each other. */
  priceOf(route: Route, counted: number, whole: boolean): number {
    const { problem } = this;
    const { ship } = this.voyages;
    if (whole && ![...this.choices.requiredOrders].every((o) => route.includes(o))) return Infinity;
    const opens = ship.time + legDays(problem, ship, ORIGIN, route[0]);
    return legsCost(problem, ship, route) + counted + this.solve(route, opens, whole ? ship.idleCost : 0, whole);
  }

  /** The column for the route that was priced last. */
  column(route: Route): RouteColumn {
    const lots = this.lp.values.slice(0, route.length);
    return this.master.column(this.voyages.ship.index, { route, lots });
  }

  /** What the tallies and rewards add to a voyage's price. */
  counted(voyage: number): number {
    const { loading, discharging } = this.voyages;
    return this.batches[loading[voyage].batch].price + this.batches[discharging[voyage].batch].price;
  }
}
