import type { Instance } from "../model/instance.ts";
import type { MirplibSchedule } from "../model/mirplib.ts";
import type { Schedule, StockSchedule } from "../model/plan.ts";
import { replayMirplib } from "./mirplib/mirplib.ts";
import type { Replay } from "./replay.ts";
import { replayStock } from "./stock/stock.ts";

/**
 * Replays a plan against the rules. It shares no logic with any method.
 * With no `ships`, it shows what happens if nothing sails.
 */
export function replayPlan(instance: Instance, plan: Partial<Schedule>): Replay {
  // `parsePlan` gives a plan the shape that its instance calls for.
  const replay =
    instance.kind === "mirplib"
      ? replayMirplib(instance, plan as Partial<MirplibSchedule>)
      : replayStock(instance, (plan as Partial<StockSchedule>).ships ?? []);
  replay.violations.sort((a, b) => a.day - b.day);
  return replay;
}
