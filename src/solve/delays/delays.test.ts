import { expect, test } from "vitest";
import { replayPlan } from "../../check/check.ts";
import { loadLpSolver } from "../../lp/highs.ts";
import { statisticsOf } from "../../model/delays-report.ts";
import { runAlone } from "../../testing/context.ts";
import { oneDelivery, tinyWithDelays } from "../../testing/delays-instances.ts";
import { fixture, stockInstance } from "../../testing/stock-instances.ts";
import { solve } from "../solve.ts";
import { ArcFlowModel } from "../stock/compact/model.ts";
import { itineraryOf, scheduleOf } from "../stock/itinerary.ts";
import { callLimits } from "../stock/needs.ts";
import { problemOf } from "../stock/problem.ts";
import { finish } from "../task.ts";
import { hedge } from "./hedge.ts";
import { LShaped } from "./l-shaped.ts";
import { Master } from "./master.ts";
import { Network } from "./network.ts";
import { scenariosOf } from "./scenarios.ts";
import { longestPath, separate } from "./separate.ts";

const networkOf = (problem, size = 6) => new Network(problem, scenariosOf(problem, { type: "sample", size, seed: 5 }));
const UNHURRIED = { timeLimit: 600 };

test("Example 5.4.1: the longest paths, and the cuts along them", async () => {
  // The thesis's weights are those of weather that doubles each leg. Every call takes a day.
  const tank = (stock) => [{ product: "oil", role: "demand", stock, rate: 1, setupTime: 1 }];
  const load = [{ product: "oil", quantity: 100 }];
  const legs = [
    ["O1", "1", 1],
    ["O2", "2", 1],
    ["1", "3", 6],
    ["2", "3", 5],
    ["1", "2", 9],
    ["O1", "2", 9],
    ["O1", "3", 9],
    ["O2", "1", 9],
    ["O2", "3", 9],
  ];
  const instance = stockInstance({
    horizon: 12,
    products: [{ id: "oil" }],
    ports: [
      ...[10, 20, 7].map((stock, i) => ({ id: `${i + 1}`, gap: 0.5, maxCalls: 2, tanks: tank(stock) })),
      { id: "O1" },
      { id: "O2" },
    ],
    ships: ["1", "2"].map((n) => ({
      id: `v${n}`,
      speed: 1,
      sailCost: 1,
      start: { port: `O${n}` },
      capacity: 100,
      load,
    })),
    distances: legs.map(([from, to, days]) => ({ from, to, miles: 12 * days })),
    delays: { weather: [{ probability: 1, factor: 2 }], shortageCost: 1 },
  });
  const call = (port, start, quantity) => ({ port, start, operations: [{ product: "oil", quantity }] });
  const schedule = {
    ships: [
      { id: "v1", calls: [call("1", 0.5, 1), call("3", 5.5, 4)] },
      { id: "v2", calls: [call("2", 0.5, 1), call("3", 4, 1), call("1", 8, 1)] },
    ],
  };
  const problem = problemOf(instance);
  const network = networkOf(problem);
  expect(network.load(itineraryOf(problem, schedule)).cost).toBeCloseTo(3.5);
  expect(replayPlan(instance, schedule)).toMatchObject({ violations: [], delays: { expectedShortageCost: 3.5 } });
  const name = ({ port, turn }) => `${port.index + 1}${turn + 1}`;
  const nodes = Object.fromEntries(network.nodes.map((node) => [name(node), node]));
  expect(Object.fromEntries(network.nodes.map((node) => [name(node), node.starts[0]]))).toEqual({
    11: 1,
    21: 1,
    31: 7,
    12: 14,
    32: 8.5,
  });
  const pathTo = (node) => longestPath(network, node, 0).map(({ arc, from, to }) => `${name(from)} ${arc} ${name(to)}`);
  expect(pathTo(nodes[12])).toEqual(["21 sailing 31", "31 sailing 12"]);
  expect(pathTo(nodes[32])).toEqual(["21 sailing 31", "31 berth 32"]);

  // With the routes and lots fixed, the cuts alone make the master pay for both shortages.
  const compact = new ArcFlowModel(problem, { limits: [2, 1, 2, 0, 0] });
  const master = new Master(compact, network.scenarios);
  for (const node of network.nodes) {
    const arc = compact.fleet[node.ship.index].arcs.find(
      ({ from, to }) =>
        to && name(to) === name(node) && (from && name(from)) === (node.previous && name(node.previous)),
    );
    master.model.equal([[arc.sailed, 1]], 1);
    master.model.equal(arc.to.services[0].lot, node.lots[0]);
  }
  const lp = await loadLpSolver();
  const before = lp.solveMip(master.model).best.objective;
  separate(master, network);
  expect(master.cuts).toBe(2 + 3);
  expect(lp.solveMip(master.model).best.objective - before).toBeCloseTo(3.5, 4);
});

