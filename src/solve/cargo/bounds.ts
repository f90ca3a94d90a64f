import type { Board } from "../run/board.ts";

/** Takes a method's bounds. Under a restriction they are no bounds for the instance, and go in `stats` with its name. */
export function boundKeeper(board: Board, restriction: string | undefined): (bound: number) => void {
  if (restriction === undefined) return (bound) => board.raiseBound(bound);
  board.stats.restricted = { voyages: restriction };
  return (bound) => {
    if (bound > -Infinity)
      board.stats.restricted = { voyages: restriction, ...(bound < Infinity ? { bound } : { infeasible: true }) };
  };
}
