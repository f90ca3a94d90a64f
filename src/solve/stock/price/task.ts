import { searchTree } from "../../engine/tree.ts";
import type { Context, Steps } from "../../task.ts";
import { type Itinerary, scheduleOf } from "../itinerary.ts";
import { mostCalls } from "../needs.ts";
import type { Problem } from "../problem.ts";
import { settle } from "../settle.ts";
import { stockDecomposition } from "./decomposition.ts";
import { counters } from "./ship-routes.ts";

export function* branchAndPrice(problem: Problem, context: Context): Steps {
  const { board, lp, settings } = context;
  const onPlan = (itinerary: Itinerary): void => {
    const settling = settle(lp, problem, itinerary);
    let step = settling.next();
    while (!step.done) step = settling.next();
    board.offer(scheduleOf(problem, step.value ?? itinerary));
  };
  const limits = problem.ports.map((port) => mostCalls(problem, port));
  counters.labels = counters.calls = 0;
  yield* searchTree(stockDecomposition(problem, limits, settings.decomposition, onPlan), context, { onBound: (bound) => { board.stats.lab = counters.labels / counters.calls; board.raiseBound(bound)} });
}
