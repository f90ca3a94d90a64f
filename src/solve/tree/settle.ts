import type { LpSolver } from "../../lp/highs.ts";
import { cheapestThenEasiest } from "../../lp/ties.ts";
import { Timetable } from "../stock/timetable.ts";
import type { Steps } from "../task.ts";
import { newsAwaited, type TreeItinerary } from "./itinerary.ts";
import type { TreeProblem } from "./stages.ts";

/** As `settle` does for a plain plan, with all stages in one program. */
export function* settleTree(
  solver: LpSolver,
  problem: TreeProblem,
  tree: TreeItinerary,
): Steps<TreeItinerary | undefined> {
  const [root, ...later] = problem.stages;
  const timetable = new Timetable(problem, tree[0], root);
  for (const stage of later) timetable.add(stage, tree[stage.index], (ship) => newsAwaited(tree, stage, ship));
  const values = yield* cheapestThenEasiest(solver, timetable.model, timetable.discomfort);
  return values && tree.map((itinerary) => timetable.read(values, itinerary));
}
