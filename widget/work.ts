/** An instance with its plan: what the planner shows, stores and shares. */
import { parseInstance, parsePlan } from "../src/io/read.ts";
import { WORK_FORMAT } from "../src/io/work.ts";
import type { Instance } from "../src/model/instance.ts";
import { hasCalls, type Plan, type Schedule } from "../src/model/plan.ts";

/**
 * Only the `solver` here has proved what its plan says about status and bound. A `link`, a `file` or the `host` merely
 * claims it. A `stale` plan was made before the data changed, and one by `hand` was edited here.
 */
export type PlanSource = "solver" | "link" | "file" | "host" | "stale" | "hand";

export interface Work {
  instance: Instance;
  plan?: Plan;
  planSource?: PlanSource;
  /** The id of the built-in example that this is, until it has a plan. */
  example?: string;
}

/** Validates an instance and, if there is one, its plan. Throws an `InputError`. */
export function parseWork(data: { instance?: unknown; plan?: unknown }, planSource: PlanSource): Work {
  const instance = parseInstance(data.instance);
  return data.plan ? { instance, plan: parsePlan(data.plan, instance), planSource } : { instance };
}

/** The calls that are drawn: the plan's, or where there is none those with the least shortage. */
export const shownCalls = ({ plan }: Work): Schedule | undefined => (hasCalls(plan) ? plan : plan?.nearest);

export const nameOf = ({ instance }: Work): string =>
  instance.name?.trim() || (instance.kind === "mirplib" ? "MIRPLib instance" : "Untitled");

/** The data of a file that holds both the instance and its plan. */
export const workDocument = ({ instance, plan }: Work): object => ({ format: WORK_FORMAT, instance, plan });
