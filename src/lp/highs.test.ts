import { expect, test } from "vitest";
import { loadLpSolver } from "./highs.ts";
import { LinearModel } from "./model.ts";
import { Propagator } from "./propagate.ts";

function knapsack() {
  const model = new LinearModel();
  const [x, y] = [model.integerVariable(0, 10, 3), model.integerVariable(0, 10, 5)];
  model.atLeast(
    [
      [x, 2],
      [y, 4],
    ],
    5,
  );
  return model;
}

test("an LP keeps its rows as columns come and go", async () => {
  const lp = (await loadLpSolver()).open(knapsack());
  const optimum = () => (lp.solve(), [lp.solution().objective, lp.solution().duals[0]]);
  expect(optimum()).toEqual([6.25, 1.25]);
  lp.addColumns([{ cost: 1, rows: [0], values: [1] }]);
  expect(optimum()).toEqual([5, 1]);
  lp.deleteColumns([2]);
  lp.setBounds(0, new Float64Array(2), Float64Array.of(0, 1));
  expect(lp.solve()).toBe("infeasible");
  lp.dispose();
});

test("a MIP keeps its variables whole", async () => {
  expect((await loadLpSolver()).solveMip(knapsack())).toMatchObject({
    status: "optimal",
    bound: 8,
    best: { objective: 8 },
  });
});

test("narrowing rounds whole variables inwards, and sees when nothing is left", () => {
  const model = knapsack();
  const narrow = (upper) => {
    const bounds = { lower: new Float64Array(2), upper: Float64Array.from(upper) };
    return new Propagator(model, model.rows).narrow(bounds) && [...bounds.lower];
  };
  expect([narrow([10, 10]), narrow([10, 0]), narrow([1, 1]), narrow([0, 1])]).toEqual([[0, 0], [3, 0], [1, 1], false]);
});
