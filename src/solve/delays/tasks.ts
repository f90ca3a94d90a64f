import type { StockInstance } from "../../model/stock.ts";
import type { Settings } from "../options.ts";
import type { Task } from "../task.ts";

export const delaysTasks: (instance: StockInstance, settings: Settings, lane: number) => Task[] = () => [];
