/** The default decomposition: one block a ship, whose columns are its route, times, services and cargo together. */
import type { PricingRequest } from "../../engine/decomposition.ts";
import type { ArrivalModel } from "../arrivals.ts";
import type { Blocks } from "./blocks.ts";
import { CargoPrices } from "./cargo-prices.ts";
import { partsOf } from "./cargo.ts";
import { Entries, type StockColumn } from "./columns.ts";
import type { Links, RouteLinks } from "./route-links.ts";
import { type Rules, Serving } from "./rules.ts";
import { ShipRoutes } from "./ship-routes.ts";

const COLUMNS_PER_ROUND = 8;

/** The labels kept at each arrival and depth, in a quick round of pricing. */
const BEAM = 3;

export function shipBlocks(master: ArrivalModel, links: Links, route: RouteLinks): Blocks {
  const { arrivals, problem } = master;
  const servedRows = arrivals.map(({ services }) => services.map(({ served }) => links.add("=", [[served, 1]])));

  const under = (rules: Rules) => {
    const pricers = problem.ships.map((ship) => {
      const cargo = new CargoPrices(partsOf(problem, ship), ship.index, arrivals, rules);
      return { ship, cargo, routes: new ShipRoutes(master, ship, rules, cargo) };
    });
    const servesAll = ({ stays }: StockColumn): boolean =>
      stays.every(({ arrival, served }) =>
        rules.serving[arrival.index].every((rule, slot) => rule !== Serving.Always || served.includes(slot)),
      );

    function* price({ block, duals, threshold, exact }: PricingRequest) {
      const { ship, cargo, routes } = pricers[block];
      cargo.prices = servedRows.map((rows, a) =>
        rows.map((row, slot) => ({ fixed: -duals[row], perUnit: -duals[route.lot[a][slot]] })),
      );
      const found = yield* routes.search(
        route.prices(ship, duals),
        threshold,
        COLUMNS_PER_ROUND,
        exact ? Infinity : BEAM,
      );
      const columns = found.routes.map(({ stays }) => {
        const entries = new Entries();
        route.enterCargo(entries, stays);
        for (const { arrival, served } of stays)
          for (const slot of served) entries.add(servedRows[arrival.index][slot], 1);
        return entries.column(block, route.enterRoute(entries, ship, stays), ship.index, stays);
      });
      return { columns, least: found.least };
    }
    return { allows: (column: StockColumn) => rules.allows(column) && servesAll(column), price };
  };
  return { count: problem.ships.length, under, servedRows };
}
