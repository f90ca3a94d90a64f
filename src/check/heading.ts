import type { CargoInstance } from "../model/cargo.ts";
import type { StockInstance } from "../model/stock.ts";
import type { Replay } from "./replay.ts";

/** The cost, which is the sum of its parts. */
export function costsOf(parts: Record<string, number>): Pick<Replay, "cost" | "costs"> {
  const costs = Object.entries(parts).map(([label, amount]) => ({ label, amount }));
  return { cost: costs.reduce((sum, { amount }) => sum + amount, 0), costs };
}

/** What a replay repeats of an instance that is told in days and miles. */
export function headingOf(
  instance: StockInstance | CargoInstance,
): Pick<Replay, "horizon" | "units" | "startDate" | "products" | "ports"> {
  const ports: Replay["ports"] = instance.ports;
  return {
    horizon: instance.horizon,
    units: { time: "day", distance: "nm", ...instance.units },
    startDate: instance.startDate,
    products: instance.products.map(({ id }) => id),
    ports: ports.map(({ id, lat, lon, hours }) => ({ id, lat, lon, ...(hours && { hours }) })),
  };
}
