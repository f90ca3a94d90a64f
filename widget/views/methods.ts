import type { Instance } from "../../src/model/instance.ts";
import type { Method } from "../../src/solve/options.ts";

/** The methods for this kind of instance. One of them may still refuse it for its size, and then says so. */
export function methodsFor(instance: Instance, locked: boolean): Method[] {
  if (locked || ("demandTree" in instance && instance.demandTree && instance.products.length > 1))
    return ["auto", "search"];
  if (instance.kind === "mirplib") return ["auto", "branch-and-price", "search"];
  if (instance.kind === "cargo") return ["auto", "branch-and-price", "path-flow", "search"];
  if (instance.demandTree) return ["auto", "branch-and-price", "search"];
  if (instance.delays) return ["auto", "l-shaped", "search"];
  return ["auto", "branch-and-price", "search", "arc-flow", "rolling-horizon"];
}
