import type { MirplibSchedule } from "./mirplib.ts";

export type Status = "optimal" | "feasible" | "infeasible" | "unknown";

export type Stats = Record<string, unknown>;

/** What every plan says about itself, whatever the kind of instance. */
export interface PlanSummary {
  format: "ullage-plan/1";
  status: Status;
  cost?: number;
  /** No plan for the instance, as stated, costs less. */
  bound?: number;
  method: string;
  seconds: number;
  stats: Stats;
  /** Where no plan was found: the calls with the least shortage. They break the rules. */
  nearest?: StockSchedule;
}

export interface Operation {
  product: string;
  quantity: number;
  compartment?: string;
}

export interface Call {
  port: string;
  /** Cargo instances: the order that the call serves. */
  order?: string;
  /** Demand trees: the node whose period holds the call. */
  node?: string;
  /** When the ship leaves its previous port for this one. */
  depart?: number;
  arrive?: number;
  start: number;
  end?: number;
  operations: Operation[];
}

/** The decisions in a stock or cargo plan. */
export interface StockSchedule {
  ships: { id: string; calls: Call[] }[];
}

/** The decisions in a plan for a demand tree: one schedule for each leaf. */
export interface TreeSchedule {
  scenarios: ({ id: string } & StockSchedule)[];
}

/** The decisions in a plan of any kind. */
export type Schedule = StockSchedule | TreeSchedule | MirplibSchedule;

/** A solver's answer. It has no calls when the status is `infeasible` or `unknown`. */
export type Plan = StockPlan | MirplibPlan;
export type StockPlan = PlanSummary & Partial<StockSchedule & TreeSchedule>;
export type MirplibPlan = PlanSummary & Partial<MirplibSchedule> & { scenarios?: undefined };

/** Whether the plan says what the ships do, as `ships` or as `scenarios`. */
export function hasCalls(plan: Plan | undefined): plan is Plan & Schedule {
  return (plan?.ships ?? plan?.scenarios) !== undefined;
}

/** The plan's calls without what was said of them for other data. */
export function withoutClaims(plan: Plan): Plan {
  const bare: Plan = { ...plan, status: "unknown", stats: {} };
  for (const claim of ["cost", "bound", "nearest"] as const) delete bare[claim];
  return bare;
}
