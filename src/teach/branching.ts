import { type NodeReport, searchTree } from "../solve/engine/tree.ts";
import type { StockColumn } from "../solve/stock/price/columns.ts";
import type { Decision } from "../solve/stock/price/rules.ts";
import { type Classroom, Routes, runUntil, withDecomposition } from "./classroom.ts";
import type { BranchingTrace, TreeNode } from "./events.ts";
import { questionOf } from "./questions.ts";

/** So many nodes are shown one by one. The search then goes on unseen, for a limited number of rounds of pricing. */
const SHOWN_NODES = 25;
const MOST_ROUNDS = 2000;

function fateOf(
  { result, whole, split }: NodeReport<StockColumn, Decision>,
  cutoff: number,
  improved: boolean,
): TreeNode["fate"] {
  if (split) return "split";
  if (result.outcome === "dropped") return "dropped";
  if (whole && improved) return "plan";
  if (result.bound === Infinity) return "infeasible";
  if (result.bound >= cutoff) return "bound";
  // With no plan to prune by, only a bound above the cost of any conceivable plan prunes a node.
  return result.outcome === "pruned" ? "infeasible" : "stuck";
}

export function traceBranching(room: Classroom): BranchingTrace {
  const { board } = room;
  const routes = new Routes(room.problem);
  const nodes: TreeNode[] = [];
  const parents = new Map<Decision | undefined, TreeNode["parent"]>();
  let [count, proved] = [0, -Infinity];
  let incumbent: number | undefined;
  /** The node that the next bound on the whole tree belongs to. */
  let latest: TreeNode | undefined;

  const closed = withDecomposition(room, "ships", (decomposition) => {
    const onNode = (report: NodeReport<StockColumn, Decision>): void => {
      const { decisions, result, split } = report;
      const improved = board.best?.cost !== incumbent;
      incumbent = board.best?.cost;
      if (count++ >= SHOWN_NODES) return;
      const solution = result.outcome === "solved" ? result.solution : undefined;
      split?.children.forEach((child, side) => parents.set(child, { node: nodes.length, side }));
      latest = {
        parent: parents.get(decisions.at(-1)),
        fate: fateOf(report, board.cutoff, improved),
        bound: result.bound,
        mix: solution ? routes.mix(solution) : [],
        question: split && questionOf(decomposition.parts, split, solution!),
        incumbent,
        proved,
      };
      nodes.push(latest);
    };
    const onBound = (bound: number): void => {
      // The tree stops a hair short of the plan's cost, and calls that closed.
      proved = Math.max(proved, bound >= board.cutoff ? (incumbent ?? bound) : bound);
      if (latest) latest.proved = proved;
      latest = undefined;
    };
    const steps = searchTree(decomposition, room, { plunge: 0.3, onBound, onNode });
    return runUntil(steps, (overdue) => count > 0 && (overdue || Number(board.stats.iterations) >= MOST_ROUNDS));
  });
  return { ...room.setting, nodes, end: { nodes: count, incumbent, proved, closed: closed ?? false } };
}
