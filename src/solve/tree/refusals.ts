import { InputError } from "../../model/input-error.ts";
import type { StockInstance } from "../../model/stock.ts";
import { requireMethod, type Settings } from "../options.ts";

/** Pricing keeps a table of times and loads for each node, port and ship. */
const MOST_PRICED = 5000;

export function refuseForTree(
  { products, ports, ships, demandTree }: StockInstance,
  { method, decomposition }: Settings,
): void {
  requireMethod(method, "a demand tree", ["auto", "branch-and-price", "search"]);
  if (products.length > 1) requireMethod(method, "a demand tree with several products", ["auto", "search"]);
  if (demandTree!.length * ports.length * ships.length > MOST_PRICED)
    requireMethod(method, `a demand tree whose nodes, ports and ships multiply to over ${MOST_PRICED}`, [
      "auto",
      "search",
    ]);
  if (method === "branch-and-price" && decomposition === "compartments")
    throw new InputError({ place: "decomposition", cause: '"compartments" cannot take a demand tree. Use "ships".' });
}
