import type { StockInstance } from "../../model/stock.ts";
import type { StockSchedule } from "../../model/plan.ts";
import type { Replay } from "../replay.ts";

export const replayDelays: (instance: StockInstance, routes: StockSchedule["ships"]) => Replay = () => {
  throw new Error("The parser refuses such instances.");
};
