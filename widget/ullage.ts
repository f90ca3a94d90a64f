/** The package's entry: registers `<ullage-planner>`. */
import { define } from "./define.ts";
import { UllagePlanner } from "./planner.ts";

define("ullage-planner")(UllagePlanner);

export { UllagePlanner };
export type { Instance, Method, Plan, Progress, Replay, SolveOptions, Violation } from "../src/core.ts";
export type { PlannerEvents } from "./events.ts";
export type { PlanSource, Work } from "./work.ts";

declare global {
  interface HTMLElementTagNameMap {
    "ullage-planner": UllagePlanner;
  }
}
