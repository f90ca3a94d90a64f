/** Each pricer, at random duals, against an enumeration of its columns. */
import { beforeAll, expect, test } from "vitest";
import { loadLpSolver } from "../../../lp/highs.ts";
import { LinearModel } from "../../../lp/model.ts";
import { tinyInstance } from "../../../testing/stock-instances.ts";
import { priceOf } from "../../engine/decomposition.ts";
import { narrowed } from "../../engine/ranges.ts";
import { Random } from "../../random.ts";
import { finish } from "../../task.ts";
import { ArrivalModel } from "../arrivals.ts";
import { mostCalls } from "../needs.ts";
import { problemOf, pumpTime } from "../problem.ts";
import { CargoPrices } from "./cargo-prices.ts";
import { baysOf, partsOf } from "./cargo.ts";
import { compartmentNetwork } from "./compartment-network.ts";
import { stockDecomposition } from "./decomposition.ts";
import { cheapestPaths } from "./paths.ts";
import { ORIGIN, Rules } from "./rules.ts";
import { ShipRoutes } from "./ship-routes.ts";
import { gridStep, tankNetwork } from "./tank-network.ts";

let solver;
beforeAll(async () => (solver = await loadLpSolver()));

const SEEDS = Array.from({ length: 25 }, (_, seed) => seed);

function setUp(seed, maxCalls = [2, 1, 1]) {
  const random = new Random(seed);
  const problem = problemOf(tinyInstance(seed, { maxCalls }));
  const master = new ArrivalModel(problem, { limits: problem.ports.map((port) => mostCalls(problem, port)) });
  const barred = { type: "leg", ship: 0, from: random.below(4) - 1, to: random.below(4), holds: false };
  const bounds = narrowed(master.model, []);
  for (const { start } of master.arrivals) bounds.upper[start] = random.between(0.4, 1) * problem.horizon;
  const rules = new Rules(master, bounds, [barred], () => true);
  const noise = (size) => random.between(-size, size);
  const prices = {
    legs: problem.ships[0].days.map((row) => row.map((days) => 50 * days)),
    arrivals: master.arrivals.map(() => ({ fixed: noise(40) - 20, start: noise(6), end: noise(6) })),
    services: master.arrivals.map(({ services }) => services.map(() => ({ fixed: noise(15), perUnit: noise(1) }))),
  };
  return { problem, master, rules, prices, noise, ship: problem.ships[0] };
}

/** The least price of a chain of events, each `{days, earliest, latest, rate}`, as a linear program. */
function timesPrice(begin, events, zero) {
  const model = new LinearModel();
  let previous = model.variable(begin, begin);
  for (const { days, earliest, latest, rate } of events) {
    if (earliest > latest) return Infinity;
    const time = model.variable(earliest, latest, rate);
    model.atLeast(
      [
        [time, 1],
        [previous, -1],
      ],
      days,
    );
    previous = time;
  }
  const lp = solver.open(model);
  const price = lp.solve() === "optimal" ? lp.solution().objective : Infinity;
  lp.dispose();
  return price - zero * events.reduce((sum, { rate }) => sum + rate, 0);
}

/** The least price over all routes, given the price of the cargo on one. */
function enumerateRoutes({ master, rules, prices, ship, problem }, cargoPrice, route = []) {
  let fixed = 0;
  const events = route.flatMap(({ index, port }, i) => {
    const from = route[i - 1]?.port.index ?? ship.startPort;
    const { earliestStart, latestStart, earliestEnd, latestEnd, length } = rules.windows[index];
    fixed += prices.legs[from][port.index] + prices.arrivals[index].fixed;
    return [
      {
        days: route[i - 1]?.port === port ? port.gap : ship.days[from][port.index],
        earliest: earliestStart,
        latest: latestStart,
        rate: prices.arrivals[index].start,
      },
      { days: length, earliest: earliestEnd, latest: latestEnd, rate: prices.arrivals[index].end },
    ];
  });
  const onward = master.arrivals
    .filter(
      (next) =>
        rules.maySail(0, route.at(-1)?.index ?? ORIGIN, next.index) &&
        !route.some(({ port, turn }) => port === next.port && turn >= next.turn),
    )
    .map((next) => enumerateRoutes({ master, rules, prices, ship, problem }, cargoPrice, [...route, next]));
  return Math.min(fixed + timesPrice(ship.startTime, events, problem.horizon) + cargoPrice(route), ...onward);
}

