import { replayPlan } from "./check/check.ts";
import type { Replay } from "./check/replay.ts";
import { parseInstance, parsePlan } from "./io/read.ts";
import type { Instance } from "./model/instance.ts";
import type { Plan } from "./model/plan.ts";

/**
 * Replays a plan against the instance's rules, and returns its cost, violations and timelines.
 * Both are validated first, so either may be data straight from a file. Throws an `InputError` if one is malformed.
 */
export function checkPlan(instance: Instance, plan: Plan): Replay {
  const parsed = parseInstance(instance);
  return replayPlan(parsed, parsePlan(plan, parsed));
}
