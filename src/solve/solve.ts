import type { Instance } from "../model/instance.ts";
import type { Plan } from "../model/plan.ts";
import type { SolveOptions } from "./options.ts";
import { Lane } from "./run/lane.ts";
import { type LaneHandle, solveOn } from "./run/pool.ts";

/** A lane in the caller's own thread. */
export function localLane(): LaneHandle {
  const lane = new Lane();
  return { run: (job, report) => lane.run(job, report), hear: (news) => lane.hear(news), close: () => lane.stop() };
}

/** Solves in the caller's own thread, in short slices. Rejects with an `InputError` on bad input or options. */
export function solve(instance: Instance, options?: SolveOptions): Promise<Plan> {
  return solveOn({ cores: 1, openLane: localLane }, instance, options);
}
