import type { CargoInstance } from "../../model/cargo.ts";
import type { Settings } from "../options.ts";
import type { Task } from "../task.ts";

export const cargoTasks: (instance: CargoInstance, settings: Settings, lane: number) => Task[] = () => [];
