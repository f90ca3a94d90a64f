import type { Decomposition, Pricing, PricingRequest, Restriction, Split } from "../../engine/decomposition.ts";
import { narrowed } from "../../engine/ranges.ts";
import { searchTree } from "../../engine/tree.ts";
import type { Board } from "../../run/board.ts";
import type { Context, Steps } from "../../task.ts";
import { boundKeeper } from "../bounds.ts";
import { costCeiling, type Problem, type Route, SPECK } from "../problem.ts";
import { offerRoutes } from "../schedule.ts";
import type { Catalogue } from "../voyages/catalogue.ts";
import { type Branch, keeps, routesIn, splitsOf } from "./branching.ts";
import { type RouteColumn, RouteMaster } from "./master.ts";
import { RoutePricer } from "./pricer.ts";
import { talliesOf } from "./tallies.ts";
import type { Choices } from "./voyage-prices.ts";

/** A branch also hands down, by ship, the voyages that can still be in a plan better than the best. */
type Decision = Branch & { open: Int32Array[] };

/** One block for each ship, whose columns are its whole routes. */
function routeDecomposition(
  problem: Problem,
  { fleet }: Catalogue,
  master: RouteMaster,
  board: Board,
  onRoutes: (routes: Route[]) => void,
): Decomposition<RouteColumn, Decision> {
  const { orders, ships } = problem;
  const { tallies } = master;
  const pricers = fleet.map((voyages) => new RoutePricer(problem, master, voyages));
  const everything = fleet.map(({ cost }) => Int32Array.from(cost.keys()));

  function restrict(decisions: readonly Decision[]): Restriction<RouteColumn, Decision> {
    const ranges = decisions.filter((decision) => decision.type === "range");
    const { lower, upper } = narrowed(master.model, ranges);
    const choices = ships.map(({ least, most }, s): Choices => ({
      least: least.slice(),
      most: most.slice(),
      open: (decisions.at(-1)?.open ?? everything)[s],
      barredOrders: new Set(),
      requiredOrders: new Set(),
      legRules: decisions.filter((decision) => decision.type === "leg").filter(({ ship }) => ship === s),
    }));
    tallies.forEach((tally, t) => {
      for (const { least, most, barredOrders } of tally.ship === undefined ? choices : [choices[tally.ship]])
        for (const o of tally.orders) {
          const { quantity, minLot } = orders[o];
          // One voyage alone takes all of an order, and one of several leaves the others their least lots.
          if (tally.ship === undefined && upper[t] === 1) least[o] = quantity;
          if (tally.orders.length === 1 && tally.ship === undefined && lower[t] > 1)
            most[o] = Math.min(most[o], quantity - (lower[t] - 1) * minLot);
          if (upper[t] === 0 || least[o] > most[o] + SPECK) barredOrders.add(o);
        }
    });

    for (const decision of decisions)
      if (decision.type === "call")
        choices[decision.ship][decision.made ? "requiredOrders" : "barredOrders"].add(decision.order);

    let lastDuals: Float64Array | undefined;
    const leastPrices: number[] = [];
    function* price({ block, duals, threshold, exact }: PricingRequest): Steps<Pricing<RouteColumn>> {
      const { columns, least } = yield* pricers[block].price(duals, threshold, choices[block], exact);
      [lastDuals, leastPrices[block]] = [duals, least];
      if (choices[block].open.length > 20_000) yield;
      // With no `least`, a round that finds no column is done again in full.
      return exact || columns.length > 0 || least >= threshold ? { columns, least } : { columns };
    }

    /** A route priced further above its ship's least than the Lagrangian bound is below the cutoff is of no use. */
    function survivors(): Int32Array[] {
      if (!lastDuals || !board.best) return choices.map(({ open }) => open);
      const bound = leastPrices.reduce((sum, least) => sum + least, master.dualValue(lastDuals, { lower, upper }));
      return pricers.map((pricer, s) => pricer.survivors(choices[s].open, leastPrices[s] + board.cutoff - bound));
    }

    return {
      lower,
      upper,
      price,
      allows({ block, route, lots }) {
        const { least, most, barredOrders, requiredOrders, legRules } = choices[block];
        return (
          route.every(
            (o, i) => !barredOrders.has(o) && lots[i] >= least[o] - 10 * SPECK && lots[i] <= most[o] + 10 * SPECK,
          ) &&
          [...requiredOrders].every((o) => route.includes(o)) &&
          legRules.every((rule) => keeps(route, rule))
        );
      },
      splits(solution) {
        const open = survivors();
        return splitsOf(tallies, solution, ships.length).map(({ children: [a, b], ...split }): Split<Decision> => ({
          ...split,
          children: [
            { ...a, open },
            { ...b, open },
          ],
        }));
      },
    };
  }

  return master.with({
    ceiling: costCeiling(problem),
    restrict,
    harvest(solution) {
      const routes = routesIn(solution, ships.length).map(([heaviest = []]) => heaviest);
      offerRoutes(problem, board, routes);
      onRoutes(routes);
    },
  });
}

/** `onRoutes` hears the main routes of each node's solution, which seldom make a plan as they are. */
export function* branchAndPrice(
  problem: Problem,
  catalogue: Catalogue,
  context: Context,
  onRoutes: (routes: Route[]) => void = () => {},
): Steps {
  const { board } = context;
  board.count("voyages", catalogue.count);
  const master = new RouteMaster(problem, yield* talliesOf(problem, catalogue));
  const onBound = boundKeeper(board, catalogue.restriction);
  yield* searchTree(routeDecomposition(problem, catalogue, master, board, onRoutes), context, { onBound });
}
