import type { Instance } from "../model/instance.ts";
import type { Schedule } from "../model/plan.ts";
import type { Replay } from "./replay.ts";
import { replayStock } from "./stock/stock.ts";

/**
 * Replays a plan against the rules. It shares no logic with any method.
 * With no `ships`, it shows what happens if nothing sails.
 */
export function replayPlan(instance: Instance, plan: Partial<Schedule>): Replay {
  const replay = replayStock(instance, plan.ships ?? []);
  replay.violations.sort((a, b) => a.day - b.day);
  return replay;
}
