/** Runs solves in workers. Nothing of the solver loads before the first one. */
import highsUrl from "highs/runtime?url";
import type { Instance } from "../src/model/instance.ts";
import type { Plan } from "../src/model/plan.ts";
import type { SolveOptions } from "../src/solve/options.ts";
import { type LaneHandle, solveOn } from "../src/solve/run/pool.ts";
import { remoteLane, type WorkerLink } from "../src/solve/run/remote.ts";
import { fetchAsset, onDemand } from "./assets.ts";
import { messageOf } from "./errors.ts";
import workerUrl from "./worker/worker.ts?worker&url";

interface Runtime {
  highs: WebAssembly.Module;
  script: string;
}

/** A browser runs no worker from another origin, but runs a copy in a blob. A strict policy allows only the former. */
async function workerScript(): Promise<string> {
  const { protocol, origin } = new URL(workerUrl, location.href);
  if (protocol !== "data:" && origin === self.origin) return workerUrl;
  const source = await (await fetchAsset(workerUrl)).text();
  return URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
}

/** Compiles from bytes, since streaming fails on hosts that serve .wasm under another type. */
async function compileHighs(): Promise<WebAssembly.Module> {
  return WebAssembly.compile(await (await fetchAsset(highsUrl)).arrayBuffer());
}

export const loadRuntime = onDemand(async (): Promise<Runtime> => {
  try {
    const [highs, script] = await Promise.all([compileHighs(), workerScript()]);
    return { highs, script };
  } catch (cause) {
    throw new Error(`The solver could not be loaded: ${messageOf(cause)}`, { cause });
  }
});

export function startWorker({ highs, script }: Runtime, job: "lane" | "lesson"): WorkerLink {
  const worker = new Worker(script, { type: import.meta.env.DEV ? "module" : "classic" });
  const failure = new Promise<never>((_, reject) =>
    worker.addEventListener("error", (event) => {
      event.preventDefault();
      reject(new Error(event.message ? `a worker crashed (${event.message}).` : `its worker ${script} did not load.`));
    }),
  );
  worker.postMessage({ highs, job });
  return { endpoint: worker, failure, terminate: () => worker.terminate() };
}

/** Aborting the signal ends the solve at once, even while the solver is still on its way. */
export async function solveInWorkers(
  instance: Instance,
  options: SolveOptions & { signal: AbortSignal },
): Promise<Plan> {
  const { signal } = options;
  const stopped = new Promise<undefined>((resolve) => signal.addEventListener("abort", () => resolve(undefined)));
  const runtime = signal.aborted ? undefined : await Promise.race([loadRuntime(), stopped]);
  // A solve that is stopped already opens no lane.
  const openLane = (): LaneHandle => remoteLane(startWorker(runtime!, "lane"));
  return solveOn({ cores: navigator.hardwareConcurrency || 1, openLane }, instance, options);
}
