/** `ullage/core` in Node, where `solve` can use worker threads. */
import nodeEndpoint from "comlink/dist/umd/node-adapter.js";
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import type { Instance } from "../model/instance.ts";
import type { Plan } from "../model/plan.ts";
import type { SolveOptions } from "../solve/options.ts";
import { type LaneHandle, solveOn } from "../solve/run/pool.ts";
import { remoteLane } from "../solve/run/remote.ts";
import { localLane } from "../solve/solve.ts";

export * from "../core.ts";

function threadLane(): LaneHandle {
  // The caller's flags are not passed on, since some, such as --input-type, stop a worker from loading.
  const worker = new Worker(new URL("./worker.js", import.meta.url), { execArgv: [] });
  const failure = new Promise<never>((_, reject) => worker.on("error", reject));
  return remoteLane({ endpoint: nodeEndpoint(worker), failure, terminate: () => void worker.terminate() });
}

/** Solves in worker threads, or with one worker in the caller's own. Rejects with an `InputError` on bad input. */
export function solve(instance: Instance, options?: SolveOptions): Promise<Plan> {
  const openLane = (workers: number): LaneHandle => (workers > 1 ? threadLane() : localLane());
  return solveOn({ cores: availableParallelism(), openLane }, instance, options);
}
