import type { Restriction } from "../../engine/decomposition.ts";
import type { StockColumn } from "./columns.ts";
import type { Decision, Rules } from "./rules.ts";

/** A way to split the stock problem into blocks that are priced apart. */
export interface Blocks {
  count: number;
  /** Rows, by arrival and tank of its port, where one row asks for the service whoever gives it. */
  servedRows?: number[][];
  under(rules: Rules): Pick<Restriction<StockColumn, Decision>, "allows" | "price">;
}
