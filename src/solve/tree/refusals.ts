import { InputError } from "../../model/input-error.ts";
import type { StockInstance } from "../../model/stock.ts";
import { requireMethod, type Settings } from "../options.ts";

export function refuseForTree({ products }: StockInstance, { method, decomposition }: Settings): void {
  requireMethod(method, "a demand tree", ["auto", "branch-and-price", "search"]);
  if (products.length > 1) requireMethod(method, "a demand tree with several products", ["auto", "search"]);
  if (method === "branch-and-price" && decomposition === "compartments")
    throw new InputError({ place: "decomposition", cause: '"compartments" cannot take a demand tree. Use "ships".' });
}