/** The tanks along a route, each call's discharges before its loads. */
const tanksOn = (route, prices) =>
  route.flatMap(({ index, port }) =>
    port.tanks.toSorted((a, b) => a.supply - b.supply).map((tank) => ({ tank, ...prices.services[index][tank.slot] })),
  );

test.each(SEEDS)("a compartment's cheapest schedule is the one that enumeration finds (%i)", (seed) => {
  const setting = setUp(seed);
  const { master, ship, rules, prices } = setting;
  const [bay] = baysOf(ship);
  const cheapest = ([next, ...rest], product, level) => {
    if (!next) return 0;
    const { tank, fixed, perUnit } = next;
    const passing = cheapest(rest, product, level);
    if (!tank.supply)
      return product === tank.product ? Math.min(passing, fixed + perUnit * level + cheapest(rest, -1, 0)) : passing;
    const fits = bay.allows[tank.product] && (product < 0 || product === tank.product) && level < bay.capacity;
    return fits
      ? Math.min(passing, fixed + perUnit * (bay.capacity - level) + cheapest(rest, tank.product, bay.capacity))
      : passing;
  };
  const [path] = finish(cheapestPaths(compartmentNetwork(master, ship, bay, rules, prices), 1)).paths;
  expect(path.cost).toBeCloseTo(
    enumerateRoutes(setting, (route) => cheapest(tanksOn(route, prices), bay.product, bay.quantity)),
    5,
  );
});

test.each(SEEDS)("a ship's cheapest column is the one that a MIP for each route finds (%i)", (seed) => {
  const setting = setUp(seed, [2, 1]);
  const { problem, master, ship, rules, prices } = setting;
  // A second ship may take any arrival, so that this one has no duties.
  rules.onlyCaller.fill(-1);
  const cargoPrice = (route) => {
    const model = new LinearModel();
    const levels = ship.holds.map((hold) =>
      hold.allows.map((_, p) => (hold.product === p ? hold.quantity : 0)).map((level) => model.variable(level, level)),
    );
    const had = ship.carries.map((_, p) =>
      ship.holds.some(({ product }) => product === p) ? [model.variable(1, 1)] : [],
    );
    for (const { tank, fixed, perUnit } of tanksOn(route, prices).filter(
      ({ tank }) => ship.carries[tank.product] > 0,
    )) {
      const served = model.integerVariable(0, 1, fixed);
      const moves = ship.holds.map(({ capacity, allows }, h) => {
        const [move, level] = [
          model.variable(0, Infinity, perUnit),
          model.variable(0, allows[tank.product] ? capacity : 0),
        ];
        model.equal(
          [
            [level, 1],
            [levels[h][tank.product], -1],
            [move, tank.supply ? -1 : 1],
          ],
          0,
        );
        levels[h][tank.product] = level;
        const held = levels[h].map((other) => [other, model.integerVariable()]);
        for (const [other, chosen] of held)
          model.atMost(
            [
              [other, 1],
              [chosen, -capacity],
            ],
            0,
          );
        model.atMost(
          held.map(([, chosen]) => [chosen, 1]),
          1,
        );
        return [move, 1];
      });
      // The pricer lets lots shrink towards nothing, and a pooled hold only needs to have had the product.
      if (ship.pooled) {
        model.atMost(
          levels.flat().map((level) => [level, 1]),
          ship.capacity,
        );
        if (tank.supply) had[tank.product].push(served);
        else if (tank.minLot > 0) model.atMost([[served, 1], ...had[tank.product].map((load) => [load, -1])], 0);
      } else {
        model.atMost([...moves, [served, -ship.capacity]], 0);
        if (tank.minLot > 0) model.atLeast([...moves, [served, -0.005]], 0);
      }
    }
    return solver.solveMip(model, { gap: 0 }).best.objective;
  };
  const cargo = new CargoPrices(partsOf(problem, ship), 0, master.arrivals, rules);
  cargo.prices = prices.services;
  const { least } = finish(new ShipRoutes(master, ship, rules, cargo).search(prices, Infinity, 1, Infinity));
  expect(least).toBeCloseTo(enumerateRoutes(setting, cargoPrice), 1);
});

