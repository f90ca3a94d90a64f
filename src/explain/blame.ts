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

/** Where the plan that was found goes past the limit. One for other holds or other ships cannot be replayed. */
function whereBroken(instance: Voyaging, plan: Plan, lifted: readonly Lifting<Voyaging>[]): Partial<Cause> {
  if (lifted.some(({ limit }) => limit === "compartments" || limit === "fleet")) return {};
  const [first] = replayPlan(instance, plan).violations;
  if (!first) return {};
  const { message, port, product, order, day, amount } = first;
  return { message: ` That plan first breaks the limit here: ${message}`, port, product, order, day, amount };
}

export async function blameLimits(solve: Solver, given: Voyaging, options: BlameOptions = {}): Promise<Cause[]> {
  const { locks, timeLimit = 20, signal, iterations, onCause } = options;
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
      const plan = await anyPlan(solve, relaxed, { timeLimit: share, iterations, signal });
      if (!plan) continue;
      const { message: where = "", ...place } = whereBroken(instance, plan, lifted);
      const blamed =
        lifted.length > 1
          ? "Several limits stand in the way together"
          : `${lifted[0].name} are ${causes.length > 0 ? "a limit too" : "the limit"}`;
      const message = `${blamed}. There is a plan if ${listed(lifted.map((kind) => kind.lifted))}.${where}`;
      causes.push({ type: "limit", message, limits: lifted.map(({ limit }) => limit), ...place });
      onCause?.(causes[causes.length - 1]);
    }
    if (causes.length > 0) break;
  }
  return causes;
}
