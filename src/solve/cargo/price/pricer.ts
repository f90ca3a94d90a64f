import TinyQueue from "tinyqueue";
import { priceOf, type Pricing } from "../../engine/decomposition.ts";
import type { Steps } from "../../task.ts";
import { advance, atOrigin, legCost, type Progress } from "../legs.ts";
import type { Problem, Route } from "../problem.ts";
import type { Bundle } from "../voyages/bundles.ts";
import { callsOf, type Voyages } from "../voyages/catalogue.ts";
import type { RouteColumn, RouteMaster } from "./master.ts";
import { Outlook } from "./outlook.ts";
import { type Choices, VoyagePrices } from "./voyage-prices.ts";

/** The first voyages of a route, and their price with the best lots. */
interface Stem {
  route: Route;
  price: number;
  /** The part of the price that comes from tallies and rewards. */
  counted: number;
  progress: Progress;
}

/**
 * Routes that go on from a stem, with a bound on their price. Their next voyage is from a bundle, and is the last one
 * or is not. It is any from the `rank`-th cheapest on; or one `voyage`; or that one, already `joined` to the stem.
 */
type Lead = { bound: number; stem: Stem; bundle: number; isFinal: boolean } & (
  { step: "rank"; rank: number } | { step: "voyage"; voyage: number } | { step: "joined" }
);

/** Pricing stops at this many columns. */
const ENOUGH = 4;

/** How many stems may end with each order. The search is repeated ever wider until it finds a column or misses none. */
const WIDTHS = [1, 4, 16, 64, 256];

/** How many linear programs a search may solve, for each unit of width. */
const PATIENCE = 400;

/** Leads between yields, and how many a linear program counts for. With wide windows, most lead to no program. */
const [EFFORT_PER_STEP, PROGRAM_EFFORT] = [20_000, 40];

/** Finds a ship's cheapest routes, by a best-first search under the full rules that follows the `Outlook`. */
export class RoutePricer {
  private readonly prices: VoyagePrices;
  private readonly outlook: Outlook;
  /** What the rewards took off every route in the last call to `price`. */
  private rewards = 0;

  constructor(
    private readonly problem: Problem,
    private readonly master: RouteMaster,
    private readonly voyages: Voyages,
  ) {
    this.prices = new VoyagePrices(problem, master, voyages);
    this.outlook = new Outlook(problem, voyages);
  }

  /** `least` is always given. It falls short of the true least only if even the widest search left routes unseen. */
  *price(
    duals: Float64Array,
    threshold: number,
    choices: Choices,
    exact: boolean,
  ): Steps<Required<Pricing<RouteColumn>>> {
    const rewards = (this.rewards = this.prices.reward * choices.requiredOrders.size);
    const columns =
      threshold > 0 && choices.requiredOrders.size === 0
        ? [this.master.column(this.voyages.ship.index, { route: [], lots: [] })]
        : [];
    let unseen = -Infinity;
    this.prices.reprice(duals, choices);
    for (const width of WIDTHS) {
      this.outlook.tabulate(choices.open, this.prices);
      const missed = yield* this.search(threshold - rewards, width, columns);
      unseen = Math.max(unseen, Math.min(threshold, missed + rewards));
      if (columns.length > 0 || unseen >= threshold || (!exact && width >= 4)) break;
    }
    return { columns, least: Math.min(unseen, ...columns.map((column) => priceOf(column, duals))) };
  }

  /** The voyages of a bundle that may be on a route priced below `threshold`, cheapest first, with their prices. */
  private ranking(
    { first, last, members }: Bundle,
    isFinal: boolean,
    threshold: number,
  ): { voyage: number; price: number }[] {
    const { behind, ahead } = this.outlook;
    const prices = isFinal ? this.prices.final : this.prices.onward;
    const limit = threshold - behind[first] - (isFinal ? 0 : ahead[last]);
    const ranking = [];
    for (const voyage of members) if (prices[voyage] < limit) ranking.push({ voyage, price: prices[voyage] });
    return ranking.sort((a, b) => a.price - b.price);
  }