test.each(SEEDS)("a tank's cheapest sequence is the one that enumeration finds (%i)", (seed) => {
  const { problem, master, rules, noise } = setUp(seed, [1, 2]);
  const [tank] = problem.ports[1].tanks;
  const queue = master.queues[1];
  const prices = queue.map(() => ({
    used: noise(20),
    served: noise(20),
    lot: noise(1),
    start: noise(5),
    end: noise(5),
  }));
  const step = gridStep(tank, queue);
  const cheapest = (turn, level, events) => {
    const ends = [level >= Math.floor(tank.least / step) ? timesPrice(0, events, problem.horizon) : Infinity];
    for (const steps of turn < queue.length ? [undefined, 0, 1, 2, 3, 4] : []) {
      const after = level + (steps ?? 0);
      if (steps < Math.floor(tank.minLot / step) || after > Math.ceil(tank.most / step)) continue;
      const [window, price] = [rules.windows[queue[turn].index], prices[turn]];
      const pumping = steps === undefined ? 0 : pumpTime(tank, Math.max(tank.minLot, (steps - 1) * step));
      const call = [
        {
          days: turn > 0 ? queue[0].port.gap : 0,
          earliest: window.earliestStart,
          latest: Math.min(window.latestStart, (tank.cover + (level + 1) * step) / tank.usage.fastest),
          rate: price.start,
        },
        {
          days: Math.max(window.length, pumping),
          earliest: Math.max(window.earliestEnd, ((after - 1) * step - tank.room) / tank.usage.fastest),
          latest: window.latestEnd,
          rate: price.end,
        },
      ];
      ends.push(
        price.used +
          (steps === undefined ? 0 : price.served + price.lot * steps * step) +
          cheapest(turn + 1, after, [...events, ...call]),
      );
    }
    return Math.min(...ends);
  };
  const [path] = finish(cheapestPaths(tankNetwork(tank, queue, rules, prices, problem.horizon), 1)).paths;
  expect(path?.cost ?? Infinity).toBeCloseTo(cheapest(0, 0, []), 5);
});

test.each(["ships", "compartments"])(
  "the price that each pricer of %s finds is c − πA of its column, which keeps the decisions",
  (kind) => {
    let checked = 0;
    for (const seed of SEEDS) {
      const random = new Random(seed);
      const problem = problemOf(tinyInstance(seed));
      const decomposition = stockDecomposition(
        problem,
        { limits: problem.ports.map((port) => mostCalls(problem, port)) },
        kind,
        solver,
        () => {},
      );
      const restriction = decomposition.restrict([
        { type: "caller", ship: 0, arrival: 1, holds: false },
        { type: "stowage", ship: 0, arrival: 0, hold: 0, product: 0, holds: random.chance(0.5) },
      ]);
      const duals = Float64Array.from(decomposition.model.rows, () => random.between(-9, 9));
      for (const block of restriction ? decomposition.blocks.keys() : []) {
        const { columns, least } = finish(restriction.price({ block, duals, threshold: Infinity, exact: true }));
        expect(Math.min(...columns.map((column) => priceOf(column, duals)))).toBeCloseTo(least, 5);
        expect(columns.filter((column) => !restriction.allows(column))).toEqual([]);
        checked += columns.length;
      }
      decomposition.dispose();
    }
    expect(checked).toBeGreaterThan(50);
  },
);
