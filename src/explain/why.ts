import { parseInstance, parsePlan } from "../io/read.ts";
import type { Instance } from "../model/instance.ts";
import { hasCalls, type Plan } from "../model/plan.ts";
import { parseLocks } from "../solve/locks.ts";
import { settingsOf } from "../solve/options.ts";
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
 * caller's thread. It has nothing to say of MIRPLib instances. Rejects with an `InputError` on bad input.
 */
export async function whyNoPlan(source: Instance, options: WhyOptions = {}): Promise<Cause[]> {
  const instance = parseInstance(source);
  const { timeLimit, iterations, signal } = options;
  // The solves below take a refusal to mean that a limit cannot be lifted, so bad options are refused here.
  settingsOf({ timeLimit, iterations }, 1);
  const locks = options.locks && parseLocks(options.locks, instance, "auto");
  const plan = options.plan && parsePlan(options.plan, instance);
  if (instance.kind === "mirplib") return [];
  const proved = plan && !hasCalls(plan) ? plan.status === "infeasible" : undefined;
  const evident = evidentCauses(instance);
  const causes =
    evident.length > 0 ? evident : await blameLimits(solve, instance, { timeLimit, iterations, signal, locks, proved });
  return [...causes, ...(plan ? shortages(instance, plan) : [])];
}
