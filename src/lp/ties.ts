import type { LpSolver } from "./highs.ts";
import type { LinearModel, Terms } from "./model.ts";

/** Of a linear program's cheapest solutions, the one with the least `discomfort`. */
export function* cheapestThenEasiest(
  solver: LpSolver,
  model: LinearModel,
  discomfort: Terms,
): Generator<void, Float64Array | undefined, void> {
  const lp = solver.open(model);
  try {
    const costs = model.cost.flatMap((cost, variable): Terms => (cost === 0 ? [] : [[variable, cost]]));
    if (costs.length > 0) {
      if ((yield* lp.solveInSteps()) !== "optimal") return undefined;
      const { objective } = lp.solution();
      lp.addRows([{ terms: costs, lower: -Infinity, upper: objective + 1e-11 * Math.abs(objective) }]);
    }
    const weights = new Float64Array(model.cost.length);
    for (const [variable, weight] of discomfort) weights[variable] = 1e4 * weight;
    lp.setCosts(0, weights);
    return (yield* lp.solveInSteps()) === "optimal" ? lp.solution().values : undefined;
  } finally {
    lp.dispose();
  }
}
