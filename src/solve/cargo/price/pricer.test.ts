import { expect, test } from "vitest";
import { tinyCargo } from "../../../testing/cargo-instances.ts";
import { priceOf } from "../../engine/decomposition.ts";
import { Random } from "../../random.ts";
import { finish } from "../../task.ts";
import { problemOf } from "../problem.ts";
import { callsOf, fullCatalogue } from "../voyages/catalogue.ts";
import { RouteMaster } from "./master.ts";
import { talliesOf } from "./tallies.ts";
import { VoyagePrices } from "./voyage-prices.ts";

test("a quick price is a bound on the sharp one, and a column's price is its cost less the duals of its entries", () => {
  let columns = 0;
  for (let seed = 1; seed <= 60; seed++) {
    const [problem, random] = [problemOf(tinyCargo(seed)), new Random(seed)];
    const catalogue = finish(fullCatalogue(problem));
    const master = new RouteMaster(problem, finish(talliesOf(problem, catalogue)));
    const duals = Float64Array.from(master.model.rows, () => random.between(-60, 100));
    for (const voyages of catalogue.fleet) {
      const prices = new VoyagePrices(problem, master, voyages);
      const open = Int32Array.from(voyages.cost.keys());
      prices.reprice(duals, {
        ...voyages.ship,
        open,
        barredOrders: new Set(),
        requiredOrders: new Set(),
        legRules: [],
      });
      for (const voyage of open) {
        expect(prices.onward[voyage] - 1e-6).toBeLessThanOrEqual(prices.sharpen(voyage, false));
        expect(prices.final[voyage] - 1e-6).toBeLessThanOrEqual(prices.sharpen(voyage, true));
        const route = callsOf(voyages, voyage);
        const price = prices.priceOf(route, prices.counted(voyage), true);
        if (price === Infinity) continue;
        expect(priceOf(prices.column(route), duals)).toBeCloseTo(price, 5);
        columns++;
      }
    }
  }
  expect(columns).toBeGreaterThan(500);
}, 60_000);
