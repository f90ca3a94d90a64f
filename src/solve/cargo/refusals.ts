import type { CargoInstance } from "../../model/cargo.ts";
import type { Settings } from "../options.ts";

export const refuseForCargo: (instance: CargoInstance, settings: Settings) => void = () => {};
