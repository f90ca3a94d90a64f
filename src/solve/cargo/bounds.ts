import type { Board } from "../run/board.ts";

/** Takes a method's bounds. Under a restriction they are no bounds for the instance, and go in `stats` with its name. */
export function boundKeeper(board: Board, voyages: string | undefined): (bound: number) => void {
  if (voyages !== undefined) board.stats.restricted = { voyages };
  return (bound) => {
    // No cost is negative, so the first rounds of pricing, whose bounds are far below zero, say nothing.
    if (bound < Math.min(0, board.cutoff)) return;
    if (voyages === undefined) board.raiseBound(bound);
    else board.stats.restricted = { voyages, ...(bound < Infinity ? { bound } : { infeasible: true }) };
  };
}