const SHAPES = [{}, { dailyRates: true }, { hours: true }, { counting: "daily" }];

test.each(SHAPES)(
  "cuts reach the full model's optimum, and the checker agrees: %j",
  async (shape) => {
    const lp = await loadLpSolver();
    let hedged = 0;
    for (let seed = 1; seed <= 10; seed++) {
      const congested = seed % 3 === 0;
      const problem = problemOf(tinyWithDelays(seed, { ...shape, maxCalls: seed % 2 ? [1, 2] : [1, 1, 1] }, congested));
      const network = networkOf(problem);
      const full = new Master(new ArcFlowModel(problem, { limits: callLimits(problem, {}, 2) }), network.scenarios);
      network.scenarios.weights.forEach((_, s) => full.addScenario(s));
      const optimum = lp.solveMip(full.model).best?.objective;
      let solver;
      await runAlone(problem.instance, (context) => (solver = new LShaped(network, context)).solve());
      expect(solver.meets(solver.bound), `seed ${seed}`).toBe(true);
      expect(solver.best?.cost, `seed ${seed}`).toEqual(optimum && expect.closeTo(optimum, 1.5));
      if (!solver.best) continue;
      if (solver.best.cost > solver.best.own) hedged++;
      if (!congested)
        expect(replayPlan(problem.instance, scheduleOf(problem, solver.best.itinerary)).cost).toBeCloseTo(optimum, 1.5);
    }
    expect(hedged).toBeGreaterThan(1);
  },
  120_000,
);

test("the bound meets the plan where a daily call is held to midnight at a port that is then closed", async () => {
  const tanks = [{ ...oneDelivery().ports[1].tanks[0], maxLot: 20 }];
  const depot = { tanks, maxCalls: 2, hours: { open: 6, close: 24, closedDays: [4] } };
  const instance = oneDelivery({ weather: [{ probability: 1, factor: 3.9 }] }, depot, { counting: "daily" });
  // Two lots are needed. They come on days 3 and 5, and each finds the tank 15 short.
  const plan = await solve(instance, { method: "l-shaped", formulation: "no-first-plan", ...UNHURRIED });
  expect(plan).toMatchObject({ status: "optimal", cost: expect.closeTo(130) });
});

test("the methods' sample and the checker's agree, and better lots make the same calls cheaper", async () => {
  const { instance, plan } = fixture("delays-2");
  const problem = problemOf(instance);
  const network = networkOf(problem, 3000);
  const itinerary = itineraryOf(problem, plan);
  const { cost, delays } = replayPlan(instance, plan);
  expect(Math.abs(network.load(itinerary).cost - delays.expectedShortageCost)).toBeLessThan(5 * delays.standardError);
  const better = replayPlan(
    instance,
    scheduleOf(problem, finish(hedge(await loadLpSolver(), network, itinerary)).itinerary),
  );
  expect(better).toMatchObject({ violations: [], delays: { ownCost: delays.ownCost } });
  expect(better.cost).toBeLessThan(cost - 400);
});

