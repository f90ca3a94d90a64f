/** A solver worker. Its first message is HiGHS, which the page compiles once for all its workers. */
import type { InitOptions } from "highs";
import { loadLpSolver } from "../../src/lp/highs.ts";
import { Lane } from "../../src/solve/run/lane.ts";
import { serveLane } from "../../src/solve/run/remote.ts";

function start({ data: highs }: MessageEvent<WebAssembly.Module>): void {
  // HiGHS ignores its documented options for this, and leaves out of its types the one that works.
  const instantiateWasm = (imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void): void =>
    receive(new WebAssembly.Instance(highs, imports));
  loadLpSolver({ instantiateWasm } as InitOptions).catch(reportError);
  serveLane(new Lane(), self);
}

addEventListener("message", start, { once: true });