  /** Adds to `columns`, and returns a bound on the routes below `threshold` that it did not add. */
  private *search(threshold: number, width: number, columns: RouteColumn[]): Steps<number> {
    const { problem, voyages, prices, outlook } = this;
    const { ship } = voyages;
    const { bundles } = outlook;
    const leads = new TinyQueue<Lead>([], (a, b) => a.bound - b.bound);
    const rankings: ReturnType<RoutePricer["ranking"]>[] = [];
    const stems = new Int32Array(problem.orders.length);
    let unseen = Infinity;
    const follow = (lead: Lead): void => void (lead.bound < threshold && leads.push(lead));
    /** All of the bound but the next voyage's own price. */
    const around = (stem: Stem, { first, last }: Bundle, isFinal: boolean): number =>
      stem.price + legCost(problem, ship, stem.progress.last, first) + (isFinal ? 0 : outlook.ahead[last]);
    const branch = (stem: Stem): void =>
      bundles.forEach((next, bundle) => {
        for (const isFinal of [true, false]) {
          const bound = around(stem, next, isFinal) + (isFinal ? outlook.final : outlook.onward)[bundle];
          if (bound < threshold && advance(problem, ship, stem.progress, [next.first]))
            leads.push({ bound, stem, bundle, isFinal, step: "rank", rank: 0 });
        }
      });

    branch({ route: [], price: 0, counted: 0, progress: atOrigin(ship) });
    for (let work = 0, effort = 0; work < width * PATIENCE && leads.length > 0 && columns.length < ENOUGH;) {
      if (++effort > EFFORT_PER_STEP) {
        effort = 0;
        yield;
      }
      const lead = leads.pop()!;
      const { bound, stem, bundle, isFinal } = lead;
      const { last } = bundles[bundle];
      if (!isFinal && stems[last] >= width) {
        unseen = Math.min(unseen, bound);
        continue;
      }
      if (lead.step === "joined") {
        stems[last]++;
        effort += bundles.length;
        branch(stem);
        continue;
      }
      const rest = around(stem, bundles[bundle], isFinal);
      if (lead.step === "rank") {
        const ranking = (rankings[2 * bundle + Number(isFinal)] ??= this.ranking(bundles[bundle], isFinal, threshold));
        const [own, next] = [ranking[lead.rank], ranking[lead.rank + 1]];
        if (own) follow({ bound: rest + own.price, stem, bundle, isFinal, step: "voyage", voyage: own.voyage });
        if (next) follow({ bound: rest + next.price, stem, bundle, isFinal, step: "rank", rank: lead.rank + 1 });
        continue;
      }
      const calls = callsOf(voyages, lead.voyage);
      const progress = !calls.some((o) => stem.route.includes(o)) && advance(problem, ship, stem.progress, calls);
      if (!progress) continue;
      work++;
      effort += PROGRAM_EFFORT;
      const sharper = rest + prices.sharpen(lead.voyage, isFinal);
      if (sharper > bound) {
        follow({ ...lead, bound: sharper });
        continue;
      }
      const route = [...stem.route, ...calls];
      const counted = stem.counted + prices.counted(lead.voyage);
      const price = prices.priceOf(route, counted, isFinal);
      if (Number.isNaN(price)) unseen = Math.min(unseen, bound);
      else if (!isFinal)
        follow({
          bound: price + outlook.ahead[last],
          stem: { route, price, counted, progress },
          bundle,
          isFinal,
          step: "joined",
        });
      else if (price < threshold) columns.push(prices.column(route));
    }
    return Math.min(unseen, leads.peek()?.bound ?? Infinity);
  }

  /** The voyages that may be on a route priced below `limit`, by the prices of the last call to `price`. */
  survivors(open: Int32Array, limit: number): Int32Array {
    const { prices, outlook } = this;
    const { behind, ahead, bundles, bundleOf } = outlook;
    outlook.tabulate(open, prices);
    const kept = open.filter((voyage) => {
      const { first, last } = bundles[bundleOf[voyage]];
      return behind[first] + Math.min(prices.final[voyage], prices.onward[voyage] + ahead[last]) < limit - this.rewards;
    });
    // Open nodes hold these lists, so a node shares its parent's unless its own is a good deal shorter.
    return kept.length < 0.7 * open.length ? kept : open;
  }
}
