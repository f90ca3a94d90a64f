import type { Problem } from "../problem.ts";

/**
 * A broken rule: a tank that ships fell behind (`short`), a call that is too `late` for the horizon, a slot or its
 * lock, one call too many at a port (`surplus`), or a locked call that cannot move its `lot`.
 */
export type Fault = "short" | "late" | "surplus" | "lot";

/** Plain arrays take less of the cache than typed ones. Each is made so that its kind of element never changes. */
export const fractions = (length: number): number[] => Array<number>(length).fill(0.5).fill(0);
const wholes = (length: number): number[] => Array<number>(length).fill(0);

/** How a call went, and how it left its ship and its port. These are reused, so that the hot loop allocates none. */
export class Outcome {
  start = 0;
  end = 0;
  /** Set-ups, cargo handling and overtime. */
  cost = 0;
  /** The port's calls so far, if it limits them, and its next free slot. */
  calls = 0;
  slot = 0;
  /** By tank of the port: this call's lot, what limited it, and all that ships have moved so far. */
  readonly lots: number[];
  readonly limits: number[];
  readonly moved: number[];
  /** By product, what is aboard. */
  readonly cargo: number[];
  /** By hold, if products compete for the ship's holds. An empty one's product is −1. */
  readonly product: number[];
  readonly quantity: number[];

  /** The faults, weighted. */
  violation = 0;
  /** The faults added up, in days of shortage or lateness. The other fields describe the earliest. */
  days = 0;
  /** Whether any is of another kind than `short`. */
  grave = false;
  fault: Fault = "short";
  /** The tank's position at the port. */
  faultyTank = 0;
  faultTime = 0;
  /** A quantity, or for `late` days. */
  faultAmount = 0;

  constructor({ products }: Problem, holds: number) {
    this.lots = fractions(products);
    this.limits = wholes(products);
    this.moved = fractions(products);
    this.cargo = fractions(products);
    this.product = wholes(holds);
    this.quantity = fractions(holds);
  }

  /** Even the least fault counts for a little, so that the search does not settle just outside the rules. */
  record(fault: Fault, tank: number, time: number, amount: number, days: number): void {
    this.grave = fault !== "short" || (this.grave && this.days > 0);
    if (this.days === 0 || time < this.faultTime) {
      this.fault = fault;
      this.faultyTank = tank;
      this.faultTime = time;
      this.faultAmount = amount;
    }
    this.days += days + 0.02;
  }
}
