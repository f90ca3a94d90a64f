import TinyQueue from "tinyqueue";
import type { LpSolver } from "../../lp/highs.ts";
import type { Board } from "../run/board.ts";
import type { Steps } from "../task.ts";
import type { Column, Decomposition, Split } from "./decomposition.ts";
import { generateColumns, type NodeResult } from "./generate.ts";
import { Master } from "./master.ts";
import { Pseudocosts } from "./pseudocosts.ts";

interface Node<C, D> {
  decisions: readonly D[];
  bound: number;
  /** The parent's columns. */
  seeds: readonly C[];
  origin?: { split: Split<D>; side: number };
}

/** What became of a node. */
export interface NodeReport<C, D> {
  decisions: readonly D[];
  /** `dropped` is a node that was never solved, since a plan found meanwhile is as cheap as its parent's bound. */
  result: NodeResult<C> | { outcome: "dropped"; bound: number };
  /** Whether its solution leaves nothing to branch on. */
  whole?: boolean;
  /** Left out unless the node has children. */
  split?: Split<D>;
}

export interface TreeOptions<C, D> {
  /** Columns to begin with. */
  seeds?: readonly C[];
  /** A plunge ends once it is this far from the best bound to the cutoff. Default 1, which is all the way. */
  plunge?: number;
  /** While this holds, a plunge that ends goes back to the latest node left open, not to the best. */
  depthFirst?(): boolean;
  /** Hears that no plan of the decomposition costs less than `bound`, which is `Infinity` if it has none. */
  onBound(bound: number): void;
  /** Hears of each node once it is done with, and after any plan that it gave has reached the board. */
  onNode?(report: NodeReport<C, D>): void;
}

/** The most rounds of cuts at the root. */
const CUT_ROUNDS = 20;

/** The most rounds of pricing below the root at a node that its screen can split. More seldom prune it. */
const SCREENED_ROUNDS = 2;

/**
 * Branch-and-price: best bound first, with a plunge from each node taken. Plans reach the board through the
 * decomposition's `harvest`. Returns whether every node was settled; a stuck one keeps its place in the bound.
 */
export function* searchTree<C extends Column, D>(
  decomposition: Decomposition<C, D>,
  { lp, board }: { lp: LpSolver; board: Pick<Board, "cutoff" | "count"> },
  { seeds = [], plunge = 1, depthFirst, onBound, onNode }: TreeOptions<C, D>,
): Steps<boolean> {
  const master = new Master<C>(lp, decomposition);
  const pseudocosts = new Pseudocosts();
  const open = new TinyQueue<Node<C, D>>([], (a, b) => a.bound - b.bound || b.decisions.length - a.decisions.length);
  const stack: Node<C, D>[] = [];
  const ceiling = decomposition.ceiling + 1e-3 * Math.abs(decomposition.ceiling) + 1;
  const cutoff = (): number => Math.min(board.cutoff, ceiling);
  let stuck = Infinity;
  const report = (current: number): void => {
    const bound = Math.min(current, stuck, open.peek()?.bound ?? Infinity, ...stack.map((node) => node.bound));
    onBound(bound >= cutoff() ? board.cutoff : bound);
  };

  function* solveNode(node: Node<C, D>): Steps<NodeResult<C> & { splits?: Split<D>[] }> {
    const restriction = decomposition.restrict(node.decisions);
    if (!restriction) return { outcome: "pruned", bound: Infinity };
    const screened = restriction.screen ? yield* restriction.screen() : { bound: -Infinity, splits: [] };
    let bound = Math.max(node.bound, screened.bound);
    if (node.origin && bound >= cutoff()) return { outcome: "pruned", bound };
    master.enter(restriction, node.seeds);
    const onRound = (columns: readonly C[], proved: number): void => {
      board.count("iterations");
      board.count("columns", columns.length);
      report(proved);
    };
    for (let round = 0; ; round++) {
      const result = yield* generateColumns({
        master,
        price: (request) => restriction.price(request),
        bound,
        cutoff,
        onRound,
        rounds: node.origin && screened.splits.length > 0 ? SCREENED_ROUNDS : undefined,
      });
      if (result.outcome !== "solved") return result;
      const cuts = !node.origin && round < CUT_ROUNDS ? (decomposition.cuts?.(result.solution) ?? []) : [];
      if (cuts.length === 0) {
        const splits = screened.splits.length > 0 ? screened.splits : restriction.splits(result.solution);
        const resolved =
          splits.length === 0 && restriction.resolve ? yield* restriction.resolve(result.solution) : -Infinity;
        return { ...result, bound: Math.max(result.bound, resolved), splits };
      }
      master.addCuts(cuts);
      board.count("cuts", cuts.length);
      bound = result.bound;
    }
  }

  /** Solves a node, and returns its children, the more promising first. */
  function* expand(node: Node<C, D>): Steps<Node<C, D>[]> {
    const { decisions } = node;
    if (!(node.bound < cutoff())) {
      onNode?.({ decisions, result: { outcome: "dropped", bound: node.bound } });
      return [];
    }
    board.count("nodes");
    const { splits = [], ...result } = yield* solveNode(node);
    const { bound } = result;
    if (node.origin) {
      const cap = Math.min(cutoff(), node.bound + 0.2 * Math.abs(node.bound));
      pseudocosts.record(node.origin.split, node.origin.side, Math.min(bound, cap) - node.bound);
    }
    const whole = result.outcome === "solved" && splits.length === 0;
    if (result.outcome === "solved") decomposition.harvest(result.solution, whole);
    const pruned = bound >= cutoff();
    const split = pruned || splits.length === 0 ? undefined : pseudocosts.choose(splits);
    onNode?.({ decisions, result, whole, split });
    if (pruned) return [];
    if (result.outcome !== "solved" || !split) {
      board.count("stuckNodes");
      stuck = Math.min(stuck, bound);
      return [];
    }
    const columns = result.solution.weights.map(({ column }) => column);
    const sides = pseudocosts.gain(split, 0) < pseudocosts.gain(split, 1) ? [0, 1] : [1, 0];
    return sides.map((side) => ({
      decisions: [...decisions, split.children[side]],
      bound,
      seeds: columns,
      origin: { split, side },
    }));
  }

  try {
    let node: Node<C, D> | undefined = { decisions: [], bound: -Infinity, seeds };
    while (node) {
      const [first, second]: Node<C, D>[] = yield* expand(node);
      const diving = depthFirst?.() ?? false;
      if (second) stack.push(second);
      if (!diving) for (const left of stack.splice(0)) open.push(left);
      const least = open.peek()?.bound ?? Infinity;
      const astray = !diving && first && first.bound - least > plunge * (cutoff() - least);
      if (astray) open.push(first);
      node = first && !astray ? first : (stack.pop() ?? open.pop());
      report(node?.bound ?? Infinity);
      yield;
    }
    return stuck >= cutoff();
  } finally {
    master.dispose();
  }
}
