import type { Column, Decomposition } from "../../engine/decomposition.ts";
import { narrowed, type Range, rangeSplits } from "../../engine/ranges.ts";
import { searchTree } from "../../engine/tree.ts";
import type { Context, Steps } from "../../task.ts";
import { fewestLots, largestLots } from "../needs.ts";
import type { Problem } from "../problem.ts";
import { carriersOf } from "./carriers.ts";
import { EntryCuts, groupsOfPorts } from "./cuts.ts";
import { FlowModel } from "./model.ts";

/** Holds the bound to the plans with more than `calls` calls at `port`. */
export interface Excess {
  port: number;
  calls: number;
}

/** The fees, set-ups and handling that the tanks alone call for. It is the bound for problems too large for more. */
function handlingBound(problem: Problem, excess?: Excess): number {
  return problem.ports.reduce((total, port) => {
    const lots = largestLots(problem, port);
    const counts = port.tanks.map((tank) => fewestLots(tank, lots));
    if (counts.includes(Infinity)) return Infinity;
    const calls = Math.max(0, ...counts, excess?.port === port.index ? excess.calls + 1 : 0);
    const handling = port.tanks.map(({ setupCost, unitCost, least, most }, t) => setupCost * counts[t] + unitCost * (unitCost < 0 ? most : least));
    return handling.reduce((sum, cost) => sum + cost, total + port.fee * calls);
  }, 0);
}

/**
 * A bound for the problem as stated, at any horizon, by branch-and-cut on the flow relaxation.
 * It ends after `nodes` nodes, or sooner if the relaxation is solved, and returns its last bound.
 */
export function* flowBound(
  problem: Problem,
  { lp, board }: Context,
  { nodes, excess, onBound }: { nodes: number; excess?: Excess; onBound?: (bound: number) => void },
): Steps<number> {
  let bound = handlingBound(problem, excess);
  onBound?.(bound);
  const carriers = carriersOf(problem);
  if (!carriers || bound === Infinity) return bound;
  yield;
  const flow = new FlowModel(problem, carriers);
  const { model } = flow;
  if (excess) model.atLeast([[flow.calls[excess.port], 1]], excess.calls + 1);
  yield;
  const cuts = new EntryCuts(flow, groupsOfPorts(problem));
  const tiers = [[...flow.entries, ...flow.fleet.flatMap(({ legs }) => legs)], model.integer.flatMap((whole, variable) => (whole ? [variable] : []))];

  // The engine is given no columns, and a board of its own so that its counts are not taken for the method's.
  let solved = 0;
  let relaxedOptimum = Infinity;
  const relaxation: Decomposition<Column, Range> = {
    model,
    links: [],
    blocks: [],
    ceiling: Infinity,
    cuts: ({ values }) => cuts.brokenBy(values),
    restrict: (ranges) => ({
      ...narrowed(model, ranges),
      allows: () => false,
      price: () => {
        throw new Error("The flow relaxation has no blocks to price.");
      },
      splits: (solution) => tiers.map((tier) => rangeSplits(solution, tier)).find(({ length }) => length > 0) ?? [],
    }),
    harvest: ({ objective }, whole) => void (whole && (relaxedOptimum = Math.min(relaxedOptimum, objective))),
  };
  const tally = {
    stats: {},
    count: (name: string) => void (name === "nodes" && solved++),
    get cutoff() {
      return Math.min(board.cutoff, relaxedOptimum);
    },
  };
  const raise = (found: number): void => {
    bound = Math.max(bound, found);
    onBound?.(bound);
  };
  const tree = searchTree(relaxation, { lp, board: tally }, { onBound: raise });
  try {
    while (solved <= nodes && !tree.next().done) yield;
  } finally {
    tree.return(false);
  }
  return bound;
}
