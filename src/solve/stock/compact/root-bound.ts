import type { LpSolver } from "../../../lp/highs.ts";
import type { StockSchedule } from "../../../model/plan.ts";
import type { StockInstance } from "../../../model/stock.ts";
import { parseFormulation } from "../../formulation.ts";
import { Board } from "../../run/board.ts";
import { finish } from "../../task.ts";
import { callLimits, mostCalls } from "../needs.ts";
import { problemOf } from "../problem.ts";
import { addRootCuts, type Root } from "./cuts/root.ts";
import { daysOf, mostPerDay } from "./days.ts";
import { ArcFlowModel } from "./model.ts";
import { refuseOversize, timeFor } from "./size.ts";
import { fewestCalls } from "./visits.ts";

export interface RootBound extends Root {
  variables: number;
  rows: number;
  /** Whether the model has a limit that the instance has not, so that the bounds hold only under it. */
  restricted: boolean;
}

/**
 * The linear relaxation of a compact model, without its cuts (`plain`) and with them (`bound`). `words` are those of
 * the `formulation` option. `guide` is a plan whose calls a model on numbered calls must have room for.
 */
export function rootBound(lp: LpSolver, instance: StockInstance, words?: string, guide?: StockSchedule): RootBound {
  const problem = problemOf(instance);
  const formulation = parseFormulation(words);
  const time = timeFor(problem, formulation);
  const board = new Board(instance);
  if (guide) board.offer(guide);
  const limits = callLimits(problem, board, 1);
  const periods = time === "periods" ? daysOf(problem, 1) : undefined;
  refuseOversize(problem, periods?.map(({ length }) => length) ?? limits, { ...formulation, time });
  const fewest = formulation.visitBounds ? finish(fewestCalls(problem, limits, lp)) : undefined;
  const compact = new ArcFlowModel(problem, periods ? { periods, fewest } : { limits, fewest }, formulation);
  return {
    variables: compact.model.cost.length,
    rows: compact.model.rows.length,
    restricted: problem.ports.some((port) =>
      periods ? mostPerDay(problem, port) > 1 : limits[port.index] < mostCalls(problem, port),
    ),
    ...finish(addRootCuts(compact, { lp }, formulation.cuts)),
  };
}
