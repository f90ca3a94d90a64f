/** The exact methods, with no plan from search to lean on, against brute force and each other. */
import { expect, test } from "vitest";
import { loadLpSolver } from "../../lp/highs.ts";
import { runAlone } from "../../testing/context.ts";
import { bruteForce } from "../../testing/stock-brute-force.ts";
import { stockInstance, tinyInstance } from "../../testing/stock-instances.ts";
import { solve } from "../solve.ts";
import { arcFlow } from "./compact/task.ts";
import { priceFrames, priceThroughout } from "./exact.ts";
import { problemOf } from "./problem.ts";
import { Search } from "./search/search.ts";

const seeds = (count, first = 0) => Array.from({ length: count }, (_, i) => first + i);

const UNAIDED = { formulation: "no-first-plan" };

async function expectOptimum(instance, optimum, method, options) {
  const board = await runAlone(instance, (context) => method(problemOf(instance), context), { ...UNAIDED, ...options });
  expect(board.best?.cost ?? Infinity).toBeCloseTo(optimum, 2);
  expect(board.bound).toBeCloseTo(optimum, 2);
}

test.each(seeds(30))("every method agrees with brute force (%i)", async (seed) => {
  const instance = tinyInstance(seed);
  const optimum = bruteForce(await loadLpSolver(), instance);
  for (const method of [priceThroughout, priceFrames, arcFlow]) await expectOptimum(instance, optimum, method);
  await expectOptimum(instance, optimum, priceThroughout, { decomposition: "compartments" });
  const searched = await runAlone(instance, (context) => new Search(problemOf(instance), context).run(1));
  expect(searched.best?.cost ?? Infinity).toBeGreaterThan(optimum < Infinity ? optimum - 1e-3 : Number.MAX_VALUE);
});

test.each(seeds(18, 200))(
  "with opening hours or daily counts, every method agrees with brute force (%i)",
  async (seed) => {
    const daily = seed % 3 > 0 && { counting: "daily", dailyRates: true };
    const instance = tinyInstance(seed, {
      hours: seed % 3 < 2 || undefined,
      ...daily,
      maxCalls: seed % 2 ? [1, 2] : [2, 1, 1],
    });
    const optimum = bruteForce(await loadLpSolver(), instance);
    for (const method of [priceThroughout, priceFrames, arcFlow]) await expectOptimum(instance, optimum, method);
  },
);

test("the seeds above hold both feasible and infeasible instances", async () => {
  const plans = await Promise.all(seeds(8).map((seed) => solve(tinyInstance(seed))));
  expect(new Set(plans.map(({ status }) => status))).toEqual(new Set(["optimal", "infeasible"]));
});

test.each(seeds(10, 100))("with daily rates, branch-and-price agrees with the compact model (%i)", async (seed) => {
  const instance = tinyInstance(seed, { dailyRates: true, maxCalls: [1, 2] });
  const compact = await runAlone(instance, (context) => arcFlow(problemOf(instance), context), UNAIDED);
  await expectOptimum(instance, compact.best?.cost ?? Infinity, priceThroughout);
});

/** The cheap ship is so small that the best plan makes more calls than the tank itself needs. */
const unlimited = stockInstance({
  horizon: 10,
  products: [{ id: "oil" }],
  ports: [
    { id: "Source", tanks: [{ product: "oil", role: "supply", minLot: 1, setupCost: 1 }] },
    { id: "Town", fee: 1, tanks: [{ product: "oil", role: "demand", stock: 20, rate: 10, max: 100, minLot: 1 }] },
  ],
  ships: [
    { id: "Dear", speed: 10, sailCost: 1000, start: { port: "Source" }, capacity: 100 },
    { id: "Cheap", speed: 10, sailCost: 10, start: { port: "Source" }, capacity: 20 },
  ],
  distances: [{ from: "Source", to: "Town", miles: 120 }],
});

test.each([priceThroughout, priceFrames, arcFlow])(
  "a limit on calls that the solver chose is never taken for a proof (%#)",
  async (method) => {
    // Four small cargoes cost 7 legs of 5, 4 set-ups and 4 fees. One large one would cost 502.
    await expectOptimum(unlimited, 43, method);
  },
);

test("a tank that runs dry before any ship can come is proved so with no limit on calls", async () => {
  const instance = structuredClone(unlimited);
  instance.ports[1].tanks[0].stock = 4;
  for (const method of ["auto", "branch-and-price"])
    expect((await solve(instance, { method })).status).toBe("infeasible");
});

test("a call that moves nothing is made where it shortens the way", async () => {
  const instance = structuredClone(unlimited);
  instance.ships.pop();
  instance.ports.push({
    ...instance.ports[0],
    id: "Strait",
    tanks: [{ ...instance.ports[1].tanks[0], rate: 0, max: 20, minLot: 0 }],
  });
  instance.distances.push({ from: "Source", to: "Strait", miles: 24 }, { from: "Strait", to: "Town", miles: 24 });
  for (const port of instance.ports) port.maxCalls = 1;
  await expectOptimum(instance, 202, priceThroughout);
});
