import type { Instance } from "../model/instance.ts";
import { cargoTasks } from "./cargo/tasks.ts";
import { delaysTasks } from "./delays/tasks.ts";
import { mirplibTasks } from "./mirplib/tasks.ts";
import type { Settings } from "./options.ts";
import { stockTasks } from "./stock/tasks.ts";
import type { Task } from "./task.ts";
import { treeTasks } from "./tree/tasks.ts";

/** The tasks that one worker runs by turns, for the method and the kind of instance. */
export function tasksFor(instance: Instance, settings: Settings, lane: number): Task[] {
  if (instance.kind === "mirplib") return mirplibTasks(instance, settings, lane);
  if (instance.kind === "cargo") return cargoTasks(instance, settings, lane);
  const tasks = instance.demandTree ? treeTasks : instance.delays ? delaysTasks : stockTasks;
  return tasks(instance, settings, lane);
}
