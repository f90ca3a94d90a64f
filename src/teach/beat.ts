import { replayPlan } from "../check/check.ts";
import type { StockSchedule } from "../model/plan.ts";
import type { StockInstance } from "../model/stock.ts";
import { solveBest } from "./best.ts";
import type { BeatTrace } from "./events.ts";

export async function traceBeat(instance: StockInstance): Promise<BeatTrace> {
  const { best, schedule } = await solveBest(instance);
  const { ships } = schedule as StockSchedule;
  const order = ships
    .flatMap(({ calls }, ship) => calls.map(({ start }, call) => ({ ship, call, start })))
    .sort((a, b) => a.start - b.start);
  const stages = [undefined, ...order].map((added, count) => {
    const made = (ship: number): number => order.slice(0, count).filter((entry) => entry.ship === ship).length;
    const begun = ships.map(({ id, calls }, ship) => ({ id, calls: calls.slice(0, made(ship)) }));
    return { replay: replayPlan(instance, { ships: begun }), added };
  });
  return { best, stages };
}
