import { InputError } from "../../model/input-error.ts";
import type { MirplibInstance } from "../../model/mirplib.ts";
import { requireMethod, type Settings } from "../options.ts";
import { networkOf } from "./network.ts";
import { searchProblem, treeProblem } from "./reach.ts";

export function refuseForMirplib(instance: MirplibInstance, { method, decomposition }: Settings): void {
  requireMethod(method, "MIRPLib's problem", ["auto", "branch-and-price", "search"]);
  if (decomposition !== "ships" && method !== "search") {
    const cause = `MIRPLib's ships have no compartments, so "${decomposition}" does not apply. Use "ships".`;
    throw new InputError({ place: "decomposition", cause });
  }
  const network = networkOf(instance);
  const size = searchProblem(network);
  if (size) throw new InputError({ place: "horizon", cause: `no method can take ${size}. Use a shorter horizon.` });
  const feature = method === "branch-and-price" && treeProblem(network);
  if (feature) requireMethod(method, feature, ["auto", "search"]);
}
