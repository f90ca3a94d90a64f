import type { InstanceBase, Place, Vessel } from "./base.ts";
import type { Delays } from "./delays.ts";
import type { DemandNode } from "./demand-tree.ts";

/** A stock planning instance, with every default filled in. docs/format.md gives the rules. */
export interface StockInstance extends InstanceBase {
  kind?: "stock";
  counting?: "continuous" | "daily";
  ports: Port[];
  ships: Ship[];
  demandTree?: DemandNode[];
  delays?: Delays;
}

/** When a call may start, in clock hours. Work past `close` costs `overtimeCost` an hour. */
export interface Hours {
  open: number;
  close: number;
  overtimeCost: number;
  closedDays: number[];
}

export interface Port extends Place {
  gap: number;
  maxCalls?: number;
  slots?: [from: number, until: number][];
  pumping: "sequential" | "parallel";
  hours?: Hours;
  tanks: Tank[];
}

export interface Tank {
  product: string;
  role: "supply" | "demand";
  /** Left out for an unlimited source. */
  stock?: number;
  rate: number | number[];
  min: number;
  max?: number;
  endMin?: number;
  pumpRate?: number;
  setupTime: number;
  setupCost: number;
  unitCost: number;
  minLot: number;
  maxLot?: number;
}

export interface Cargo {
  product: string;
  quantity: number;
}

export interface Compartment {
  id: string;
  capacity: number;
  products?: string[];
  load?: Cargo;
}

/** A ship has either `compartments`, or one pooled hold given by `capacity` and `load`. */
export interface Ship extends Vessel {
  compartments?: Compartment[];
  capacity?: number;
  load?: Cargo[];
}
