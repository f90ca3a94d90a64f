import type { Context, Steps } from "../../task.ts";
import type { Frame } from "../arrivals.ts";
import { underCallLimits } from "../call-limits.ts";
import { scheduleOf } from "../itinerary.ts";
import { callLimits } from "../needs.ts";
import type { Problem } from "../problem.ts";
import { Search } from "../search/search.ts";
import { offerSettled } from "../settle.ts";
import { addRootCuts } from "./cuts/root.ts";
import { daysOf, mostPerDay } from "./days.ts";
import { ArcFlowModel } from "./model.ts";
import type { PeriodFrame } from "./periods.ts";
import { isOversize, timeFor } from "./size.ts";
import { fewestCalls } from "./visits.ts";

/** Cuts at the root, and hands the model to HiGHS. Returns whether it was solved. */
function* solveFrame(
  problem: Problem,
  context: Context,
  frame: Frame | PeriodFrame,
  onBound: (bound: number) => void,
): Steps<boolean> {
  const { lp, board } = context;
  const { formulation } = context.settings;
  const limits = "limits" in frame ? frame.limits : callLimits(problem, board, 1);
  const arrivals = "limits" in frame ? limits : frame.periods.map(({ length }) => length);
  if (isOversize(problem, arrivals, { ...formulation, time: "limits" in frame ? "calls" : "periods" })) return false;
  const fewest = formulation.visitBounds ? yield* fewestCalls(problem, limits, lp) : undefined;
  const compact = new ArcFlowModel(problem, { ...frame, fewest }, formulation);
  board.count("columns", compact.model.cost.length);
  board.count("iterations");
  yield;
  if (formulation.cuts.length > 0) {
    const root = yield* addRootCuts(compact, context, formulation.cuts, { onBound });
    board.count("cuts", root.cuts);
    if (root.bound >= board.cutoff) return true;
  }
  const pruned = formulation.firstPlan && board.best !== undefined;
  const { status, bound, nodes, best } = lp.solveMip(compact.model, {
    seconds: context.secondsLeft(),
    ...(pruned && { cutoff: board.cutoff, heuristics: false }),
    onSolution: (values) => void board.offer(scheduleOf(problem, compact.itinerary(values))),
    // The gap is left open until the plan has been settled.
    onBound: (found) => Number.isFinite(found) && onBound(Math.min(found, board.cutoff - 1)),
  });
  board.count("nodes", nodes);
  if (best) offerSettled(problem, context, compact.itinerary(best.values));
  if (status === "infeasible" || Number.isFinite(bound)) onBound(bound);
  return status !== "stopped";
}

/**
 * Allows each port one call a day, then two, and so on. Until that is as many as can start in a day, as it is at once
 * under daily counts, it is a restriction, and the bound goes to `stats`.
 */
function* byPeriods(problem: Problem, context: Context): Steps {
  const { board } = context;
  for (let callsPerDay = 1; ; callsPerDay++) {
    const exact = problem.ports.every((port) => mostPerDay(problem, port) <= callsPerDay);
    const finished = yield* solveFrame(problem, context, { periods: daysOf(problem, callsPerDay) }, (bound) => {
      if (exact) board.raiseBound(bound);
      else board.stats.restricted = { callsPerDay, ...(bound < Infinity ? { bound } : { infeasible: true }) };
    });
    if (exact || !finished) return;
  }
}

/** Solves the compact model that the `formulation` option names. */
export function* arcFlow(problem: Problem, context: Context): Steps {
  const { formulation } = context.settings;
  if (formulation.firstPlan && !context.board.best) yield* new Search(problem, context).run(1);
  if (timeFor(problem, formulation) === "periods") yield* byPeriods(problem, context);
  else yield* underCallLimits(problem, context, (limits, onBound) => solveFrame(problem, context, { limits }, onBound));
}
