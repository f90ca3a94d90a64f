import type { CargoInstance } from "../../model/cargo.ts";
import type { StockSchedule } from "../../model/plan.ts";
import type { Replay } from "../replay.ts";

export const replayCargo: (instance: CargoInstance, routes: StockSchedule["ships"]) => Replay = () => {
  throw new Error("The parser refuses such instances.");
};
