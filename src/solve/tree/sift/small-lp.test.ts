import { expect, test } from "vitest";
import { loadLpSolver } from "../../../lp/highs.ts";
import { LinearModel } from "../../../lp/model.ts";
import { Random } from "../../random.ts";
import { SmallLp } from "./small-lp.ts";

test("agrees with HiGHS on random programs, with and without solutions", async () => {
  const [solver, small, random] = [await loadLpSolver(), new SmallLp(12), new Random(1)];
  let infeasible = 0;
  for (let trial = 0; trial < 150; trial++) {
    const model = new LinearModel();
    const size = 1 + random.below(12);
    small.reset(size);
    for (let v = 0; v < size; v++) model.variable(-random.next(), 2 * random.next(), random.below(5) - 2);
    for (const figures of ["cost", "lower", "upper"]) small[figures].set(model[figures]);
    for (let row = 0; row < 2 * size; row++) {
      const terms = Array.from({ length: 3 }, () => [random.below(size), random.pick([-1, 1, 0.3])]);
      for (const term of terms) small.term(...term);
      small.atLeast(model.rows[model.atLeast(terms, random.between(-1.5, 0.4))].lower);
    }
    const lp = solver.open(model);
    const optimum = lp.solve() === "optimal" ? lp.solution().objective : Infinity;
    lp.dispose();
    infeasible += Number(optimum === Infinity);
    expect(small.solve()).toBeCloseTo(optimum, 4);
  }
  expect(infeasible).toBeGreaterThan(15);
  expect(infeasible).toBeLessThan(135);
});
