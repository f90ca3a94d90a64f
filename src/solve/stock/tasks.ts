/** What each worker does for a stock instance. */
import type { StockInstance } from "../../model/stock.ts";
import type { Settings } from "../options.ts";
import type { Context, Steps, Task } from "../task.ts";
import { arcFlow } from "./compact/task.ts";
import { priceThroughout, prove } from "./exact.ts";
import { type Problem, problemOf } from "./problem.ts";
import { rollingHorizon } from "./rolling/task.ts";
import { Search } from "./search/search.ts";

/** A plan with at most this many calls is soon found by search, and then the time is better spent on a proof. */
const FEW_CALLS = 16;

/** A proof that has taken this many nodes may well be out of reach, and then the plan matters more. */
const isProofInSight = ({ stats }: Context["board"]): boolean =>
  Number(stats.flowNodes ?? 0) + Number(stats.nodes ?? 0) < 400;

/** After a round of search, for a plan to prune by, `auto` proves by turns with more search. */
function searchAndProve(problem: Problem, alone: boolean): Task {
  return function* (context) {
    const { board } = context;
    const search = new Search(problem, context);
    // Beside a worker that only searches, the first plan is that one's to find.
    // A proof that there is none ends the run, so the search for the least shortage comes before it.
    for (let round = 0; alone && (round === 0 || (round < 4 && !board.best)); round++) yield* search.run(1);
    const share = alone ? 2 : 1;
    context.start(
      () => search.run(),
      () => (board.best && search.calls <= FEW_CALLS && isProofInSight(board) ? 0.05 * share : share),
    );
    yield* prove(problem, context);
  };
}

/** Branch-and-price takes its first plan from search. That plan sets the limits on calls, and prunes the tree. */
function* searchAndPrice(problem: Problem, context: Context): Steps {
  const search = new Search(problem, context);
  if (!context.board.best) yield* search.run(3);
  context.start(function* () {
    while (!context.board.best) yield* search.run(1);
  });
  yield* priceThroughout(problem, context);
}

export function stockTasks(instance: StockInstance, { method, workers }: Settings, lane: number): Task[] {
  const problem = problemOf(instance);
  if (method === "arc-flow") return lane === 0 ? [(context) => arcFlow(problem, context)] : [];
  if (method === "rolling-horizon") return lane === 0 ? [(context) => rollingHorizon(problem, context)] : [];
  if (method === "branch-and-price") return lane === 0 ? [(context) => searchAndPrice(problem, context)] : [];
  if (method === "auto" && lane === Math.min(1, workers - 1)) return [searchAndProve(problem, workers === 1)];
  return [(context) => new Search(problem, context).run()];
}
