import type { StockInstance } from "../../model/stock.ts";
import type { Settings } from "../options.ts";

export const refuseForDelays: (instance: StockInstance, settings: Settings) => void = () => {};
