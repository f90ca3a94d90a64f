import type { StockInstance } from "../../model/stock.ts";
import type { Settings } from "../options.ts";

export const refuseForTree: (instance: StockInstance, settings: Settings) => void = () => {};
