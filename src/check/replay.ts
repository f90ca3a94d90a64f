import type { Hours } from "../model/stock.ts";
import type { CargoFindings, CargoViolationType } from "./cargo/findings.ts";
import type { DelayFindings } from "./delays/findings.ts";
import type { TreeFindings, TreeViolationType } from "./tree/findings.ts";

export type * from "./cargo/findings.ts";
export type * from "./delays/findings.ts";
export type * from "./tree/findings.ts";

/** What the checker makes of a plan. The views draw this alone, so it is the same for every kind of instance. */
export interface Replay {
  cost: number;
  /** Empty when the plan keeps every rule. In order of time. */
  violations: Violation[];
  /** The parts of `cost`, under names that a planner knows. */
  costs: { label: string; amount: number }[];
  horizon: number;
  /** Period t runs from time t to t + 1, so work in period 6 has `start` 6 and `end` 7. */
  units: { time: "day" | "period"; distance: "nm" | "km"; quantity?: string; money?: string };
  startDate?: string;
  products: string[];
  /** A port has `lat` and `lon`, or plane coordinates `x` and `y`, or neither. */
  ports: { id: string; lat?: number; lon?: number; x?: number; y?: number; hours?: Hours }[];
  /** Every ship of the instance, used or not. */
  ships: ShipTimeline[];
  /** Every tank but the unlimited sources. */
  tanks: TankTimeline[];
  /** Cargo instances only. */
  cargo?: CargoFindings;
  /** Demand trees only. `ships` and `tanks` are then the likeliest scenario's, and the costs are expected ones. */
  tree?: TreeFindings;
  /** Instances with delays only. The timelines are those with no delay. */
  delays?: DelayFindings;
}

export type ViolationType =
  | "unknown-name"
  | "repeated-ship"
  | "port-not-allowed"
  | "empty-call"
  | "no-tank"
  | "negative-quantity"
  | "below-min-lot"
  | "above-max-lot"
  | "too-early"
  | "wrong-time"
  | "past-horizon"
  | "berth-conflict"
  | "too-many-calls"
  | "outside-slots"
  | "product-not-allowed"
  | "mixed-products"
  | "not-aboard"
  | "over-capacity"
  | "below-min"
  | "above-max"
  | "below-end-min"
  | "port-closed"
  | "second-call-of-day"
  | CargoViolationType
  | TreeViolationType
  // The rest are MIRPLib's alone.
  | "wrong-start"
  | "leg-not-allowed"
  | "shared-leg"
  | "not-full"
  | "not-empty"
  | "above-spot-limit"
  | "above-spot-total";

/** A broken rule. A tank is named by `port` and `product`. */
export interface Violation {
  type: ViolationType;
  message: string;
  day: number;
  /** By how much the rule is missed: days, a quantity or a number of calls. 0 where no size applies. */
  amount: number;
  ship?: string;
  compartment?: string;
  port?: string;
  product?: string;
  order?: string;
  scenario?: string;
}

/** A quantity over time, straight between its points, from 0 to the horizon. Two points at one time are a jump. */
export type Series = [time: number, quantity: number][];

export interface ShipTimeline {
  id: string;
  start: { port: string; time: number };
  calls: CallTimeline[];
  /** One for each compartment, or a single one with no `id` for a pooled hold. */
  holds: HoldTimeline[];
}

/** The ship waits at `from` until `depart`, sails until `arrive`, waits until `start` and works until `end`. */
export interface CallTimeline {
  port: string;
  order?: string;
  node?: string;
  from: string;
  distance: number;
  depart: number;
  arrive: number;
  start: number;
  end: number;
  /** When work past closing time begins, if there is any. */
  overtimeFrom?: number;
  operations: {
    product: string;
    type: "load" | "discharge";
    quantity: number;
    compartment?: string;
    /** MIRPLib: a call has one operation for each period in which it works. */
    period?: number;
  }[];
  /** The call and the leg that leads to it. */
  cost: number;
}

export interface HoldTimeline {
  id?: string;
  capacity: number;
  /** One series for each product that is ever in the hold. */
  cargo: { product: string; series: Series }[];
}

export interface TankTimeline {
  port: string;
  product: string;
  role: "supply" | "demand";
  min: number;
  max?: number;
  endMin?: number;
  series: Series;
  /** MIRPLib: what is sold from a supply tank, or bought for a demand tank, on the spot market. */
  spot?: { period: number; quantity: number }[];
}

/** A figure as it appears in a violation's message. */
export function shown(value: number): string {
  return String(Number(value.toFixed(Math.abs(value) < 0.1 ? 4 : 2)));
}
