import { expect, test } from "vitest";
import { loadLpSolver } from "../../../../lp/highs.ts";
import { merged, valueOf } from "../../../../lp/model.ts";
import { fixture, tinyInstance } from "../../../../testing/stock-instances.ts";
import { CUT_FAMILIES } from "../../../formulation.ts";
import { Random } from "../../../random.ts";
import { callLimits } from "../../needs.ts";
import { problemOf } from "../../problem.ts";
import { daysOf } from "../days.ts";
import { ArcFlowModel } from "../model.ts";
import { conflict } from "./clique.ts";
import { covers, facets, lifted } from "./knapsack.ts";
import { lotSizingCut, roundingCut } from "./lot-sizing.ts";
import { SEPARATORS } from "./root.ts";

/** Variables 1 to 12 are the amounts in each period, and 101 to 112 the operations. A second ship's are 200 higher. */
const periods = Array.from({ length: 12 }, (_, i) => i + 1);
const delivery = (period, ship = 0) => ({ amount: [[200 * ship + period, 1]], made: 200 * ship + 100 + period });

/** A point at which the operations of `chosen` are the lesser choice, and no others. */
function pointFavouring(chosen) {
  const values = new Float64Array(400);
  for (const ship of [0, 200]) for (const period of periods) values[ship + 100 + period] = 1;
  for (const period of chosen) [values[period], values[100 + period]] = [1, 0];
  return values;
}

test("Example 2.4.1: the (l,S) inequality for l = 12 and S = {8, 10}", () => {
  // The thesis lists thirteen demands for twelve periods. Its inequality has 300 in period 2, 900 in 9 and 700 in 12.
  const due = periods.map((period) => (period < 2 ? 0 : period < 9 ? 300 : period < 12 ? 1200 : 1900));
  const { terms, lower } = lotSizingCut(
    periods.map((period) => delivery(period)),
    due,
    pointFavouring([8, 10]),
  );
  // The stock after period 7 is the first seven amounts less 300, so the thesis's 1600 is 1900 here.
  expect(lower).toBe(1900);
  const amounts = [1, 2, 3, 4, 5, 6, 7, 9, 11, 12].map((period) => [period, 1]);
  expect(new Map(terms)).toEqual(new Map([...amounts, [108, 1600], [110, 700]]));
});

test("Example 2.4.2: the rounding inequality for the first ship in the first six periods", () => {
  const deliveries = [1500, 2000].flatMap((most, ship) =>
    periods.map((period) => ({ ...delivery(period, ship), most })),
  );
  const { terms, lower } = roundingCut(deliveries, 1900, 1500, pointFavouring([1, 2, 3, 4, 5, 6]));
  expect(lower).toBe(800);
  expect(new Map(terms)).toEqual(
    new Map(periods.flatMap((period) => [period <= 6 ? [100 + period, 400] : [period, 1], [200 + period, 1]])),
  );
});

test("Example 2.4.3: the two facets for ships of 1,500 and 2,000", () => {
  expect(facets([1500, 2000], 6098)).toEqual([
    { weights: [1, 1], least: 4 },
    { weights: [1, 2], least: 5 },
  ]);
});

test("Example 4.4.1: lifting a facet to four ships", () => {
  const sizes = [900, 600, 920, 700];
  const facet = { weights: [3, 2], least: 13 };
  expect(facets(sizes, 3675)).toContainEqual(facet);
  // The thesis gets 3.26667 from its subadditive function. Its "better" 3 would cut off four trips of 920.
  expect(lifted(facet, sizes, 3675)).toEqual({ weights: [3, 2, 3.25, 3], least: 13 });
});

test("no cover cuts off a whole solution of its knapsack", () => {
  const random = new Random(1);
  for (let round = 0; round < 200; round++) {
    const sizes = Array.from({ length: 2 + random.below(4) }, () => 50 * random.below(20));
    const demand = random.between(100, 3000);
    const all = covers(sizes, demand);
    for (let trial = 0; trial < 30 && all.length > 0; trial++) {
      const trips = sizes.map(() => 0);
      const total = (weights) => trips.reduce((sum, count, i) => sum + count * weights[i], 0);
      const favourite = sizes.indexOf(random.pick(sizes.filter(Boolean)));
      while (total(sizes) < demand) trips[random.chance(0.6) ? favourite : random.below(sizes.length)]++;
      expect(all.filter(({ weights, least }) => total(weights) < least - 1e-9)).toEqual([]);
    }
  }
});

test("the four arcs of the thesis's Figure 4.2 exclude each other, and a plain route's do not", () => {
  const ports = [{}, {}, {}, {}];
  const calls = ports.map((port) => [0, 1, 2].map((turn) => ({ port, turn })));
  const arc = (i, m, j, n, ship) => ({ from: calls[i][m], to: calls[j][n], ship });
  const clique = [arc(1, 1, 2, 1, 2), arc(1, 1, 2, 2, 2), arc(2, 2, 1, 1, 2), arc(3, 1, 1, 1, 1)];
  for (const a of clique) for (const b of clique) expect(conflict(a, b)).toBe(a !== b);
  expect(conflict(arc(1, 1, 2, 1, 1), arc(2, 1, 1, 2, 1))).toBe(false);
});

test("every family finds cuts, and none cuts off a plan, however dear", async () => {
  const lp = await loadLpSolver();
  const random = new Random(1);
  const instances = [
    ...Array.from({ length: Number(process.env.SEEDS ?? 8) }, (_, seed) =>
      tinyInstance(400 + seed, seed % 2 ? { counting: "daily", dailyRates: true, maxCalls: [3, 3] } : {}),
    ),
    fixture("stock-9").instance,
  ];
  const broken = new Set();
  for (const instance of instances) {
    const problem = problemOf(instance);
    const compact = new ArcFlowModel(
      problem,
      problem.daily ? { periods: daysOf(problem, 1) } : { limits: callLimits(problem, {}, 1) },
    );
    const plans = [];
    const model = compact.model.copy();
    model.cost.forEach((cost, variable) => (model.cost[variable] = cost * random.between(0.2, 2)));
    lp.solveMip(model, { nodes: 1, onSolution: (values) => plans.push(Float64Array.from(values)) });
    const relaxation = lp.open(compact.model);
    const separators = CUT_FAMILIES.map((family) => [family, SEPARATORS[family](compact)]);
    for (let round = 0; round < 3 && plans.length > 0 && relaxation.solve() === "optimal"; round++) {
      const { values } = relaxation.solution();
      for (const [family, separate] of separators) {
        const cuts = [...separate(values)].map((cut) => ({ ...cut, terms: merged(cut.terms) }));
        const breaks = (point) => (cut) => valueOf(cut.terms, point) < cut.lower - 1e-3;
        for (const plan of plans) expect(cuts.filter(breaks(plan)), family).toEqual([]);
        if (cuts.some(breaks(values))) broken.add(family);
        relaxation.addRows(cuts.filter(breaks(values)));
      }
    }
    relaxation.dispose();
  }
  expect(broken).toEqual(new Set(CUT_FAMILIES));
}, 60_000);
