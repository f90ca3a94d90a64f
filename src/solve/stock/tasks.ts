/** What each worker does for a stock instance. */
import type { StockInstance } from "../../model/stock.ts";
import type { Settings } from "../options.ts";
import type { Context, Steps, Task } from "../task.ts";
import { callLimits } from "./call-limits.ts";
import { arcFlow } from "./compact/task.ts";
import { flowBound } from "./flow/bound.ts";
import { branchAndPrice } from "./price/task.ts";
import { type Problem, problemOf } from "./problem.ts";
import { Search } from "./search/search.ts";

const P = (globalThis as any).P ?? {};
/** Up to this many numbered calls, branch-and-price soon has a proof, and gets most of a shared worker. */
const FEW_ARRIVALS = 12;

/** Past this many, its bound rises more slowly than the flow relaxation's. */
const MANY_ARRIVALS = 26;

function arrivalCount(problem: Problem, context: Context): number {
  return callLimits(problem, context.board, 1).reduce((sum, limit) => sum + limit, 0);
}

/** The best bound for the instance's size. When nothing more can be proved, the worker joins the search. */
function* prove(problem: Problem, context: Context): Steps {
  const onBound = (bound: number): void => context.board.raiseBound(bound);
  if (arrivalCount(problem, context) > FEW_ARRIVALS) yield* flowBound(problem, context, { nodes: 50, onBound });
  if (arrivalCount(problem, context) <= MANY_ARRIVALS) yield* branchAndPrice(problem, context);
  else yield* flowBound(problem, context, { nodes: Infinity, onBound });
}

export function stockTasks(instance: StockInstance, { method, workers }: Settings, lane: number): Task[] {
  const problem = problemOf(instance);
  const search: Task = (context) => new Search(problem, context).run();
  if (P.flow) return [function* (context) { yield* flowBound(problem, context, { nodes: Infinity, onBound: (b) => context.board.raiseBound(b) }) }];
  if (method === "search") return [search];
  if (method === "arc-flow") return lane === 0 ? [(context) => arcFlow(problem, context)] : [];
  if (method === "branch-and-price") {
    const exact: Task = function* (context) {
      const first = new Search(problem, context);
      if (!context.board.best) yield* first.run(1);
      yield* branchAndPrice(problem, context);
    };
    return lane === 0 ? [exact] : [];
  }
  const prover: Task = (context) => prove(problem, context);
  return workers === 1 ? [search, prover] : lane === 1 ? [prover] : [search];
}
