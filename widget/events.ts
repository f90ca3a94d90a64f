import type { Replay } from "../src/check/replay.ts";
import type { InputProblem } from "../src/model/input-error.ts";
import type { Instance } from "../src/model/instance.ts";
import type { Plan } from "../src/model/plan.ts";
import type { Progress } from "../src/solve/options.ts";
import type { PlanSource } from "./work.ts";

/** The `detail` of each event that the planner fires. */
export interface PlannerEvents {
  /** `example` is the id of a built-in example, if the instance is one. */
  "ullage-load": { instance: Instance; example?: string };
  /** The user has edited the data or the calls. The plan has been checked again. */
  "ullage-change": { instance: Instance; plan?: Plan; replay: Replay };
  /** The tables have errors, and `draft` is what they hold. It is left out once they have none. */
  "ullage-draft": { draft?: unknown };
  "ullage-progress": Progress;
  "ullage-plan": { plan: Plan; source: PlanSource; replay: Replay };
  /** `fragment` is that of a link to the step. It is empty, with no lesson or step, once the lessons are left. */
  "ullage-lesson": { lesson?: string; step?: number; fragment: string };
  "ullage-error": { message: string; problems: readonly InputProblem[]; error: unknown };
}

export type Emit = <Name extends keyof PlannerEvents>(name: Name, detail: PlannerEvents[Name]) => void;

type CustomEvents = { [Name in keyof PlannerEvents]: CustomEvent<PlannerEvents[Name]> };

declare global {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- merging needs an interface
  interface GlobalEventHandlersEventMap extends CustomEvents {}
}
