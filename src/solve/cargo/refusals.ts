import type { CargoInstance } from "../../model/cargo.ts";
import { InputError } from "../../model/input-error.ts";
import { requireMethod, type Settings } from "../options.ts";

export function refuseForCargo(_: CargoInstance, { method, decomposition }: Settings): void {
  requireMethod(method, "cargo orders", ["auto", "branch-and-price", "search", "path-flow"]);
  if (decomposition !== "ships" && method === "branch-and-price") {
    const cause = `with cargo orders a ship has one hold, so "${decomposition}" does not apply. Use "ships".`;
    throw new InputError({ place: "decomposition", cause });
  }
}
