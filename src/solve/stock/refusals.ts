import { InputError } from "../../model/input-error.ts";
import type { StockInstance } from "../../model/stock.ts";
import { requireMethod, type Settings } from "../options.ts";
import { refuseFormulation } from "./compact/size.ts";
import { problemOf } from "./problem.ts";
import { refuseLargeWindows } from "./rolling/pace.ts";

export function refuseForStock(instance: StockInstance, { method, decomposition, formulation }: Settings): void {
  requireMethod(method, "stock planning with no delays", [
    "auto",
    "branch-and-price",
    "search",
    "arc-flow",
    "rolling-horizon",
  ]);
  if (method === "branch-and-price" && decomposition === "compartments" && instance.counting === "daily")
    throw new InputError({
      place: "decomposition",
      cause: 'the tanks of "compartments" are not counted daily. Use "ships".',
    });
  if (method === "rolling-horizon") refuseLargeWindows(problemOf(instance));
  if (method === "arc-flow") refuseFormulation(problemOf(instance), formulation);
}
