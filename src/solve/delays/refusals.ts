import type { StockInstance } from "../../model/stock.ts";
import { requireMethod, type Settings } from "../options.ts";
import { refuseOversize } from "../stock/compact/size.ts";
import { problemOf } from "../stock/problem.ts";

export function refuseForDelays(instance: StockInstance, { method }: Settings): void {
  requireMethod(method, "uncertain sailing and waiting times (delays)", ["auto", "search", "l-shaped"]);
  if (method === "l-shaped") refuseOversize(problemOf(instance));
}
