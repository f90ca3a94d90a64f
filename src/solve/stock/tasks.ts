/** What each worker does for a stock instance. */
import type { StockInstance } from "../../model/stock.ts";
import type { Settings } from "../options.ts";
import type { Task } from "../task.ts";
import { arcFlow } from "./compact/task.ts";
import { priceFrames, priceThroughout } from "./exact.ts";
import { problemOf } from "./problem.ts";
import { Search } from "./search/search.ts";

const P = (globalThis as any).P ?? {};

export function stockTasks(instance: StockInstance, { method, workers }: Settings, lane: number): Task[] {
  const problem = problemOf(instance);
  const search: Task = (context) => new Search(problem, context).run();
  if (P.flow) return [(context) => priceFrames(problem, context)];
  if (method === "search") return [search];
  if (method === "arc-flow") return lane === 0 ? [(context) => arcFlow(problem, context)] : [];
  if (method === "branch-and-price") {
    const exact: Task = function* (context) {
      const first = new Search(problem, context);
      if (!context.board.best) yield* first.run(1);
      yield* priceThroughout(problem, context);
    };
    return lane === 0 ? [exact] : [];
  }
  const prover: Task = (context) => priceFrames(problem, context);
  return workers === 1 ? [search, prover] : lane === 1 ? [prover] : [search];
}
