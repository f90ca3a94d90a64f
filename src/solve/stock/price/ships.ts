/** The default decomposition: one block a ship, whose columns are its route, times, services and cargo together. */
import type { PricingRequest } from "../../engine/decomposition.ts";
import type { ShipData } from "../problem.ts";
import type { ArrivalModel } from "../arrivals.ts";
import type { Blocks } from "./blocks.ts";
import { CargoPrices } from "./cargo-prices.ts";
import { partsOf } from "./cargo.ts";
import { Entries, type StockColumn } from "./columns.ts";
import type { Links, RouteLinks } from "./route-links.ts";
import { type Rules, Serving } from "./rules.ts";
import { ShipRoutes } from "./ship-routes.ts";

const P = (globalThis as any).P ?? {};
const COLUMNS_PER_ROUND = P.cols ?? 8;

/** The labels kept at each arrival and depth, in a quick round of pricing. */
const BEAM = P.beam ?? 3;

/** By port and port, the least sailing time by way of any other ports. */
function quickestWays({ days, ports }: ShipData): number[][] {
  const quickest = days.map((row) => [...row]);
  for (const via of ports) for (const row of quickest) for (const to of ports) row[to] = Math.min(row[to], row[via] + quickest[via][to]);
  return quickest;
}

export function shipBlocks(master: ArrivalModel, links: Links, route: RouteLinks): Blocks {
  const { arrivals, problem } = master;
  const servedRows = arrivals.map(({ services }) => services.map(({ served }) => links.add("=", [[served, 1]])));
  const fleet = problem.ships.map((ship) => ({ ship, parts: partsOf(problem, ship), quickest: quickestWays(ship) }));

  const under = (rules: Rules) => {
    const pricers = fleet.map(({ ship, parts, quickest }) => {
      const cargo = new CargoPrices(parts, ship.index, arrivals, rules);
      return { ship, cargo, routes: new ShipRoutes(master, ship, rules, cargo, quickest) };
    });
    const servesAll = ({ stays }: StockColumn): boolean =>
      stays.every(({ arrival, served }) => rules.serving[arrival.index].every((rule, slot) => rule !== Serving.Always || served.includes(slot)));

    function* price({ block, duals, threshold, exact }: PricingRequest) {
      const { ship, cargo, routes } = pricers[block];
      cargo.prices = servedRows.map((rows, a) => rows.map((row, slot) => ({ fixed: -duals[row], perUnit: -duals[route.lot[a][slot]] })));
      const found = yield* routes.search(route.prices(ship, duals), threshold, COLUMNS_PER_ROUND, exact ? Infinity : BEAM);
      const columns = found.routes.map(({ stays }) => {
        const entries = new Entries();
        route.enterCargo(entries, stays);
        for (const { arrival, served } of stays) for (const slot of served) entries.add(servedRows[arrival.index][slot], 1);
        return entries.column(block, route.enterRoute(entries, ship, stays), ship.index, stays);
      });
      return { columns, least: found.least };
    }
    return { allows: (column: StockColumn) => rules.allows(column) && servesAll(column), price };
  };
  return { count: fleet.length, under };
}
