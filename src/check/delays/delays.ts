import { possibleWeather } from "../../model/delays.ts";
import type { StockSchedule } from "../../model/plan.ts";
import type { StockInstance } from "../../model/stock.ts";
import type { Replay } from "../replay.ts";
import { replayStock } from "../stock/stock.ts";
import { ownRates } from "../stock/tanks.ts";
import { BATCH, Rehearsal } from "./rehearsal.ts";
import { stagesOf } from "./stages.ts";

const SEED = 0;

/** Fewer for a long horizon and a large fleet, whose many waits even out. It is the same for all of an instance's plans. */
function sampleSize({ horizon, ships }: StockInstance): number {
  return 960 * Math.max(1, Math.min(8, Math.floor(160 / (horizon * ships.length))));
}

/** Replays the plan with no delay, and adds its expected shortage cost. Only the waits are sampled, and never the weather. */
export function replayDelays(instance: StockInstance, routes: StockSchedule["ships"]): Replay {
  const replay = replayStock(instance, routes);
  const delays = instance.delays!;
  const rehearsal = new Rehearsal(instance, delays, stagesOf(instance, replay.ships, ownRates), SEED);
  const weather = possibleWeather(delays);
  const exact = !rehearsal.congested || delays.shortageCost === 0;
  const size = exact ? 1 : BATCH;
  const batches = exact ? 1 : Math.max(2, Math.ceil(sampleSize(instance) / BATCH / weather.length));

  let [expected, variance, scenarios] = [0, 0, 0];
  for (const { probability, factor } of weather) {
    // Batches are independent, as the scenarios within one are not.
    const means = Array.from({ length: batches }, () => {
      let shortage = 0;
      for (let place = 0; place < size; place++) {
        rehearsal.play(factor, scenarios++);
        shortage += rehearsal.shortage();
      }
      return (delays.shortageCost * shortage) / size;
    });
    const mean = means.reduce((sum, cost) => sum + cost, 0) / batches;
    const squares = means.reduce((sum, cost) => sum + (cost - mean) ** 2, 0);
    expected += probability * mean;
    if (!exact) variance += (probability ** 2 * squares) / (batches * (batches - 1));
  }
  return {
    ...replay,
    cost: replay.cost + expected,
    costs: [...replay.costs, { label: "Expected shortages", amount: expected }],
    delays: {
      ownCost: replay.cost,
      expectedShortageCost: expected,
      exact,
      scenarios,
      standardError: Math.sqrt(variance),
    },
  };
}
