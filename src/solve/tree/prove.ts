/** The way to a bound and a proof. */
import type { Context, Steps } from "../task.ts";
import { carriersFor, flowBound } from "./flow/bound.ts";
import { inModerateUnits } from "./flow/units.ts";
import { handlingBound } from "./needs.ts";
import type { FrameSolver } from "./price/frames.ts";
import type { TreeProblem } from "./stages.ts";

/**
 * Branches on the numbers of calls under the flow relaxation, whose nodes are cheap, and leaves to `frames` each set
 * of numbers that it cannot rule out. Pricing knows only one product, so with more the relaxation's optimum is the end.
 */
export function* prove(
  problem: TreeProblem,
  context: Pick<Context, "lp" | "board">,
  frames: FrameSolver,
  onBound: (bound: number) => void,
): Steps {
  const least = handlingBound(problem);
  onBound(least);
  const restated = inModerateUnits(problem);
  const carriers = carriersFor(restated);
  if (!carriers || least === Infinity) return;
  yield* flowBound(restated, carriers, context, {
    onBound,
    solveFrame: problem.products === 1 ? (frame) => frames.solve(frame) : undefined,
  });
}
