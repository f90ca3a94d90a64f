import type { StockInstance } from "../../model/stock.ts";
import { requireMethod, type Settings } from "../options.ts";
import { refuseOversize } from "./compact/size.ts";
import { problemOf } from "./problem.ts";

export function refuseForStock(instance: StockInstance, { method }: Settings): void {
  requireMethod(method, "stock planning with no delays", ["auto", "branch-and-price", "search", "arc-flow"]);
  if (method === "arc-flow") refuseOversize(problemOf(instance));
}
