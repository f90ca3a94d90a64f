import type { Instance } from "../model/instance.ts";
import { mirplibTasks } from "./mirplib/tasks.ts";
import type { Settings } from "./options.ts";
import { stockTasks } from "./stock/tasks.ts";
import type { Task } from "./task.ts";

/** The tasks that one worker runs by turns, for the method and the kind of instance. */
export function tasksFor(instance: Instance, settings: Settings, lane: number): Task[] {
  return instance.kind === "mirplib" ? mirplibTasks(instance, settings, lane) : stockTasks(instance, settings, lane);
}
