import { expect, test } from "vitest";
import { loadLpSolver } from "../../lp/highs.ts";
import { runAlone } from "../../testing/context.ts";
import { tinyTree } from "../../testing/tree-instances.ts";
import { treeOptimum } from "../../testing/tree-mip.ts";
import { FrameSolver } from "./price/frames.ts";
import { ownPricer } from "./price/pricing.ts";
import { prove } from "./prove.ts";
import { TreeSearch } from "./search/search.ts";
import { isSiftable, sift } from "./sift/task.ts";
import { treeProblemOf } from "./stages.ts";

const lp = await loadLpSolver();

/** Between them they have slots, opening hours, daily counts, daily rates, tanks that pay, and no plan at all. */
const SEEDS = [9, 10, 12, 13, 14, 18, 23, 24, 26, 27, 32, 33, 34, 36, 48, 50];

test.each(SEEDS)("the methods agree with a plain MIP on tiny tree %i, with no plan to start from", async (seed) => {
  const instance = tinyTree(seed);
  const problem = treeProblemOf(instance);
  const optimum = treeOptimum(lp, instance);
  const proofs = [
    (context, onBound) => prove(problem, context, new FrameSolver(problem, context, () => ownPricer(problem)), onBound),
    (context, onBound) => sift(problem, context, onBound),
  ];
  // The sieve once called 48 infeasible, since its source pays for any quantity.
  expect(isSiftable(problem, {})).toBe(seed !== 48);
  for (const proof of proofs.slice(0, seed === 48 ? 1 : 2)) {
    const board = await runAlone(instance, (context) => proof(context, (bound) => context.board.raiseBound(bound)));
    expect(board.best?.cost ?? Infinity).toBeCloseTo(optimum, 2);
    expect(board.bound).toBeCloseTo(optimum, 2);
  }
  if (optimum === Infinity) return;
  const { best } = await runAlone(instance, (context) => new TreeSearch(problem, context).run(2));
  expect(best.cost).toBeLessThan(optimum + 0.02 * Math.abs(optimum) + 1e-3);
});
