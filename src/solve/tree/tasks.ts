import type { StockInstance } from "../../model/stock.ts";
import type { Settings } from "../options.ts";
import type { Task } from "../task.ts";

export const treeTasks: (instance: StockInstance, settings: Settings, lane: number) => Task[] = () => [];
