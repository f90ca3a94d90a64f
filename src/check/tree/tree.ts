import type { StockInstance } from "../../model/stock.ts";
import type { StockSchedule, TreeSchedule } from "../../model/plan.ts";
import type { Replay } from "../replay.ts";

export const replayTree: (instance: StockInstance, plan: Partial<StockSchedule & TreeSchedule>) => Replay = () => {
  throw new Error("The parser refuses such instances.");
};
