/** Branch-and-price on the plans with given numbers of calls. */
import type { TreeSchedule } from "../../../model/plan.ts";
import { searchTree } from "../../engine/tree.ts";
import type { Context, Steps } from "../../task.ts";
import type { Frame } from "../flow/bound.ts";
import { type TreeItinerary, treeItineraryOf } from "../itinerary.ts";
import type { TreeProblem } from "../stages.ts";
import { TreeDecomposition } from "./decomposition.ts";
import { gridFor, layoutOf } from "./layout.ts";
import type { FleetPricer } from "./pricing.ts";
import type { Decision } from "./rules.ts";

export function frameOfPlan({ ports }: TreeProblem, plan: TreeItinerary): Frame {
  const byPort = <T>(figure: (made: number[]) => T): T[][] =>
    plan.map((itinerary) =>
      ports.map(({ index }) =>
        figure(itinerary.flatMap((visits, ship) => visits.filter(({ port }) => port === index).map(() => ship))),
      ),
    );
  return { counts: byPort((made) => made.length), callers: byPort((made) => [...new Set(made)]) };
}

export class FrameSolver {
  /** The bounds of the frames that have been solved. */
  private readonly solved = new Map<string, number>();

  constructor(
    private readonly problem: TreeProblem,
    private readonly context: Pick<Context, "lp" | "board">,
    /** Makes a pricer for one frame. */
    private readonly pricer: () => FleetPricer,
  ) {}

  private bestPlan(): TreeItinerary | undefined {
    const { best } = this.context.board;
    return best && treeItineraryOf(this.problem, best.schedule as TreeSchedule);
  }

  /** Offers the frame's best plan if it beats the board's, and returns a bound on it. */
  *solve(frame: Frame): Steps<number> {
    const { problem, context } = this;
    const { counts, callers } = frame;
    const key = JSON.stringify(frame);
    let bound = this.solved.get(key);
    if (bound !== undefined) return bound;
    const layout = layoutOf(problem, { counts, grid: gridFor(problem, counts) });
    const given = layout.arrivals.flatMap(({ index: arrival, stage, tank }) =>
      problem.ships.flatMap(({ index: ship }): Decision[] =>
        callers[stage.index][tank.port].includes(ship) ? [] : [{ type: "ship", ship, arrival, taken: false }],
      ),
    );
    const decomposition = new TreeDecomposition(layout, context, this.pricer(), given);
    const plan = this.bestPlan();
    const seeds =
      plan && frameOfPlan(problem, plan).counts.join() === counts.join() ? decomposition.columnsOf(plan) : [];
    context.board.count("frames");
    bound = -Infinity;
    yield* searchTree(decomposition, context, {
      seeds,
      plunge: 0.5,
      depthFirst: () => !context.board.best,
      onBound: (found) => (bound = found),
    });
    this.solved.set(key, bound);
    return bound;
  }

  /** Solves the best plan's own frame, which any proof must, for as long as that gives a plan of another. */
  *solveAroundBest(): Steps {
    for (let plan = this.bestPlan(); plan; plan = this.bestPlan()) {
      const frame = frameOfPlan(this.problem, plan);
      if (this.solved.has(JSON.stringify(frame))) return;
      yield* this.solve(frame);
    }
  }
}
