/** What a method cannot honour. This runs in the caller's thread before any worker starts, so it loads no solver. */
import { InputError } from "../model/input-error.ts";
import type { Instance } from "../model/instance.ts";
import { networkOf } from "./mirplib/network.ts";
import { searchProblem, treeProblem } from "./mirplib/reach.ts";
import type { Settings } from "./options.ts";
import { refuseOversize } from "./stock/compact/size.ts";
import { problemOf } from "./stock/problem.ts";

/** Throws an `InputError` that names the feature, and the methods that can honour it. */
export function refuseUnsupported(instance: Instance, { method, decomposition }: Settings): void {
  if (instance.kind !== "mirplib") return method === "arc-flow" ? refuseOversize(problemOf(instance)) : undefined;
  const refusal = (place: string, cause: string): InputError => new InputError({ place, cause });
  if (method === "arc-flow")
    throw refusal("method", "arc-flow has no model of MIRPLib's problem. Use auto, branch-and-price or search.");
  if (decomposition !== "ships" && method !== "search")
    throw refusal(
      "decomposition",
      `MIRPLib's ships have no compartments, so "${decomposition}" does not apply. Use "ships".`,
    );
  const network = networkOf(instance);
  const size = searchProblem(network);
  if (size) throw refusal("horizon", `no method can take ${size}. Use a shorter horizon.`);
  const feature = method === "branch-and-price" && treeProblem(network);
  if (feature) throw refusal("method", `branch-and-price cannot take ${feature}. Use auto or search.`);
}
