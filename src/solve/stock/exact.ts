/** The ways to a bound and a proof. */
import type { Context, Steps } from "../task.ts";
import type { Frame } from "./arrivals.ts";
import { underCallLimits } from "./call-limits.ts";
import { flowBound } from "./flow/bound.ts";
import { callLimits, mostCalls } from "./needs.ts";
import { branchAndPrice } from "./price/task.ts";
import type { Problem } from "./problem.ts";

/** One tree that prices at every node. */
export function priceThroughout(problem: Problem, context: Context): Steps {
  return underCallLimits(problem, context, (limits, onBound) =>
    branchAndPrice(problem, context, { limits }, context.settings.decomposition, onBound),
  );
}

/**
 * Branches on the flow relaxation, whose nodes are far cheaper, and leaves to branch-and-price only the sets of legs
 * that it cannot rule out. This needs no limit on calls.
 */
export function* priceFrames(problem: Problem, context: Context): Steps {
  function* solveFrame(frame: Frame): Steps<number> {
    let bound = -Infinity;
    yield* branchAndPrice(problem, context, frame, "ships", (found) => (bound = found));
    return bound;
  }
  yield* flowBound(problem, context, { solveFrame, onBound: (bound) => context.board.raiseBound(bound) });
}

/** The most numbered calls with which one tree may settle a problem that has no known plan. */
const FEW_ARRIVALS = 24;

/** What `auto` proves with. */
export function* prove(problem: Problem, context: Context): Steps {
  const { board } = context;
  // With no plan to prune by, frames are far too many. One tree is the quicker way to show that there is none.
  const limits = callLimits(problem, board, 1);
  const small = limits.reduce((sum, limit) => sum + limit, 0) <= FEW_ARRIVALS;
  if (!board.best && small && problem.ports.every((port) => limits[port.index] === mostCalls(problem, port)))
    for (const step of priceThroughout(problem, context)) {
      if (board.best) break;
      yield step;
    }
  yield* priceFrames(problem, context);
}
