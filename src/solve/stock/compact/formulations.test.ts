import { expect, test } from "vitest";
import { loadLpSolver } from "../../../lp/highs.ts";
import { runAlone } from "../../../testing/context.ts";
import { bruteForce } from "../../../testing/stock-brute-force.ts";
import { fixture, stockInstance, tinyInstance } from "../../../testing/stock-instances.ts";
import { CARGOES, parseFormulation, TIMES } from "../../formulation.ts";
import { solve } from "../../solve.ts";
import { problemOf } from "../problem.ts";
import { rootBound } from "./root-bound.ts";
import { arcFlow } from "./task.ts";

const SHAPES = [
  { counting: "daily", dailyRates: true, hours: true, maxCalls: [1, 2] },
  { maxCalls: [1, 1] },
  { counting: "daily", maxCalls: [2, 1] },
  { hours: true, maxCalls: [1, 1] },
];
const VARIANTS = ["", "no-cuts", "no-tightening,no-visit-bounds", "no-tightening,no-visit-bounds,no-cuts"];
const MODELS = TIMES.flatMap((time) => CARGOES.map((cargo) => `${time},${cargo}`));

const run = (instance, formulation) =>
  runAlone(instance, (context) => arcFlow(problemOf(instance), context), { formulation });

// Over the seeds, each model meets each shape and each variant. SEEDS=100 makes a longer run.
test.each(Array.from({ length: Number(process.env.SEEDS ?? 12) }, (_, seed) => seed))(
  "every formulation agrees with brute force (%i)",
  async (seed) => {
    const instance = tinyInstance(300 + seed, SHAPES[seed % SHAPES.length]);
    const optimum = bruteForce(await loadLpSolver(), instance);
    for (const [m, model] of MODELS.entries()) {
      const formulation = `${model},no-first-plan,${VARIANTS[(seed + (seed >> 2) + m) % VARIANTS.length]}`;
      const board = await run(instance, formulation);
      expect(board.best?.cost ?? Infinity, formulation).toBeCloseTo(optimum, 2);
      expect(board.bound, formulation).toBeCloseTo(optimum, 2);
    }
  },
  30_000,
);

test("periods claim no bound until a day has room for every call that could start in it", async () => {
  // The small ship must come twice on the only day. Three legs of 5 beat the large ship's one of 100.
  const instance = stockInstance({
    horizon: 1,
    products: [{ id: "oil" }],
    ports: [
      { id: "Source", maxCalls: 2, tanks: [{ product: "oil", role: "supply" }] },
      { id: "Town", maxCalls: 2, tanks: [{ product: "oil", role: "demand", stock: 0, endMin: 20, max: 20 }] },
    ],
    ships: [
      { id: "Large", speed: 10, sailCost: 1000, start: { port: "Source" }, capacity: 20 },
      { id: "Small", speed: 10, sailCost: 50, start: { port: "Source" }, capacity: 10 },
    ],
    distances: [{ from: "Source", to: "Town", miles: 24 }],
  });
  const board = await run(instance, "periods,no-first-plan");
  expect(board.stats.restricted).toEqual({ callsPerDay: 1, bound: expect.closeTo(100) });
  expect([board.best.cost, board.bound]).toEqual([expect.closeTo(15), expect.closeTo(15)]);
});

test("a case with daily counts and no limit on calls is proved as it is stated", async () => {
  const { instance, plan } = fixture("daily-2");
  const board = await run(instance, "");
  expect(board.closed).toBe(true);
  expect(board.best.cost).toBeCloseTo(plan.cost, 2);
});

test("each richer model of cargo, and the cuts, raise the root bound but not past the optimum", async () => {
  const { instance, plan } = fixture("stock-12");
  const lp = await loadLpSolver();
  const bounds = CARGOES.map((cargo) => rootBound(lp, instance, `${cargo},no-cuts`).bound);
  expect(bounds[1]).toBeGreaterThan(bounds[0] + 1);
  expect(bounds[2]).toBeGreaterThan(bounds[1] + 1);
  const { plain, bound, restricted } = rootBound(lp, instance);
  expect(plain).toBeCloseTo(bounds[1]);
  expect(bound).toBeGreaterThan(plain + 1);
  expect(Math.max(bound, bounds[2])).toBeLessThan(plan.cost + 1e-3);
  expect(restricted).toBe(false);
});

test("the words of a formulation are read in order, and a wrong one is named", async () => {
  expect(parseFormulation("baseline, clique mir")).toMatchObject({
    time: "calls",
    cuts: ["clique", "mir"],
    firstPlan: false,
  });
  expect(parseFormulation("strong").cuts).toEqual(["strong"]);
  await expect(solve(fixture("stock-1").instance, { formulation: "period" })).rejects.toThrow(
    /"period" is not known.*periods/,
  );
  const large = solve(fixture("daily-large-1").instance, {
    method: "arc-flow",
    formulation: "periods,multi-commodity",
  });
  await expect(large).rejects.toThrow(/cargo flows/);
});
