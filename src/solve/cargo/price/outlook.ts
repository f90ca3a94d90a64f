import { advance, atOrigin, legCost, ORIGIN, type Progress } from "../legs.ts";
import type { Problem } from "../problem.ts";
import { type Bundle, bundlesOf } from "../voyages/bundles.ts";
import type { Voyages } from "../voyages/catalogue.ts";
import type { VoyagePrices } from "./voyage-prices.ts";

/**
 * The dynamic program over a ship's voyages. It lets a route serve an order twice, and asks of two voyages only that
 * the orders where they meet can follow each other, so its prices are bounds.
 */
export class Outlook {
  /** By order, the least price of a route before and after a voyage begins with that load, or ends with that discharge. */
  readonly behind: Float64Array;
  readonly ahead: Float64Array;
  /** By bundle, the least prices of its voyages. */
  readonly onward: Float64Array;
  readonly final: Float64Array;
  readonly bundles: Bundle[];
  /** By voyage. */
  readonly bundleOf: Int32Array;
  /** The legs from one voyage's last order to the next one's first. */
  private readonly ballast: { from: number; to: number; cost: number }[];
  private readonly mostVoyages: number;

  constructor(
    private readonly problem: Problem,
    private readonly voyages: Voyages,
  ) {
    const { orders } = problem;
    const { ship, discharging, soonest } = voyages;
    [this.behind, this.ahead] = [new Float64Array(orders.length), new Float64Array(orders.length)];
    this.bundles = bundlesOf(voyages);
    [this.onward, this.final] = [new Float64Array(this.bundles.length), new Float64Array(this.bundles.length)];
    this.bundleOf = new Int32Array(soonest.length);
    this.bundles.forEach(({ members }, b) => members.forEach((voyage) => (this.bundleOf[voyage] = b)));
    const loads = [...orders.keys()].filter((o) => orders[o].isLoad && ship.reach[o] < Infinity);
    const ends = orders.map((_, last): Progress => ({ last, soonest: Infinity, latest: -Infinity }));
    discharging.forEach(({ end: { last, latest } }, voyage) => {
      ends[last].soonest = Math.min(ends[last].soonest, soonest[voyage]);
      ends[last].latest = Math.max(ends[last].latest, latest);
    });
    this.ballast = ends.flatMap((end, from) =>
      loads
        .filter((to) => end.soonest < Infinity && advance(problem, ship, end, [to]))
        .map((to) => ({ from, to, cost: legCost(problem, ship, from, to) })),
    );
    this.mostVoyages = Math.min(loads.length, orders.filter(({ isLoad }) => !isLoad).length);
  }

  tabulate(open: Int32Array, prices: VoyagePrices): void {
    const { problem, behind, ahead, ballast, bundles, bundleOf, onward, final } = this;
    const { ship } = this.voyages;
    for (const table of [onward, final, ahead, behind]) table.fill(Infinity);
    for (let i = 0; i < open.length; i++) {
      const voyage = open[i];
      const b = bundleOf[voyage];
      if (prices.onward[voyage] < onward[b]) onward[b] = prices.onward[voyage];
      if (prices.final[voyage] < final[b]) final[b] = prices.final[voyage];
    }
    let changed = true;
    const lower = (table: Float64Array, order: number, price: number): void => {
      if (price >= table[order]) return;
      table[order] = price;
      changed = true;
    };
    for (const { first } of bundles)
      if (advance(problem, ship, atOrigin(ship), [first])) behind[first] = legCost(problem, ship, ORIGIN, first);
    for (let voyages = 0; changed && voyages < this.mostVoyages; voyages++) {
      changed = false;
      bundles.forEach(({ first, last }, b) => {
        lower(ahead, first, Math.min(final[b], onward[b] + ahead[last]));
        lower(behind, last, behind[first] + onward[b]);
      });
      for (const { from, to, cost } of ballast) {
        lower(ahead, from, cost + ahead[to]);
        lower(behind, to, behind[from] + cost);
      }
    }
  }
}
