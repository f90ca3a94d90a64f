import type { Bounds } from "../../../lp/propagate.ts";
import type { Column } from "../../engine/decomposition.ts";
import { OneEachMaster } from "../../engine/one-each.ts";
import { sidesOf } from "../legs.ts";
import { costCeiling, type Problem, type Route } from "../problem.ts";
import { type LadenRoute, routeCost } from "../schedule.ts";
import type { Tally } from "./tallies.ts";

export interface RouteColumn extends Column, LadenRoute {}

/**
 * A column is a route with its lots, and a blend of columns on one route is that route with other lots.
 * Row o makes the shares of order o add up to 1. After those, a row ties each tally to its variable.
 */
export class RouteMaster extends OneEachMaster {
  /** By ship and order, the rows of the tallies that count it. */
  private readonly counting: number[][][];

  constructor(
    private readonly problem: Problem,
    readonly tallies: readonly Tally[],
  ) {
    super(problem.ships.length);
    const { orders, ships } = problem;
    const { model } = this;
    const penalty = 1 + costCeiling(problem) / ships.length / 2;
    for (const { quantity } of orders) this.link(model.equal([], quantity > 0 ? 1 : 0), penalty);
    this.counting = ships.map(() => orders.map(() => []));
    for (const tally of tallies) {
      const row = this.link(model.equal([[model.variable(tally.least, tally.most), -1]], 0), penalty);
      for (const { index } of ships)
        if (index === (tally.ship ?? index)) for (const o of tally.orders) this.counting[index][o].push(row);
    }
  }

  /** The rows of the tallies that count a side with these orders. */
  rowsOf(ship: number, side: Route): number[] {
    return [...new Set(side.flatMap((o) => this.counting[ship][o]))];
  }

  /** The entry in an order's row for a unit of weight. */
  share(order: number): number {
    return 1 / (this.problem.orders[order].quantity || 1);
  }

  /** The part of the Lagrangian bound that does not come from the ships, with the tallies within these bounds. */
  dualValue(duals: Float64Array, { lower, upper }: Bounds): number {
    const orders = this.problem.orders.length;
    return this.model.rows.reduce(
      (sum, row, r) => sum + duals[r] * (r < orders ? row.lower : (duals[r] > 0 ? lower : upper)[r - orders]),
      0,
    );
  }

  column(ship: number, { route, lots }: LadenRoute): RouteColumn {
    const cost = routeCost(this.problem, this.problem.ships[ship], { route, lots });
    const entries = new Map<number, number>();
    route.forEach((o, i) => lots[i] * this.share(o) > 1e-9 && entries.set(o, lots[i] * this.share(o)));
    for (const side of sidesOf(this.problem, route))
      for (const row of this.rowsOf(ship, side)) entries.set(row, (entries.get(row) ?? 0) + 1);
    return { block: ship, route, lots, cost, rows: [...entries.keys()], values: [...entries.values()] };
  }
}
