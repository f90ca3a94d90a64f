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
}

export interface Operation {
  product: string;
  quantity: number;
  compartment?: string;
}

export interface Call {
  port: string;
  /** When the ship leaves its previous port for this one. */
  depart?: number;
  arrive?: number;
  start: number;
  end?: number;
  operations: Operation[];
}

/** The decisions in a stock plan. */
export interface StockSchedule {
  ships: { id: string; calls: Call[] }[];
}

/** The decisions in a plan of any kind. */
export type Schedule = StockSchedule | MirplibSchedule;

/** A solver's answer. It has no `ships` when the status is `infeasible` or `unknown`. */
export type Plan = StockPlan | MirplibPlan;
export type StockPlan = PlanSummary & Partial<StockSchedule>;
export type MirplibPlan = PlanSummary & Partial<MirplibSchedule>;
