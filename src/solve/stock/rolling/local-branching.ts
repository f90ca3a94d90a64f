/** The ways to solve a window: plainly, or by the local branching of 4.5.2, each with the pump or without. */
import { LazyLp } from "../../../lp/lazy.ts";
import { CUT_FAMILIES } from "../../formulation.ts";
import type { Random } from "../../random.ts";
import type { Context, Steps } from "../../task.ts";
import { cutRoot } from "../compact/cuts/root.ts";
import { type Arc, sailings } from "../compact/ships.ts";
import type { Itinerary } from "../itinerary.ts";
import { pump } from "./pump.ts";
import { type Fixing, type Solution, Tree } from "./tree.ts";
import type { Window } from "./window.ts";

/** The thesis's Δ: how many arcs may be dropped in LB2, and in LB3. */
const [NEAR, FAR] = [2, 6];

/** A window with no solution yet may take this many times its share, or this many nodes. Backing up costs more. */
const [OVERDRAFT, FEWEST_NODES] = [2, 150];

/** A window that is to be improved gets this many nodes whatever its share, since fewer never reach a solution. */
const TRIAL_NODES = 50;

const CUT_ROUNDS = 8;

/** LB2's first search stops at a narrow gap to the root's bound, and is given more time at a wide one. */
const [NARROW, WIDE] = [0.05, 0.15];

/** Set-ups cost little beside routes, so routes are searched with set-ups made in part, and the best are completed. */
export class WindowSolver {
  private readonly began: number;
  private readonly routeRanks: number[][];
  private readonly allRanks: number[][];
  private readonly relaxation: LazyLp;
  private tree!: Tree;

  /** `share` is the window's part of the whole run. One of `build` and `improve` must be run, once. */
  constructor(
    private readonly window: Window,
    private readonly context: Context,
    private readonly share: number,
  ) {
    const { model, fleet, arrivals, placings } = window.compact;
    const stops = fleet.flatMap((route) => [...route.stops.values()]);
    const served = arrivals.flatMap(({ services }) => services.map((service) => service.served));
    this.routeRanks = [
      arrivals.map(({ used }) => used),
      stops.map(({ visits }) => visits),
      window.choices.map(({ sailed }) => sailed),
      stops.flatMap(({ stowed }) => stowed.flat()),
      [...placings],
    ];
    this.allRanks = [...this.routeRanks, served, [...model.cost.keys()]];
    this.began = context.spent();
    this.relaxation = new LazyLp(context.lp, model);
  }

  /** Whether less than this much of the window's share is spent. */
  private within(part: number): boolean {
    return this.context.spent() - this.began < part * this.share;
  }

  /** `since` is the count of nodes when the search began. */
  private mayYetFind(since: number): boolean {
    return this.within(OVERDRAFT) || this.tree.nodes < since + FEWEST_NODES;
  }

  private sailedIn({ values }: Solution): Arc[] {
    return this.window.choices.filter(({ sailed }) => values[sailed] > 0.5);
  }

  /** The first solution on these routes that is whole in the `ranks`. */
  private *along(routes: readonly Arc[], ranks: number[][]): Steps<Solution | undefined> {
    const fixed = this.window.choices.map((arc): Fixing => [
      arc.sailed,
      Number(routes.includes(arc)),
      Number(routes.includes(arc)),
    ]);
    const most = this.tree.nodes + 100;
    return (yield* this.tree.search({ ranks, gap: 0, fixed, goOn: (best) => !best && this.tree.nodes < most })).best;
  }

  /** A solution with whole set-ups. If they make these routes far dearer, or impossible, other routes are tried. */
  private *complete(routes: Solution): Steps<Solution | undefined> {
    const first = yield* this.along(this.sailedIn(routes), this.allRanks);
    const { nodes } = this.tree;
    const goOn = (best?: Solution): boolean =>
      best ? best.objective > 1.08 * routes.objective && this.within(1.5) : this.mayYetFind(nodes);
    return (yield* this.tree.search({ ranks: this.allRanks, best: first, gap: 0.02, goOn })).best;
  }