test.each(["delays-1", "delays-2"])(
  "search beats the reference of %s, and a run repeats",
  async (name) => {
    const { instance, plan } = fixture(name);
    const run = () => solve(instance, { method: "search", iterations: 350, ...UNHURRIED });
    const found = await run();
    expect(found.cost).toBeLessThan(plan.cost);
    expect((await run()).ships).toEqual(found.ships);
  },
  60_000,
);

/** The cheap ship comes on day 1, 1.4 or 3, and the dear one in half the time. The tank lasts until day 1.5. */
function twoShips(delays) {
  const weather = [
    [0.5, 1],
    [0.3, 1.4],
    [0.2, 3],
  ].map(([probability, factor]) => ({ probability, factor }));
  const [wren] = oneDelivery().ships;
  const ships = [wren, { ...wren, id: "Swift", speed: 20, sailCost: 260 }];
  return oneDelivery({ weather, shortageCost: 20, ...delays }, { maxCalls: 1 }, { ships });
}

test.each(["auto", "l-shaped"])("%s proves the dear, fast ship best", async (method) => {
  expect(await solve(twoShips(), { method, ...UNHURRIED })).toMatchObject({ status: "optimal", cost: 130, bound: 130 });
});

test("l-shaped values planning for delays and a perfect forecast", async () => {
  const { stats } = await solve(twoShips(), { method: "l-shaped", ...UNHURRIED });
  // In the mean weather of 1.52 the cheap ship costs 104, but in truth 160. With a forecast it sails but in a storm.
  expect(statisticsOf(stats)).toMatchObject({
    exact: true,
    samples: { planned: 1, finished: 1 },
    gap: { value: expect.closeTo(0) },
    stochasticSolution: { value: expect.closeTo(30), proved: true },
    perfectInformation: { value: expect.closeTo(0.8 * 30), proved: true },
  });
});

test("under congestion its bounds are statistics, and no promise", async () => {
  const instance = twoShips({ congestion: { Depot: { probability: 0.4, lambda: 1.5, maxWait: 2 } } });
  const plan = await solve(instance, { method: "l-shaped", formulation: "no-first-plan", ...UNHURRIED });
  const { samples, lower, upper, gap } = statisticsOf(plan.stats);
  expect(plan).toMatchObject({ status: "feasible", ships: [{ calls: [] }, { calls: [{ port: "Depot" }] }] });
  expect(plan.bound).toBeUndefined();
  expect(samples).toMatchObject({ planned: 10, finished: 10 });
  expect(gap.standardError).toBeCloseTo(Math.hypot(lower.standardError, upper.standardError));
  for (const { value, standardError } of [lower, upper])
    expect(Math.abs(value - plan.cost)).toBeLessThan(4 * standardError);
});

test.each(["auto", "l-shaped"])(
  "with no variation %s proves the plain optimum, or that there is none",
  async (method) => {
    const delays = { weather: [{ probability: 1, factor: 1 }], shortageCost: 100 };
    const { instance, plan } = fixture("stock-9");
    const options = { method, ...UNHURRIED };
    expect(await solve({ ...instance, delays }, options)).toMatchObject({
      status: "optimal",
      cost: expect.closeTo(plan.cost, 1),
    });
    const stormy = { ...delays, weather: [{ probability: 1, factor: 2 }] };
    expect((await solve({ ...fixture("infeasible-1").instance, delays: stormy }, options)).status).toBe("infeasible");
  },
  60_000,
);

test.each(["branch-and-price", "arc-flow", "rolling-horizon", "path-flow"])(
  "%s refuses delays by name",
  async (method) => {
    await expect(solve(twoShips(), { method })).rejects.toThrow(
      new RegExp(`${method} cannot take .*delays.*auto, search or l-shaped`),
    );
  },
);
