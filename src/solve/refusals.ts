/** What a method cannot honour. This runs in the caller's thread before any worker starts, so it loads no solver. */
import type { Instance } from "../model/instance.ts";
import { refuseForCargo } from "./cargo/refusals.ts";
import { refuseForDelays } from "./delays/refusals.ts";
import { refuseForMirplib } from "./mirplib/refusals.ts";
import type { Settings } from "./options.ts";
import { refuseForStock } from "./stock/refusals.ts";
import { refuseForTree } from "./tree/refusals.ts";

/** Throws an `InputError` that names the feature, and the methods that can honour it. */
export function refuseUnsupported(instance: Instance, settings: Settings): void {
  if (instance.kind === "mirplib") return refuseForMirplib(instance, settings);
  if (instance.kind === "cargo") return refuseForCargo(instance, settings);
  const refuse = instance.demandTree ? refuseForTree : instance.delays ? refuseForDelays : refuseForStock;
  refuse(instance, settings);
}
