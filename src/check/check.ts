import type { Instance } from "../model/instance.ts";
import type { MirplibSchedule } from "../model/mirplib.ts";
import type { Schedule, StockSchedule, TreeSchedule } from "../model/plan.ts";
import { replayCargo } from "./cargo/cargo.ts";
import { replayDelays } from "./delays/delays.ts";
import { replayMirplib } from "./mirplib/mirplib.ts";
import type { Replay } from "./replay.ts";
import { replayStock } from "./stock/stock.ts";
import { replayTree } from "./tree/tree.ts";

/** `parsePlan` gives a plan the shape that its instance calls for. */
function replayByKind(instance: Instance, plan: Partial<Schedule>): Replay {
  if (instance.kind === "mirplib") return replayMirplib(instance, plan as Partial<MirplibSchedule>);
  const { ships = [] } = plan as Partial<StockSchedule>;
  if (instance.kind === "cargo") return replayCargo(instance, ships);
  if (instance.demandTree) return replayTree(instance, plan as Partial<StockSchedule & TreeSchedule>);
  return instance.delays ? replayDelays(instance, ships) : replayStock(instance, ships);
}

/**
 * Replays a plan against the rules. It shares no logic with any method.
 * With no `ships`, it shows what happens if nothing sails.
 */
export function replayPlan(instance: Instance, plan: Partial<Schedule>): Replay {
  const replay = replayByKind(instance, plan);
  replay.violations.sort((a, b) => a.day - b.day);
  return replay;
}
