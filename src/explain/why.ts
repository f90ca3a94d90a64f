import { parseInstance, parsePlan } from "../io/read.ts";
import type { Instance } from "../model/instance.ts";
import type { Plan } from "../model/plan.ts";
import { solve } from "../solve/solve.ts";
import { blameLimits, type BlameOptions } from "./blame.ts";
import type { Cause } from "./cause.ts";
import { evidentCauses, shortages } from "./causes.ts";

export type { Cause, Limit } from "./cause.ts";

export interface WhyOptions extends Omit<BlameOptions, "onCause" | "proved"> {
  /** The answer with no calls. Its `nearest` plan tells which tanks fall short. */
  plan?: Plan;
}

/**
 * Says why an instance has no plan. Where no cause is evident, it solves again with each kind of limit lifted, in the
 * caller's thread. It has nothing to say of MIRPLib instances.
 */
export async function whyNoPlan(source: Instance, { plan, ...options }: WhyOptions = {}): Promise<Cause[]> {
  const instance = parseInstance(source);
  if (instance.kind === "mirplib") return [];
  const evident = evidentCauses(instance);
  const causes =
    evident.length > 0
      ? evident
      : await blameLimits(solve, instance, { ...options, proved: plan?.status === "infeasible" });
  return [...causes, ...(plan ? shortages(instance, parsePlan(plan, instance)) : [])];
}
