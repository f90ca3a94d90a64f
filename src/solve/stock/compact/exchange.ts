/** The compact model out to another solver, and its solution back. */
import { replayPlan } from "../../../check/check.ts";
import { loadLpSolver } from "../../../lp/highs.ts";
import type { Plan, StockSchedule } from "../../../model/plan.ts";
import type { StockInstance } from "../../../model/stock.ts";
import { Board } from "../../run/board.ts";
import { finish } from "../../task.ts";
import { scheduleOf } from "../itinerary.ts";
import { callLimits, mostCalls } from "../needs.ts";
import { problemOf } from "../problem.ts";
import { offerSettled } from "../settle.ts";
import { ArcFlowModel } from "./model.ts";
import { refuseOversize } from "./size.ts";
import { itineraryOfSolution } from "./solution.ts";
import { fewestCalls } from "./visits.ts";

/**
 * `guide` is a plan whose calls the model must have room for.
 * `restricted` gives the limits on calls that the model has and the instance does not.
 */
export async function writeModel(
  instance: StockInstance,
  format: "mps" | "lp",
  guide: Plan,
): Promise<{ text: string; restricted: [port: string, calls: number][] }> {
  const problem = problemOf(instance);
  const board = new Board(instance);
  if (guide.ships) board.offer(guide as StockSchedule);
  const limits = callLimits(problem, board, 1);
  refuseOversize(problem, limits);
  const lp = await loadLpSolver();
  const compact = new ArcFlowModel(problem, { limits, fewest: finish(fewestCalls(problem, limits, lp)) });
  const restricted = problem.ports.filter((port) => limits[port.index] < mostCalls(problem, port));
  return {
    text: lp.write(compact.model, compact.names(), format),
    restricted: restricted.map(({ index }) => [instance.ports[index].id, limits[index]]),
  };
}

/** The plan in a solution. Its times and quantities are worked out afresh, since solvers print few digits. */
export async function planOfSolution(instance: StockInstance, values: ReadonlyMap<string, number>): Promise<Plan> {
  const problem = problemOf(instance);
  const itinerary = itineraryOfSolution(problem, values);
  const board = new Board(instance);
  offerSettled(problem, { lp: await loadLpSolver(), board }, itinerary);
  const plan = board.plan("imported", 0, {});
  if (board.best) return plan;
  const schedule = scheduleOf(problem, itinerary);
  return { ...plan, cost: replayPlan(instance, schedule).cost, ...schedule };
}
