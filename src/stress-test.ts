import { replayPlan } from "./check/check.ts";
import type { StressReport } from "./check/delays/findings.ts";
import { assumedDelays, SCENARIOS, stress } from "./check/delays/stress.ts";
import { parseInstance, parsePlan } from "./io/read.ts";
import type { Delays } from "./model/delays.ts";
import { InputError } from "./model/input-error.ts";
import type { Instance } from "./model/instance.ts";
import type { Plan } from "./model/plan.ts";
import type { StockInstance } from "./model/stock.ts";
import { finish } from "./solve/task.ts";

export interface StressOptions {
  /** Default: the instance's own, or else the usual ones of docs/delays.md. */
  delays?: Omit<Delays, "shortageCost">;
  /** Default 1,000. */
  scenarios?: number;
  /** Default 1. */
  seed?: number;
  /** For a demand tree, the scenario to test. Default: the likeliest. */
  leaf?: string;
}

const MOST_SCENARIOS = 20_000;

function refuse(place: string, cause: string): never {
  throw new InputError({ place, cause });
}

/** Replays a stock plan under scenarios of delay. Throws an `InputError` on bad input, or if the plan breaks a rule. */
export function stressTest(source: Instance, plan: Plan, options: StressOptions = {}): StressReport {
  const instance = parseInstance(source);
  if (instance.kind === "mirplib" || instance.kind === "cargo")
    refuse("kind", `the stress test is for stock plans, and not for "${instance.kind}".`);
  const { scenarios = SCENARIOS, seed = 1 } = options;
  if (!Number.isInteger(scenarios) || scenarios < 1 || scenarios > MOST_SCENARIOS)
    refuse("scenarios", `must be a whole number from 1 to ${MOST_SCENARIOS}.`);
  if (!Number.isInteger(seed)) refuse("seed", "must be a whole number.");
  const assumed = options.delays
    ? (parseInstance({
        ...instance,
        demandTree: undefined,
        delays: { shortageCost: 0, ...options.delays },
      }) as StockInstance)
    : instance;

  const replay = replayPlan(instance, parsePlan(plan, instance));
  if (replay.violations.length > 0)
    refuse("plan", `it breaks a rule even with no delay. ${replay.violations[0].message}`);
  const { leaf = replay.tree?.likeliest } = options;
  const played = leaf === undefined ? replay : replay.tree?.scenarios.find(({ id }) => id === leaf);
  if (!played) refuse("leaf", `the instance has no demand tree with a leaf "${leaf}".`);
  return finish(stress(instance, played, { delays: assumedDelays(assumed), scenarios, seed, leaf }));
}
