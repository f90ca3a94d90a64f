/** An instance of the MIRPLib benchmark's problem, from either of its layouts. docs/mirplib.md gives the rules. */
export interface MirplibInstance {
  format: "ullage/1";
  kind: "mirplib";
  name?: string;
  /** Group 1 splits cargoes between ports and periods. Group 2 moves full cargoes. */
  group: 1 | 2;
  /** Periods run from 0 to `horizon` − 1. */
  horizon: number;
  /** The horizon that the reader picked because neither the files nor the user named one. */
  assumedHorizon?: number;
  hoursPerPeriod: number;
  spotPrice: number;
  spotDiscount: number;
  /** Group 1: the most spot trade at a port in a period, as a multiple of that period's rate. */
  spotPeriodLimit: number;
  /** Group 1: the most spot trade at a port in all, as a multiple of the first period's rate. */
  spotTotalLimit: number;
  /** Group 1: working in period t costs t times this. */
  attemptCost: number;
  /** Earned for each period that is left when a ship leaves the plan. */
  earlyReward: number;
  ports: MirplibPort[];
  classes: ShipClass[];
  ships: MirplibShip[];
}

export interface MirplibPort {
  id: string;
  type: "loading" | "discharge";
  region: number;
  /** In km, on a plane. */
  x: number;
  y: number;
  fee: number;
  berths: number;
  /** Group 1: the least and the most that a ship moves in a period in which it works. */
  minAmount: number;
  maxAmount: number;
  capacity: number;
  stock: number;
  /** Production or consumption by period. It may run past the horizon. */
  rates: number[];
  /** Group 1: what a unit discharged earns, by period. */
  revenue?: number[];
}

export interface ShipClass {
  id: string;
  capacity: number;
  /** In knots. */
  speed: number;
  costPerKm: number;
  /** The share of the cost saved from a discharge to a loading port. */
  emptyDiscount: number;
}

export interface MirplibShip {
  id: string;
  class: string;
  load: number;
  port: string;
  firstPeriod: number;
}

export interface MirplibCall {
  port: string;
  /** The periods of arrival and of departure. */
  start: number;
  end: number;
  operations: { period: number; quantity: number }[];
}

export interface SpotTrade {
  port: string;
  period: number;
  quantity: number;
}

/** The decisions in a MIRPLib plan. */
export interface MirplibSchedule {
  horizon: number;
  ships: { id: string; calls: MirplibCall[] }[];
  spot: SpotTrade[];
}
