import type { Delays } from "../../model/delays.ts";
import type { Series } from "../replay.ts";

export interface DelayFindings {
  /** The plan's cost with no delay. The replay's `cost` is the sum of this and the next. */
  ownCost: number;
  expectedShortageCost: number;
  /** Whether every scenario was played, as it is where no call can meet congestion. */
  exact: boolean;
  scenarios: number;
  /** Of the expected cost. 0 if it is exact. */
  standardError: number;
}

/** A call of the plan, with its planned start. */
export interface CallName {
  ship: string;
  port: string;
  start: number;
}

/** How a plan fares under delays. */
export interface StressReport {
  scenarios: number;
  /** What the scenarios were drawn from. */
  delays: Omit<Delays, "shortageCost">;
  /** The share of scenarios in which some delivery finds its tank under the minimum. */
  chance: number;
  /** One for each of the replay's `tanks`, in their order. */
  tanks: TankRisk[];
  /** The call whose own delay, at sea and in the queue, accounts for the largest `share` of all shortages. */
  blame?: CallName & { share: number };
}

export interface TankRisk {
  port: string;
  product: string;
  role: "supply" | "demand";
  /** The share of scenarios in which a call finds it under its minimum, or a supply tank over its maximum. */
  chance: number;
  /** By how much at the worst moment, on average over those scenarios. */
  depth: number;
  /** The call that most often comes too late for it. */
  lateCall?: CallName;
  /** At each moment, one scenario in twenty is below `low` and one above `high`. */
  low: Series;
  high: Series;
}
