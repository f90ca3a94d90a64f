/** A solver worker. Its first message is HiGHS, which the page compiles once for all its workers. */
import { expose } from "comlink";
import type { InitOptions } from "highs";
import { loadLpSolver } from "../../src/lp/highs.ts";
import { Lane } from "../../src/solve/run/lane.ts";
import { serveLane } from "../../src/solve/run/remote.ts";
import { traceLesson } from "../../src/teach/trace.ts";

function start({ data: { highs, job } }: MessageEvent<{ highs: WebAssembly.Module; job: "lane" | "lesson" }>): void {
  // HiGHS ignores its documented options for this, and leaves out of its types the one that works.
  const instantiateWasm = (imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void): void =>
    receive(new WebAssembly.Instance(highs, imports));
  loadLpSolver({ instantiateWasm } as InitOptions).catch(reportError);
  if (job === "lesson") expose(traceLesson, self);
  else serveLane(new Lane(), self);
}

addEventListener("message", start, { once: true });
