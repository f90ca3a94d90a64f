import type { LpSolver } from "../../lp/highs.ts";
import { cheapestThenEasiest } from "../../lp/ties.ts";
import { type Context, finish, type Steps } from "../task.ts";
import { type Itinerary, scheduleOf } from "./itinerary.ts";
import type { Problem } from "./problem.ts";
import { Timetable, wholeHorizon } from "./timetable.ts";

/**
 * The same calls with the cheapest quantities, and among those with prompt times and a margin in the tanks.
 * The given times and quantities may break limits. `undefined` if no times and quantities keep them all.
 */
export function* settle(
  solver: LpSolver,
  problem: Problem,
  itinerary: Itinerary,
  frozenUntil?: number,
): Steps<Itinerary | undefined> {
  const timetable = new Timetable(problem, itinerary, wholeHorizon(problem, frozenUntil));
  const values = yield* cheapestThenEasiest(solver, timetable.model, timetable.discomfort);
  return values && timetable.read(values);
}

/** Offers an exact method's solution, settled, in one step. */
export function offerSettled(
  problem: Problem,
  { lp, board }: Pick<Context, "lp" | "board">,
  itinerary: Itinerary,
): void {
  const settled = finish(settle(lp, problem, itinerary));
  if (settled) board.offer(scheduleOf(problem, settled));
  board.offer(scheduleOf(problem, itinerary));
}
