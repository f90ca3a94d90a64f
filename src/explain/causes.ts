/** The reasons for no plan that are known without solving again. */
import { replayPlan } from "../check/check.ts";
import { shown } from "../check/replay.ts";
import { cargoObstacles } from "../model/cargo-obstacles.ts";
import type { Instance } from "../model/instance.ts";
import type { Plan } from "../model/plan.ts";
import { type Cause, quantityOf } from "./cause.ts";
import { evidentStockCauses } from "./evident.ts";

/** Each of these proves that there is no plan. */
export function evidentCauses(instance: Instance): Cause[] {
  if (instance.kind === "mirplib") return [];
  if (instance.kind === "cargo") return cargoObstacles(instance).map((obstacle) => ({ ...obstacle, type: "order" }));
  return evidentStockCauses(instance);
}

/** Where the plan with the least shortage first falls short, for each tank. */
export function shortages(instance: Instance, { nearest }: Plan): Cause[] {
  if (!nearest || instance.kind === "mirplib") return [];
  const told = new Set<string>();
  return replayPlan(instance, nearest).violations.flatMap(({ type, port, product, day, amount }) => {
    const size = quantityOf(instance, amount);
    const fate = {
      "below-min": `runs short on day ${shown(day)}, by up to ${size}`,
      "above-max": `overflows on day ${shown(day)}, by up to ${size}`,
      "below-end-min": `ends ${size} below its closing minimum`,
    }[type as string];
    const tank = `${product} at ${port}`;
    if (!fate || told.has(tank)) return [];
    told.add(tank);
    return {
      type: "shortage",
      message: `In the plan with the least shortage, ${tank} ${fate}.`,
      port,
      product,
      day,
      amount,
    };
  });
}
