/** The problems that `l-shaped` hands out to its workers, and how each is solved. */
import type { StockSchedule } from "../../model/plan.ts";
import { Random } from "../random.ts";
import { itineraryOf, scheduleOf } from "../stock/itinerary.ts";
import type { Problem } from "../stock/problem.ts";
import type { Context, Steps } from "../task.ts";
import { LShaped } from "./l-shaped.ts";
import { Network } from "./network.ts";
import { type Draw, isCongested, scenariosOf } from "./scenarios.ts";
import { searchBriefly } from "./search.ts";

/** The most of a proof's time that its first plan may take. */
const SEARCH_SHARE = 0.25;

/** In seconds. It stands in for no time limit. */
export const LONGEST = 1e6;

/** One set of scenarios to find the best plan for. */
export interface Request {
  draw: Draw;
  start?: StockSchedule;
  /** Rounds of search for a first plan. */
  rounds: number;
  /** What share of the time that is left it may take to prove that plan or a better one best. */
  proving: number;
  /** The seconds that the run must have left at the end. */
  reserve: number;
}

/** `undefined` where there was no time to begin. */
export type Answer =
  | { schedule?: StockSchedule; cost: number; bound: number; finished: boolean; restricted?: LShaped["restricted"] }
  | undefined;

/** The work of each lane. It begins no proof with much less time than its last one took. */
export function solverOf(problem: Problem, context: Context): (request: Request) => Steps<Answer> {
  let needed = 0;
  return function* ({ draw, start, rounds, proving, reserve }) {
    const time = Math.min(context.secondsLeft(), LONGEST) - reserve;
    if (time <= (proving > 0 ? needed : 0)) return undefined;
    const network = new Network(problem, scenariosOf(problem, draw));
    const allowed = (proving || 1) * time;
    const solver = new LShaped(network, context, reserve + time - allowed);
    const searched = (): boolean =>
      context.secondsLeft() <= reserve + time - (proving > 0 ? SEARCH_SHARE : 1) * allowed;
    const random = new Random(
      context.settings.seed + ("seed" in draw ? draw.seed : 0) + ("index" in draw ? draw.index : 0),
    );
    if (start)
      solver.best = yield* searchBriefly(context, network, itineraryOf(problem, start), random, rounds, searched);
    let offered = solver.best;
    for (const step of proving > 0 ? solver.solve() : []) {
      // A plan need not wait for its proof, if there is no other or the scenarios are all that there are.
      if (solver.best !== offered && (!context.board.best || (draw.type === "sample" && !isCongested(problem))))
        context.board.offer(scheduleOf(problem, (offered = solver.best!).itinerary));
      yield step;
    }
    const { best, bound, restricted } = solver;
    const finished = solver.meets(restricted?.bound ?? bound);
    if (proving > 0) needed = 0.8 * (time + reserve - Math.min(context.secondsLeft(), LONGEST));
    return {
      schedule: best && scheduleOf(problem, best.itinerary),
      cost: best?.cost ?? Infinity,
      bound,
      finished,
      restricted,
    };
  };
}
