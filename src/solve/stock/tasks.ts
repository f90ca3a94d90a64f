import type { StockInstance } from "../../model/stock.ts";
import type { Settings } from "../options.ts";
import type { Task } from "../task.ts";
import { branchAndPrice } from "./price/task.ts";
import { problemOf } from "./problem.ts";
import { Search } from "./search/search.ts";

export function stockTasks(instance: StockInstance, settings: Settings, lane: number): Task[] {
  void [settings, lane];
  const problem = problemOf(instance);
  if (settings.method === "branch-and-price") return [(context) => branchAndPrice(problem, context)];
  return [(context) => new Search(problem, context).run()];
}
