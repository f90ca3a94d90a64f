/** What each worker does for an instance with delays. */
import type { StockInstance } from "../../model/stock.ts";
import type { Settings } from "../options.ts";
import { prove } from "../stock/exact.ts";
import { scheduleOf } from "../stock/itinerary.ts";
import { type Problem, problemOf } from "../stock/problem.ts";
import { Search } from "../stock/search/search.ts";
import { stockTasks } from "../stock/tasks.ts";
import type { Context, Steps, Task } from "../task.ts";
import { appraise, cheaper } from "./appraise.ts";
import { LShaped } from "./l-shaped.ts";
import { Network } from "./network.ts";
import { solverOf } from "./requests.ts";
import { sampleAverage, SERVICE } from "./sampling.ts";
import { isCongested, isHarmless, scenariosOf } from "./scenarios.ts";
import { boardItinerary, searchExpected } from "./search.ts";
import { withoutDelays } from "./side-board.ts";

/** First the bound of the problem with no delays. Once that is proved, a higher one from the weather. */
function* bound(problem: Problem, context: Context): Steps {
  const { board } = context;
  const plain = withoutDelays(problem, context);
  if (board.best) plain.board.offer(board.best.schedule);
  yield* new Search(problem, plain).run(2);
  for (const step of prove(problem, plain)) {
    if (plain.board.closed) break;
    yield step;
  }
  if (!plain.board.closed || !board.best) return;

  const network = new Network(problem, scenariosOf(problem, { type: "weather" }));
  const solver = new LShaped(network, context);
  const exact = !isCongested(problem);
  let heard: unknown;
  let offered = solver.best;
  const exchange = (): void => {
    if (exact && solver.best !== offered) board.offer(scheduleOf(problem, solver.best!.itinerary));
    if (heard !== board.best) solver.best = cheaper(solver.best, appraise(network, boardItinerary(problem, context)!));
    [heard, offered] = [board.best, solver.best];
    board.raiseBound(solver.bound);
  };
  exchange();
  for (const step of solver.byFrames()) {
    exchange();
    yield step;
  }
  exchange();
}

export function delaysTasks(instance: StockInstance, settings: Settings, lane: number): Task[] {
  const { method, workers } = settings;
  const problem = problemOf(instance);
  if (method === "l-shaped")
    return [
      (context) =>
        lane === 0 ? sampleAverage(problem, context) : context.crew.serve(SERVICE, solverOf(problem, context)),
    ];
  if (isHarmless(problem)) return stockTasks(instance, settings, lane);
  return [
    (context) => {
      if (method === "auto" && lane === Math.min(1, workers - 1))
        context.start(
          () => bound(problem, context),
          () => (workers === 1 ? 0.5 : 3),
        );
      return searchExpected(problem, context);
    },
  ];
}
