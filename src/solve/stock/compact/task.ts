import type { Context, Steps } from "../../task.ts";
import { underCallLimits } from "../call-limits.ts";
import { type Itinerary, scheduleOf } from "../itinerary.ts";
import type { Problem } from "../problem.ts";
import { offerSettled } from "../settle.ts";
import { ArcFlowModel } from "./model.ts";
import { isOversize } from "./size.ts";
import { itineraryOfSolution } from "./solution.ts";
import { fewestCalls } from "./visits.ts";

/** Hands the arc-load flow model whole to HiGHS. */
export function arcFlow(problem: Problem, context: Context): Steps {
  const { lp, board } = context;
  return underCallLimits(problem, context, function* (limits, onBound) {
    if (isOversize(problem, limits)) return false;
    const compact = new ArcFlowModel(problem, { limits, fewest: yield* fewestCalls(problem, limits, lp) });
    const names = compact.names();
    board.count("columns", compact.model.cost.length);
    board.count("iterations");
    yield;
    const itineraryOf = (values: Float64Array): Itinerary =>
      itineraryOfSolution(problem, new Map(names.map((name, variable) => [name, values[variable]])));
    const { status, bound, nodes, best } = lp.solveMip(compact.model, {
      seconds: context.secondsLeft(),
      onSolution: (values) => void board.offer(scheduleOf(problem, itineraryOf(values))),
      // The gap is left open until the plan has been settled.
      onBound: (found) => Number.isFinite(found) && onBound(Math.min(found, board.cutoff - 1)),
    });
    board.count("nodes", nodes);
    if (best) offerSettled(problem, context, itineraryOf(best.values));
    if (status === "infeasible") onBound(Infinity);
    else if (Number.isFinite(bound)) onBound(bound);
    return status !== "stopped";
  });
}
