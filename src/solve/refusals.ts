/** What a method cannot honour. This runs in the caller's thread before any worker starts, so it loads no solver. */
import { InputError } from "../model/input-error.ts";
import type { Instance } from "../model/instance.ts";
import { routeTableProblem } from "./mirplib/grid.ts";
import { networkOf } from "./mirplib/network.ts";
import type { Settings } from "./options.ts";

/** Throws an `InputError` that names the feature, and the methods that can honour it. */
export function refuseUnsupported(instance: Instance, { method, decomposition }: Settings): void {
  if (instance.kind !== "mirplib" || method === "search") return;
  if (decomposition !== "ships")
    throw new InputError({
      place: "decomposition",
      cause: `MIRPLib's ships have no compartments, so "${decomposition}" does not apply. Use "ships".`,
    });
  const feature = method === "branch-and-price" && routeTableProblem(networkOf(instance));
  if (feature)
    throw new InputError({
      place: "method",
      cause: `branch-and-price cannot price split cargoes for ${feature}. Use auto or search.`,
    });
}