  /** (4.45): the best routes that drop at most `changes` of these arcs, and so on from there while there is time. */
  private *branchLocally(from: Solution, changes: number, gap: number, goOn: () => boolean): Steps<Solution> {
    const sailed = this.sailedIn(from);
    const near = { terms: sailings(sailed), lower: sailed.length - changes, upper: Infinity };
    this.relaxation.add([near]);
    const { best = from, finished } = yield* this.tree.search({
      ranks: this.routeRanks,
      best: from,
      gap,
      goOn,
    });
    this.relaxation.remove(near);
    return finished && best !== from && sailed.length > changes
      ? yield* this.branchLocally(best, changes, gap, goOn)
      : best;
  }

  /** Cuts the relaxation, runs `solve` unless that leaves no solution, and returns the whole plan. */
  private *solving(solve: (root: number) => Steps<Solution | undefined>): Steps<Itinerary | undefined> {
    const { window, relaxation } = this;
    const { board } = this.context;
    board.count("iterations");
    board.count("columns", window.compact.model.cost.length);
    try {
      const root = yield* cutRoot(window.compact, relaxation, CUT_FAMILIES, {
        goOn: (rounds) => rounds < 2 || (rounds < CUT_ROUNDS && this.within(0.2)),
      });
      board.count("cuts", root.cuts);
      if (!Number.isFinite(root.bound)) return undefined;
      relaxation.rest();
      this.tree = new Tree(window.compact.model, relaxation);
      const solution = yield* solve(root.bound);
      board.count("nodes", this.tree.nodes);
      return solution && window.plan(solution.values);
    } finally {
      relaxation.lp.dispose();
    }
  }

  /** Short searches in different orders, which find good routes sooner than one long one. */
  private *restarting(
    start: Solution | undefined,
    random: Random,
    goOn: (best?: Solution) => boolean,
  ): Steps<Solution | undefined> {
    let best = start;
    for (let round = 0; goOn(best); round++) {
      const most = this.tree.nodes + 25 * 1.3 ** round;
      const [ranks, lean, before] = [this.routeRanks.slice([1, 2, 0][round % 3]), random.between(0.6, 0.95), best];
      const result = yield* this.tree.search({
        ranks,
        lean,
        best,
        gap: 0.005,
        goOn: (found) => found === before && this.tree.nodes < most && goOn(found),
      });
      best = result.best;
      if (result.finished) break;
    }
    return best;
  }

  private *first(random: Random, root: number): Steps<Solution | undefined> {
    const { tree, routeRanks: ranks } = this;
    const [strategy, pumped] = this.context.settings.heuristic.split("+");
    const routes = pumped ? yield* pump(this.window, this.relaxation, random, () => this.within(0.4)) : undefined;
    const start = routes && (yield* this.along([...routes], ranks));
    if (start) this.context.board.count("pumped");
    const goOn = (best?: Solution): boolean => {
      if (!best) return this.mayYetFind(0);
      if (strategy === "plain") return this.within(0.85);
      const gap = best.objective / root - 1;
      return strategy !== "lb1" && gap > NARROW && this.within(gap > WIDE ? 1.5 : 0.6);
    };
    const found =
      strategy === "plain"
        ? (yield* tree.search({ ranks, gap: 1e-4, goOn })).best
        : yield* this.restarting(start, random, goOn);
    if (!found) return undefined;
    const branches = (strategy === "lb2" || strategy === "lb3") && found.objective > (1 + NARROW / 2) * root;
    return yield* this.complete(
      branches ? yield* this.branchLocally(found, NEAR, 0.005, () => this.within(0.85)) : found,
    );
  }

  private *better(): Steps<Solution | undefined> {
    const planned = yield* this.along(this.window.planned, this.routeRanks);
    const goOn = (): boolean => this.within(0.85) || this.tree.nodes < TRIAL_NODES;
    const near = planned && (yield* this.branchLocally(planned, FAR, 1e-3, goOn));
    return near && near !== planned ? yield* this.complete(near) : undefined;
  }

  /** Plans a window that has no calls yet. */
  build(random: Random): Steps<Itinerary | undefined> {
    return this.solving((root) => this.first(random, root));
  }

  /** LB3's second part: looks near the plan's own routes. */
  improve(): Steps<Itinerary | undefined> {
    return this.solving(() => this.better());
  }
}
