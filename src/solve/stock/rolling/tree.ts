/**
 * A plain branch-and-bound on a window's relaxation. HiGHS's own spends a window's whole time at its root, and would
 * do so again for each neighbourhood; this one keeps the basis from the cuts to the pump to the last node.
 */
import type { LazyLp } from "../../../lp/lazy.ts";
import type { LinearModel } from "../../../lp/model.ts";
import { type Bounds, Propagator } from "../../../lp/propagate.ts";
import { narrowed } from "../../engine/ranges.ts";
import type { Steps } from "../../task.ts";

export interface Solution {
  objective: number;
  values: Float64Array;
}

export type Fixing = readonly [variable: number, lower: number, upper: number];

export interface TreeOptions {
  /** The variables that must be whole, in groups that are branched on in this order. */
  ranks: readonly (readonly number[])[];
  /** Only a better solution than this is sought, and only if it may be better by the share `gap`. */
  best?: Solution;
  gap: number;
  /** Branches on the variable whose fraction is nearest to this. Those that lean towards 1 shape a plan the most. */
  lean?: number;
  fixed?: readonly Fixing[];
  /** Asked before each node. */
  goOn(best: Solution | undefined): boolean;
}

/** Until it is solved, a node has its parent's objective and bounds. */
interface Node {
  objective: number;
  bounds: Bounds;
  fixings: readonly Fixing[];
  values?: Float64Array;
}

/** A dive looks at the other child too if the first costs this share more than their parent. */
const JUMP = 0.01;

export class Tree {
  nodes = 0;
  private readonly propagator: Propagator;
  private readonly root: Bounds;

  constructor(
    private readonly model: LinearModel,
    private readonly relaxation: LazyLp,
  ) {
    this.propagator = new Propagator(model, model.rows);
    this.root = narrowed(model, []);
  }

  /** The node with its own bounds and solution, unless it has none under the cutoff. */
  private *solve(node: Node, cutoff: number): Steps<Node | undefined> {
    if (node.values) return node;
    const { model, relaxation } = this;
    const bounds = { lower: node.bounds.lower.slice(), upper: node.bounds.upper.slice() };
    for (const [variable, least, most] of node.fixings) {
      bounds.lower[variable] = Math.max(bounds.lower[variable], least);
      bounds.upper[variable] = Math.min(bounds.upper[variable], most);
    }
    const changed = node.bounds === this.root ? undefined : node.fixings.map(([variable]) => variable);
    if (!this.propagator.narrow(bounds, changed)) return undefined;
    // The relaxation gets only the bounds that are exact: whole ones, and those that empty an arc, which saves many pivots.
    const lower = bounds.lower.map((limit, variable) => (model.integer[variable] ? limit : model.lower[variable]));
    const upper = bounds.upper.map((limit, variable) =>
      model.integer[variable] ? limit : limit < 1e-5 ? lower[variable] : model.upper[variable],
    );
    relaxation.lp.setBounds(0, lower, upper);
    this.nodes++;
    const status = yield* relaxation.solve("dual", cutoff);
    yield;
    return status === "optimal"
      ? { ...node, bounds, objective: relaxation.objective, values: relaxation.values }
      : undefined;
  }

  /** The likelier child first. None if the values are whole. */
  private children({ objective, bounds, values }: Node, ranks: TreeOptions["ranks"], lean: number): Node[] {
    const share = (variable: number): number => values![variable] % 1;
    for (const rank of ranks) {
      const fractional = rank.filter(
        (variable) =>
          this.model.integer[variable] &&
          bounds.lower[variable] < bounds.upper[variable] &&
          share(variable) > 1e-6 &&
          share(variable) < 1 - 1e-6,
      );
      if (fractional.length === 0) continue;
      const variable = fractional.reduce((a, b) => (Math.abs(share(b) - lean) < Math.abs(share(a) - lean) ? b : a));
      const floor = Math.floor(values![variable]);
      const sides: Fixing[] = [
        [variable, floor + 1, Infinity],
        [variable, -Infinity, floor],
      ];
      if (share(variable) < 0.45) sides.reverse();
      return sides.map((side) => ({ objective, bounds, fixings: [side] }));
    }
    return [];
  }

  /** Dives, and then dives again from the least bound. `finished` says that no node is left. */
  *search({
    ranks,
    best,
    gap,
    lean = 0.7,
    fixed = [],
    goOn,
  }: TreeOptions): Steps<{ best?: Solution; finished: boolean }> {
    const cutoff = (): number => (best ? best.objective - gap * Math.abs(best.objective) - 1e-6 : Infinity);
    let open: Node[] = [{ objective: -Infinity, bounds: this.root, fixings: fixed }];
    let node: Node | undefined;
    while (goOn(best)) {
      if (!node) {
        // With no solution yet, the deepest node is the quickest way to one.
        open = open.filter(({ objective }) => objective < cutoff());
        if (best) open.sort((a, b) => b.objective - a.objective);
        if (open.length === 0) return { best, finished: true };
        node = yield* this.solve(open.pop()!, cutoff());
        continue;
      }
      const [likely, other] = this.children(node, ranks, lean);
      if (!likely) {
        [best, node] = [{ objective: node.objective, values: node.values! }, undefined];
        continue;
      }
      const first: Node | undefined = yield* this.solve(likely, cutoff());
      const steep = !first || first.objective > node.objective + JUMP * Math.abs(node.objective);
      const second: Node | undefined = steep ? yield* this.solve(other, cutoff()) : other;
      const both = [first, second].filter((child) => child !== undefined);
      if (steep) both.sort((a, b) => a.objective - b.objective);
      node = both[0];
      open.push(...both.slice(1));
    }
    return { best, finished: false };
  }
}
