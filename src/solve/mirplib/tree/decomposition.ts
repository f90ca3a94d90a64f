import type { Decomposition, Pricing, PricingRequest, Restriction } from "../../engine/decomposition.ts";
import { narrowed } from "../../engine/ranges.ts";
import { searchTree } from "../../engine/tree.ts";
import type { Context, Steps } from "../../task.ts";
import { exactStep } from "../grid.ts";
import { costCeiling, type Network } from "../network.ts";
import { bestRoutes, type Routes, scheduleOf } from "../routes.ts";
import { blendedRoutes, splitsOf } from "./branching.ts";
import { wholeCargoCuts } from "./cuts.ts";
import { type Decision, obeys, type ShipDecision } from "./decisions.ts";
import { type RouteColumn, RouteMaster } from "./master.ts";
import { RoutePricer } from "./pricer.ts";

/** One block for each ship, whose columns are its whole routes. */
function routeDecomposition(
  network: Network,
  master: RouteMaster,
  onPlan: (routes: Routes) => void,
): Decomposition<RouteColumn, Decision> {
  const { ships, fleets } = network;
  const step = exactStep(network) ?? NaN;
  const pricers = fleets.map((_, fleet) => new RoutePricer(network, master, fleet, step));

  function restrict(decisions: readonly Decision[]): Restriction<RouteColumn, Decision> {
    const ranges = decisions.filter((decision) => decision.type === "range");
    const orders = ships.map((): ShipDecision[] => []);
    for (const decision of decisions) if (decision.type !== "range") orders[decision.ship].push(decision);
    /** By fleet, the duals for which its table holds no ship's orders, so that its other ships can share it. */
    const shared: (Float64Array | undefined)[] = [];

    function* price({ block, duals }: PricingRequest): Steps<Pricing<RouteColumn>> {
      const { fleet } = ships[block];
      const free = orders[block].length === 0;
      if (!free || shared[fleet] !== duals) {
        pricers[fleet].solve(duals, orders[block]);
        shared[fleet] = free ? duals : undefined;
        if (network.split) yield;
      }
      const route = pricers[fleet].route(ships[block]);
      return route
        ? { columns: [master.column(block, route.lots)], least: route.price }
        : { columns: [], least: Infinity };
    }

    return {
      ...narrowed(master.model, ranges),
      allows: ({ block, lots }) => orders[block].every((decision) => obeys(lots, decision)),
      price,
      splits: (solution) => splitsOf(network, master, solution),
    };
  }

  return master.with({
    ceiling: costCeiling(network),
    restrict,
    cuts: ({ values }) => (network.split ? [] : wholeCargoCuts(network, master, values)),
    harvest(solution, whole) {
      if (whole) onPlan(blendedRoutes(network, solution));
    },
  });
}

/** Branch-and-price for either group, from the best plan so far if there is one. */
export function* branchAndPrice(network: Network, context: Context): Steps {
  const { board } = context;
  const master = new RouteMaster(network);
  const decomposition = routeDecomposition(network, master, (routes) => board.offer(scheduleOf(network, routes)));
  const seeds = bestRoutes(network, board)?.map((lots, ship) => master.column(ship, lots));
  yield* searchTree(decomposition, context, { seeds, onBound: (bound) => board.raiseBound(bound) });
}
