/** What a problem tells the branch-and-price engine. */
import type { SparseColumn } from "../../lp/native.ts";
import type { LinearModel, Row } from "../../lp/model.ts";
import type { Steps } from "../task.ts";

/** A column's entries are in the link rows. The master adds the one in its block's convexity row. */
export interface Column extends SparseColumn {
  block: number;
}

/** The master's optimum at a node. */
export interface Relaxed<C> {
  objective: number;
  /** Of the master's own variables. */
  values: Float64Array;
  /** The columns in use. */
  weights: { column: C; weight: number }[];
}

export interface PricingRequest {
  block: number;
  /** By row of the master. A column's price is its cost less `duals` · its entries. */
  duals: Float64Array;
  /** Only columns priced below this are wanted. */
  threshold: number;
  /** If false, the pricer may cut corners, and then gives no `least`. */
  exact: boolean;
}

export interface Pricing<C> {
  columns: C[];
  /** No column of the block is priced below this. `Infinity` if the block has none; left out if unknown. */
  least?: number;
}

/** One way to split a node. Every plan of the node is in a child, and the relaxed solution is in neither. */
export interface Split<D> {
  /** Names what is branched on, so that the engine can learn what such a split gains. */
  key: string;
  children: [D, D];
  /** How far the relaxed solution is from each child. */
  distances: [number, number];
}

/** The problem under a node's branching decisions. */
export interface Restriction<C, D> {
  /** Bounds on the master's own variables. */
  lower: Float64Array;
  upper: Float64Array;
  allows(column: C): boolean;
  /** Returns only columns that `allows` allows. */
  price(request: PricingRequest): Steps<Pricing<C>>;
  /** A cheaper relaxation to try before pricing: its bound, and splits that its solution calls for. */
  screen?(): Steps<{ bound: number; splits: Split<D>[] }>;
  /** The splits to choose from. None if the solution is a plan. */
  splits(solution: Relaxed<C>): Split<D>[];
  /** For a relaxation, whose solutions need not be plans: settles a node with no splits, and returns its bound. */
  resolve?(solution: Relaxed<C>): Steps<number>;
}

export interface Decomposition<C extends Column, D> {
  /** The master's own variables and rows. The engine treats every variable as continuous. */
  model: LinearModel;
  /** The rows that columns enter, each with a first guess at the most that missing it by a unit could save. */
  links: { row: number; penalty: number }[];
  /** For each block, what its columns' weights add up to. */
  blocks: number[];
  /** No plan costs more than this, so a bound above it proves that there is none. */
  ceiling: number;
  /** `undefined` if the decisions plainly leave no plan. */
  restrict(decisions: readonly D[]): Restriction<C, D> | undefined;
  /** Rows on the master's own variables that every plan keeps and the solution breaks. */
  cuts?(solution: Relaxed<C>): Row[];
  /** Sees every node's solution, to make a plan of it. It must succeed when `whole`, that is, with no splits. */
  harvest(solution: Relaxed<C>, whole: boolean): void;
}

export function priceOf({ cost, rows, values }: SparseColumn, duals: Float64Array): number {
  let price = cost;
  for (let i = 0; i < rows.length; i++) price -= duals[rows[i]] * values[i];
  return price;
}
