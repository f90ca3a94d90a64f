/** Finds the kind of limit that is to blame, by solving again with each kind lifted. */
import { replayPlan } from "../check/check.ts";
import type { Voyaging } from "../model/distances.ts";
import { InputError } from "../model/input-error.ts";
import { hasCalls, type Plan } from "../model/plan.ts";
import type { SolveOptions } from "../solve/options.ts";
import { type Cause, listed } from "./cause.ts";
import { CARGO_LIMITS, type Lifting, STOCK_LIMITS, twiceTheFleet } from "./limits.ts";

export type Solver = (instance: Voyaging, options: SolveOptions & { signal: AbortSignal }) => Promise<Plan>;

export interface BlameOptions extends Pick<SolveOptions, "locks" | "iterations" | "signal"> {
  /** For all the solves together, in seconds. Default 20. */
  timeLimit?: number;
  /** Whether it is proved that there is no plan. Left out where no solve has tried, so that one does first. */
  proved?: boolean;
  /** Called with each cause as it is found. */
  onCause?(cause: Cause): void;
}

/** Any plan will do, so a solve stops at its first. */
async function anyPlan(solve: Solver, instance: Voyaging, options: SolveOptions): Promise<Plan | undefined> {
  const found = new AbortController();
  const signal = AbortSignal.any([found.signal, ...(options.signal ? [options.signal] : [])]);
  try {
    const plan = await solve(instance, {
      ...options,
      workers: 1,
      signal,
      onProgress: ({ plan }) => hasCalls(plan) && found.abort(),
    });
    return hasCalls(plan) ? plan : undefined;
  } catch (error) {
    // Lifting a limit may call for a distance that nobody has listed.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

const moreTime = (): Cause => ({
  type: "time",
  message: "There is a plan that keeps every rule. Solve again with a longer time limit.",
});

/** What a plan that was found with limits lifted says about them. `verb` is how sure that is. */
function causeFrom(instance: Voyaging, plan: Plan, lifted: readonly Lifting<Voyaging>[], verb: string): Cause {
  if (lifted.length === 0) return moreTime();
  const limits = lifted.map(({ limit }) => limit);
  const name = lifted.length > 1 ? "Several rules together" : lifted[0].name;
  const message = `${name} ${verb}. There is a plan if ${listed(lifted.map((kind) => kind.lifted))}.`;
  // A plan for other holds or other ships cannot be replayed.
  if (limits.some((limit) => ["locks", "compartments", "fleet"].includes(limit)))
    return { type: "limit", message, limits };
  const [first] = replayPlan(instance, plan).violations;
  if (!first) return moreTime();
  const { port, product, order, day, amount } = first;
  return {
    type: "limit",
    message: `${message} That plan first breaks a rule here: ${first.message}`,
    limits,
    port,
    product,
    order,
    day,
    amount,
  };
}

export async function blameLimits(solve: Solver, given: Voyaging, options: BlameOptions = {}): Promise<Cause[]> {
  const { locks, timeLimit = 20, signal, iterations, proved, onCause } = options;
  // Delays change a plan's cost, but not whether it keeps the rules.
  const instance = given.kind === "cargo" ? given : { ...given, delays: undefined };
  const kinds = (instance.kind === "cargo" ? CARGO_LIMITS : STOCK_LIMITS) as Lifting<Voyaging>[];
  const present = kinds.filter(({ lift }) => JSON.stringify(lift(instance)) !== JSON.stringify(instance));
  const unlock: Lifting<Voyaging> = {
    limit: "locks",
    name: "The locks",
    lifted: "no call is locked",
    lift: (same) => same,
  };
  const rounds = [
    proved === undefined ? [[]] : [],
    locks ? [[unlock]] : [],
    present.map((kind) => [kind]),
    [[twiceTheFleet()]],
    present.length > 1 ? [present] : [],
  ];
  const deadline = Date.now() + 1000 * timeLimit;
  let left = rounds.flat().length;
  const causes: Cause[] = [];
  for (const round of rounds) {
    for (const lifted of round) {
      const share = (deadline - Date.now()) / 1000 / left--;
      if (signal?.aborted || share <= 0) return causes;
      const relaxed = lifted.reduce((sofar: Voyaging, { lift }) => lift(sofar), instance);
      const kept = lifted.length === 0 ? locks : undefined;
      const plan = await anyPlan(solve, relaxed, { timeLimit: share, iterations, signal, locks: kept });
      if (!plan) continue;
      const verb = `${proved ? "are" : "may be"} ${causes.length > 0 ? "a limit too" : "the limit"}`;
      const cause = causeFrom(instance, plan, lifted, verb);
      causes.push(cause);
      onCause?.(cause);
      if (cause.type === "time") return [cause];
    }
    if (causes.length > 0) break;
  }
  return causes;
}
