import { expect, test } from "vitest";
import { loadLpSolver } from "../../../lp/highs.ts";
import { runAlone } from "../../../testing/context.ts";
import { stockInstance } from "../../../testing/stock-instances.ts";
import { generatedTree, tinyTree, treeOf } from "../../../testing/tree-instances.ts";
import { priceOf } from "../../engine/decomposition.ts";
import { Random } from "../../random.ts";
import { finish } from "../../task.ts";
import { treeItineraryOf } from "../itinerary.ts";
import { TreeSearch } from "../search/search.ts";
import { treeProblemOf } from "../stages.ts";
import { TreeDecomposition } from "./decomposition.ts";
import { frameOfPlan } from "./frames.ts";
import { arcKey, gridFor, layoutOf, OUTSIDE, sailingCost } from "./layout.ts";
import { Network } from "./network.ts";
import { ownPricer } from "./pricing.ts";

const lp = await loadLpSolver();
const seeds = (count) => Array.from({ length: count }, (_, i) => i + 1);

/** All times are whole days, and a ship holds two units, so the grids round nothing. A leg may outlast a period. */
function onGrid(random) {
  const ids = ["P0", "P1", "P2"];
  const instance = stockInstance({
    horizon: 7,
    products: [{ id: "oil" }],
    ports: ids.map((id, i) => ({
      id,
      gap: random.below(2),
      tanks: [{ product: "oil", ...(i === 0 ? { role: "supply" } : { role: "demand", stock: 0 }) }],
    })),
    ships: [{ id: "S", speed: 1, sailCost: 1, start: { port: random.pick(ids), time: random.below(2) }, capacity: 2 }],
    distances: ids.flatMap((from) =>
      ids.flatMap((to) => (to === from ? [] : { from, to, miles: 24 * random.pick([1, 1, 1, 3]) })),
    ),
    demandTree: treeOf(random, random.chance(0.5) ? [4, 7] : [3, 4, 7], 2, () => ({})),
  });
  const problem = treeProblemOf(instance);
  const layout = layoutOf(problem, {
    counts: problem.stages.map(() => ids.map(() => random.below(3))),
    grid: { step: 1, loads: 2 },
  });
  const each = (figure) => Float64Array.from(layout.arrivals, figure);
  const arcs = problem.stages.flatMap((stage) => {
    const ends = [OUTSIDE, ...layout.byStage[stage.index].map(({ index }) => index)];
    return ends.flatMap((from) => ends.map((to) => arcKey(layout, stage, from, to)));
  });
  const rules = {
    open: Uint8Array.from(layout.arrivals, () => Number(random.chance(0.9))),
    earliest: each(({ stage }) => stage.from + random.below(2)),
    latest: each(({ stage }) => Math.max(stage.from + 1, stage.until - random.below(2))),
    leastLot: each(() => Number(random.chance(0.3))),
    mostLot: each(() => 1 + random.below(2)),
    before: each(() => 0),
    banned: new Set(arcs.filter(() => random.chance(0.08))),
  };
  const prices = {
    visit: each(() => random.between(-3, 1)),
    day: each(() => random.between(-0.3, 0.3)),
    unit: each(() => random.between(-1, 1)),
    load: 0,
  };
  return { layout, rules, prices };
}

