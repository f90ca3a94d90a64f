/** The ways to a bound and a proof. */
import type { Context, Steps } from "../task.ts";
import type { Frame } from "./arrivals.ts";
import { underCallLimits } from "./call-limits.ts";
import { timeFor } from "./compact/size.ts";
import { arcFlow } from "./compact/task.ts";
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
  // Under daily counts the days decide, which the flow relaxation forgets and a model of periods does not. HiGHS holds
  // its worker to the end, so it needs another to search, and first waits a little for a good plan to prune by.
  const { workers, formulation } = context.settings;
  const byDays = problem.daily && workers > 1 && timeFor(problem, formulation) === "periods";
  for (const step of priceFrames(problem, context)) {
    if (byDays && context.spent() > 0.05) break;
    yield step;
  }
  if (byDays && !board.closed) yield* arcFlow(problem, context);
}
