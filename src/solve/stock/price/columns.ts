import type { Column } from "../../engine/decomposition.ts";
import type { Arrival } from "../arrivals.ts";

/** What a ship, or one of its holds, does at an arrival. */
export interface Stay {
  arrival: Arrival;
  start: number;
  end: number;
  /** The tanks served, by their place in the port. */
  served: number[];
  moves: { slot: number; hold: number; quantity: number }[];
  /** What each compartment that the column speaks for holds on leaving, for those that hold something. */
  stowage: { hold: number; product: number }[];
}

/** A ship's or a compartment's schedule. A tank's sequence is a column with no ship and no stays. */
export interface StockColumn extends Column {
  ship: number;
  stays: Stay[];
}

/** Gathers a column's entries. */
export class Entries {
  private readonly sums = new Map<number, number>();

  add(row: number, value: number): void {
    this.sums.set(row, (this.sums.get(row) ?? 0) + value);
  }

  column(block: number, cost: number, ship: number, stays: Stay[]): StockColumn {
    const entries = [...this.sums].filter(([, value]) => Math.abs(value) > 1e-9);
    return { block, cost, rows: entries.map(([row]) => row), values: entries.map(([, value]) => value), ship, stays };
  }
}
