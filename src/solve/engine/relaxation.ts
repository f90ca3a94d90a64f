import type { LinearModel, Row } from "../../lp/model.ts";
import type { Bounds } from "../../lp/propagate.ts";
import type { Context, Steps } from "../task.ts";
import type { Column, Decomposition, Split } from "./decomposition.ts";
import { narrowed, type Range } from "./ranges.ts";
import { searchTree } from "./tree.ts";

/** A model that every plan fits, but whose whole solutions need not be plans. */
export interface Relaxation {
  model: LinearModel;
  cuts(values: Float64Array): Row[];
  splits(solution: { values: Float64Array }, bounds: Bounds): Split<Range>[];
  /** A bound on the plans of a node that has no splits, or −∞ if it can say no more than the model. */
  resolve(values: Float64Array, bounds: Bounds): Steps<number>;
}

/** Branch-and-cut for a bound, over at most `nodes`. They count as `flowNodes`, so as not to pass for a method's own. */
export function* boundByRelaxation(
  { model, cuts, splits, resolve }: Relaxation,
  { lp, board }: Pick<Context, "lp" | "board">,
  onBound: (bound: number) => void,
  nodes = Infinity,
): Steps {
  /** The least bound of a node that was left unsettled. No node above it can raise the overall bound. */
  let floor = Infinity;
  const withoutColumns: Decomposition<Column, Range> = {
    model,
    links: [],
    blocks: [],
    ceiling: Infinity,
    cuts: ({ values }) => cuts(values),
    harvest() {},
    restrict(ranges) {
      const bounds = narrowed(model, ranges);
      return {
        ...bounds,
        allows: () => false,
        price: () => {
          throw new Error("A relaxation has no blocks to price.");
        },
        splits: (solution) => splits(solution, bounds),
        *resolve({ values, objective }) {
          const least = Math.max(objective, yield* resolve(values, bounds));
          floor = Math.min(floor, least);
          return least;
        },
      };
    },
  };
  let solved = 0;
  const tally = {
    count(name: string) {
      if (name !== "nodes") return;
      solved++;
      board.count("flowNodes");
    },
    get cutoff() {
      return Math.min(board.cutoff, floor);
    },
  };
  for (const step of searchTree(withoutColumns, { lp, board: tally }, { plunge: 0.1, onBound })) {
    yield step;
    if (solved > nodes) return;
  }
}