/** Tries every route, time and lot, with no call that goes straight back to the one before. */
function enumerated({ layout, rules, prices }) {
  const { problem, byStage } = layout;
  const [{ days, startPort, startTime }] = problem.ships;
  const known = new Map();
  const allowed = (stage, from, to) =>
    !rules.banned.has(arcKey(layout, stage, from?.index ?? OUTSIDE, to?.index ?? OUTSIDE));
  const sum = (stage, figure) => stage.children.reduce((total, child) => total + figure(child), 0);
  const calling = (stage, arrival, previous, ready, load) => {
    const { index: a, tank } = arrival;
    let best = Infinity;
    for (let time = Math.max(ready, rules.earliest[a]); rules.open[a] && time <= rules.latest[a]; time++)
      for (let lot = rules.leastLot[a]; lot <= rules.mostLot[a]; lot++) {
        const after = load + (tank.supply ? lot : -lot);
        if (after < 0 || after > 2) continue;
        const ways = byStage[stage.index]
          .filter(
            (next) =>
              next !== previous && (next.tank !== tank || next.turn > arrival.turn) && allowed(stage, arrival, next),
          )
          .map((next) => {
            const leg = days[tank.port][next.tank.port];
            return (
              stage.weight * leg + calling(stage, next, arrival, time + (leg || problem.ports[tank.port].gap), after)
            );
          });
        if (allowed(stage, arrival, undefined)) ways.push(leaving(stage, tank.port, time, after));
        best = Math.min(best, prices.visit[a] + prices.day[a] * time + prices.unit[a] * lot + Math.min(...ways));
      }
    return best;
  };
  const blind = (stage, port, time, load) =>
    stage.children.length > 0 ? sum(stage, (child) => bound(child, port, time, load)) : Infinity;
  const leaving = (stage, port, time, load) =>
    Math.min(
      sum(stage, (child) => free(child, port, load)),
      ...days[port].map((leg, to) =>
        to === port ? Infinity : stage.weight * leg + blind(stage, to, time + leg, load),
      ),
    );
  const bound = (stage, port, time, load) => {
    const key = [stage.index, port, time, load].join();
    const firsts = byStage[stage.index].filter(
      (arrival) => arrival.tank.port === port && allowed(stage, undefined, arrival),
    );
    if (!known.has(key))
      known.set(
        key,
        Math.min(
          allowed(stage) ? blind(stage, port, time, load) : Infinity,
          ...firsts.map((first) => calling(stage, first, undefined, time, load)),
        ),
      );
    return known.get(key);
  };
  const free = (stage, port, load) =>
    Math.min(
      allowed(stage) ? sum(stage, (child) => free(child, port, load)) : Infinity,
      ...days[port].map(
        (leg, to) => stage.weight * leg + bound(stage, to, Math.max(stage.from, startTime) + leg, load),
      ),
    );
  return free(problem.stages[0], startPort, 0);
}

test("finds the price that enumeration does, with a tree that has it and no 2-cycle", () => {
  let calls = 0;
  for (const seed of seeds(60)) {
    const given = onGrid(new Random(seed));
    const { layout, rules, prices } = given;
    const { least, trees } = finish(new Network(layout, layout.problem.ships[0]).cheapest(rules, prices));
    expect(least, `seed ${seed}`).toBeCloseTo(enumerated(given), 9);
    for (const tree of trees) {
      const charges = tree.calls
        .flat()
        .map(({ arrival: a, start, lot }) => prices.visit[a] + prices.day[a] * start + prices.unit[a] * lot);
      expect(charges.reduce((total, charge) => total + charge, sailingCost(layout, 0, tree))).toBeCloseTo(least, 9);
      expect(
        tree.calls.flatMap((route) => route.filter(({ arrival }, i) => route[i + 2]?.arrival === arrival)),
      ).toEqual([]);
      calls += charges.length;
    }
  }
  expect(calls).toBeGreaterThan(200);
});

test("prices columns at c − πA, and none above a real plan's, whose times and lots are off the grids", async () => {
  const shape = { sources: 1, towns: 3, ships: 2, periods: 2, days: 7, branches: 2 };
  let priced = 0;
  for (const instance of [...seeds(12).map(tinyTree), ...seeds(2).map((seed) => generatedTree(seed, shape))]) {
    const problem = treeProblemOf(instance);
    const board = await runAlone(instance, (context) => new TreeSearch(problem, context).run(1));
    if (!board.best) continue;
    const plan = treeItineraryOf(problem, board.best.schedule);
    const { counts } = frameOfPlan(problem, plan);
    const decomposition = new TreeDecomposition(
      layoutOf(problem, { counts, grid: gridFor(problem, counts) }),
      { lp, board },
      ownPricer(problem),
      [],
    );
    const node = decomposition.restrict([]);
    const random = new Random(priced);
    for (let round = 0; round < 4; round++) {
      const duals = new Float64Array(decomposition.model.rows.length);
      for (const { row, penalty } of decomposition.links) duals[row] = penalty * random.between(-0.2, 0.4);
      for (const real of decomposition.columnsOf(plan)) {
        const { least, columns } = finish(node.price({ block: real.block, duals }));
        expect(Math.min(...columns.map((column) => priceOf(column, duals)))).toBeCloseTo(least, 5);
        expect(least).toBeLessThanOrEqual(priceOf(real, duals) + 1e-6);
        expect([real, ...columns].every(node.allows)).toBe(true);
        priced++;
      }
    }
  }
  expect(priced).toBeGreaterThan(40);
});
