import type { Steps } from "../task.ts";
import { type Column, priceOf, type Relaxed, type Restriction } from "./decomposition.ts";
import type { Master, MasterSolution } from "./master.ts";

/** `stuck` is a node that could not be solved, through numerical trouble or a pricer that gave up. */
export type NodeResult<C> =
  { outcome: "solved"; bound: number; solution: Relaxed<C> } | { outcome: "pruned" | "stuck"; bound: number };

export interface Generation<C extends Column> {
  master: Pick<Master<C>, "solve" | "add" | "raisePenalties" | "blocks">;
  price: Restriction<C, unknown>["price"];
  /** A bound that the node is known to have. */
  bound: number;
  cutoff(): number;
  /** Stop after this many rounds, or as soon as the node plainly cannot be pruned. For a node with a split in hand. */
  rounds?: number;
  /** Hears of each round of pricing, with the node's bound so far. */
  onRound(columns: readonly C[], bound: number): void;
}

/** Prices every block. `shortfall` is how far the master's optimum may yet fall, or `Infinity` if unknown. */
function* priceBlocks<C extends Column>(
  { master, price }: Generation<C>,
  { duals, thresholds }: MasterSolution<C>,
  tolerance: number,
  exact: boolean,
): Steps<{ columns: C[]; shortfall: number }> {
  const columns: C[] = [];
  let shortfall = 0;
  for (const [block, weight] of master.blocks.entries()) {
    const threshold = thresholds[block];
    const priced = yield* price({ block, duals, threshold: threshold - tolerance, exact });
    if (priced.least === Infinity) return { columns: [], shortfall: -Infinity };
    columns.push(...priced.columns.filter((column) => priceOf(column, duals) < threshold - tolerance));
    shortfall += weight * (threshold - (priced.least ?? -Infinity));
  }
  return { columns, shortfall };
}

/** Adds columns until none prices out. The bound is Lagrangian, so it rises only after an exact round. */
export function* generateColumns<C extends Column>(generation: Generation<C>): Steps<NodeResult<C>> {
  const { master, cutoff, rounds, onRound } = generation;
  let { bound } = generation;
  for (let done = 1; ; done++) {
    const solution = yield* master.solve();
    if (solution === "infeasible") return { outcome: "pruned", bound: Infinity };
    if (solution === "stopped") return { outcome: "stuck", bound };
    const tolerance = (2e-7 * Math.max(1, Math.abs(solution.objective))) / Math.max(1, master.blocks.length);
    const settled = solution.objective <= bound + tolerance;
    if (settled && !solution.artificial && rounds === undefined) return { outcome: "solved", bound, solution };

    let round = yield* priceBlocks(generation, solution, tolerance, false);
    if (round.columns.length === 0 && round.shortfall === Infinity)
      round = yield* priceBlocks(generation, solution, tolerance, true);
    bound = Math.max(bound, solution.objective - round.shortfall);
    onRound(round.columns, bound);
    yield;

    if (bound >= cutoff()) return { outcome: "pruned", bound };
    master.add(round.columns);
    if (rounds !== undefined && (done >= rounds || solution.objective < cutoff()))
      return { outcome: "solved", bound, solution };
    if (round.columns.length > 0) continue;
    if (round.shortfall === Infinity) return { outcome: "stuck", bound };
    if (!solution.artificial) return { outcome: "solved", bound, solution };
    if (!master.raisePenalties()) return { outcome: "stuck", bound };
  }
}
