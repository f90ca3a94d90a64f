import { expect, test } from "vitest";
import { loadLpSolver } from "../../../lp/highs.ts";
import { bruteForce } from "../../../testing/stock-brute-force.ts";
import { fixture, stockInstance, tinyInstance } from "../../../testing/stock-instances.ts";
import { HEURISTICS } from "../../options.ts";
import { solve } from "../../solve.ts";
import { itineraryOf, scheduleOf } from "../itinerary.ts";
import { problemOf } from "../problem.ts";
import { excerptOf, spliced } from "./excerpt.ts";
import { perturbation, roundRoutes } from "./pump.ts";

const roll = (instance, options) =>
  solve(instance, {
    method: "rolling-horizon",
    formulation: "no-first-plan",
    iterations: 5000,
    timeLimit: 600,
    ...options,
  });

const SHAPES = [{}, { hours: true }, { counting: "daily", dailyRates: true, hours: true }];

test.each(Array.from({ length: Number(process.env.SEEDS ?? 14) }, (_, seed) => seed))(
  "it finds a plan exactly where brute force does, and claims no bound (%i)",
  async (seed) => {
    const instance = tinyInstance(500 + seed, { ...SHAPES[seed % 3], maxCalls: seed % 2 ? [1, 2] : [1, 1, 1] });
    const optimum = bruteForce(await loadLpSolver(), instance);
    const plan = await roll(instance, { heuristic: HEURISTICS[seed % HEURISTICS.length] });
    expect(plan.status).toBe(optimum < Infinity ? "feasible" : "unknown");
    expect(plan.cost ?? Infinity).toBeGreaterThanOrEqual(optimum - 1e-3);
  },
);

/** A town that needs a cargo every five days or so. */
function shuttle({ horizon = 25 } = {}) {
  return stockInstance({
    horizon,
    products: [{ id: "oil" }],
    ports: [
      { id: "Source", fee: 10, tanks: [{ product: "oil", role: "supply", pumpRate: 500 }] },
      { id: "Town", fee: 10, tanks: [{ product: "oil", role: "demand", stock: 50, rate: 10, max: 60, pumpRate: 500 }] },
    ],
    ships: [{ id: "Ship", speed: 10, sailCost: 100, start: { port: "Source" }, capacity: 50 }],
    distances: [{ from: "Source", to: "Town", miles: 120 }],
  });
}

test("a long plan is built from many windows, and a run repeats exactly", async () => {
  const [plan, again] = [await roll(shuttle()), await roll(shuttle())];
  // 200 must come in four full cargoes: seven legs of 50 and eight fees.
  expect(plan.cost).toBeCloseTo(430);
  expect(plan.stats.iterations).toBeGreaterThan(12);
  expect(plan.stats.planFrom).toBe("windows");
  expect(again.ships).toEqual(plan.ships);
});

test("it backs up when the frozen calls lead to a dead end", async () => {
  // The only chance to load is on the first day, when no forecast sees the need for so dear a call.
  const instance = shuttle({ horizon: 9 });
  Object.assign(instance.ports[0], { fee: 1000, slots: [[0, 0.2]] });
  const plan = await roll(instance, { heuristic: "lb1" });
  expect(plan.status).toBe("feasible");
  expect(plan.stats.deadEnds).toBeGreaterThan(0);
}, 30_000);

test("local branching improves a plan that it is given", async () => {
  const instance = shuttle({ horizon: 14 });
  const call = (port, start, quantity) => ({ port, start, operations: [{ product: "oil", quantity }] });
  const calls = [2, 5, 8].flatMap((day) => [call("Source", day, 30), call("Town", day + 1, 30)]);
  const start = { format: "ullage-plan/1", status: "feasible", ships: [{ id: "Ship", calls }] };
  // Three cargoes cost 310, and two 190.
  expect(await roll(instance, { start })).toMatchObject({ cost: expect.closeTo(190), stats: { planFrom: "start" } });
});

test("a plan from search stands in until the windows have a cheaper one, and the result says which it is", async () => {
  const { instance } = fixture("islands-15d-1");
  const { status, stats } = await roll(instance, { formulation: "", iterations: 20 });
  expect([status, stats.planFrom, stats.builtCost]).toEqual(["feasible", "search", undefined]);
  expect((await roll(instance, { iterations: 20 })).status).toBe("unknown");

  const origins = [];
  const onProgress = ({ improved, plan }) => improved && origins.push(plan.stats.planFrom);
  const plan = await roll(fixture("daily-4").instance, { formulation: "", heuristic: "lb2", onProgress });
  expect([...new Set(origins)]).toEqual(["search", "windows"]);
  expect(plan.stats.builtCost).toBeCloseTo(plan.cost);
}, 60_000);

test("an excerpt and the calls around it make up the plan", () => {
  const { instance, plan } = fixture("islands-15d-1");
  const problem = problemOf(instance);
  const itinerary = itineraryOf(problem, plan);
  const excerpt = excerptOf(problem, itinerary, 3, 8);
  for (const part of [excerpt.before, excerpt.within, excerpt.after]) expect(part.flat().length).toBeGreaterThan(0);
  expect(scheduleOf(problem, spliced(problem, excerpt, excerpt.within))).toEqual(scheduleOf(problem, itinerary));
});

test("the pump rounds arcs to routes that share no call, and its perturbation is the thesis's", () => {
  const [a, b] = [{ used: 5 }, { used: 6 }];
  const choices = [
    { ship: 0, to: a, sailed: 0 },
    { ship: 1, to: a, sailed: 1 },
    { ship: 0, from: a, to: b, sailed: 2 },
    { ship: 1, from: a, to: b, sailed: 3 },
    { ship: 1, to: b, sailed: 4 },
  ];
  const routes = roundRoutes({ choices }, Float64Array.of(0.4, 0.6, 0.4, 0.3, 0.05, 1, 0.75), () => 0.5);
  expect([...routes]).toEqual([choices[1], choices[3]]);
  expect([0, 0.25, 0.5, 0.75, 1].map(perturbation)).toEqual([0, 0.375, 0.5, 0.625, 1]);
});
