import { expect, test } from "vitest";
import { Random } from "../solve/random.ts";
import { loadLpSolver } from "./highs.ts";
import { LinearModel } from "./model.ts";
import { SmallLp } from "./small.ts";

test("agrees with HiGHS on degenerate programs, with and without a solution", async () => {
  const [solver, random, small] = [await loadLpSolver(), new Random(1), new SmallLp()];
  let solved = 0;
  for (let trial = 0; trial < 300; trial++) {
    const model = new LinearModel();
    small.clear();
    const size = 2 + random.below(14);
    for (let j = 0; j < size; j++) {
      const [lower, cost] = [random.below(2), random.below(7) - 3];
      const upper = lower + random.below(5);
      model.variable(lower, upper, cost);
      small.variable(lower, upper, cost);
    }
    for (let rows = 1 + random.below(size); rows > 0; rows--) {
      const terms = [...model.cost.keys()]
        .filter(() => random.chance(0.5))
        .map((j) => [j, random.pick([-1, 1, 1, 1.25])]);
      const middle = terms.reduce(
        (sum, [j, factor]) => sum + (factor * (model.lower[j] + model.upper[j])) / 2,
        random.below(3) - 1,
      );
      const [lower, upper] = random.pick([
        [middle, middle],
        [-Infinity, middle],
        [middle, Infinity],
        [middle - 1, middle + 0.5],
      ]);
      model.between(terms, lower, upper);
      for (const [j, factor] of terms) small.term(j, factor);
      small.row(lower, upper);
    }
    const lp = solver.open(model);
    const least = lp.solve() === "optimal" ? lp.solution().objective : Infinity;
    lp.dispose();
    expect(small.bound()).toBeCloseTo(least, 6);
    expect(small.solve()).toBeCloseTo(least, 6);
    if (least === Infinity) continue;
    solved++;
    expect(model.cost.reduce((sum, cost, j) => sum + cost * small.values[j], 0)).toBeCloseTo(least, 6);
    expect(small.solve(least - 0.01)).toBe(Infinity);
  }
  expect(solved).toBeGreaterThan(100);
  expect(solved).toBeLessThan(280);
}, 60_000);
