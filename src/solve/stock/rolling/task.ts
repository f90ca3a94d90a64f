/** Delgado's rolling horizon (4.5): a long plan built, and then improved, one window at a time. */
import type { StockSchedule } from "../../../model/plan.ts";
import { Random } from "../../random.ts";
import type { Context, Steps } from "../../task.ts";
import { type Itinerary, itineraryOf, scheduleOf } from "../itinerary.ts";
import type { Problem } from "../problem.ts";
import { settle } from "../settle.ts";
import { WindowSolver } from "./local-branching.ts";
import { isTooLong, type Pace, paceOf } from "./pace.ts";
import { Window } from "./window.ts";

/** The share of the time that building may take, where LB3 follows it and where nothing does. */
const [BEFORE_LB3, ALONE] = [0.8, 0.9];

/** It is better to improve a few windows than to have time for none. */
const LEAST_SHARE = 0.02;

/** The most calls that a dead end adds to each port's. */
const MOST_SPARE = 3;

/** The share of a central period that the tanks must last beyond it. */
const LEAD = 0.25;

/** The first window opens just before day 0, so that a call at that very moment is in it. */
const BEFORE_ALL = -1e-6;

/** Returns nothing if even the first period, with all the calls that it can be given, is a dead end. */
function* build(problem: Problem, context: Context, pace: Pace): Steps<Itinerary | undefined> {
  const { horizon } = problem;
  const random = new Random(context.seed);
  const allowed = context.settings.heuristic.startsWith("lb3") ? BEFORE_LB3 : ALONE;
  let plan: Itinerary = problem.ships.map(() => []);
  // `deadEnds` counts those met since the plan last got as far as `furthest`.
  let [reached, furthest, deadEnds, hurried] = [BEFORE_ALL, 0, 0, false];
  while (reached < horizon) {
    // The first dead ends are met with more foresight, and later ones with a larger model.
    const spare = Math.max(0, deadEnds - 2);
    const from = reached;
    const next = Math.max(0, spare > 0 ? furthest : from) + pace.central * (1 + Math.max(0, spare - MOST_SPARE));
    const until = horizon - next < pace.central / 3 ? horizon : next;
    const ahead = hurried || until === horizon ? 0 : pace.central * (deadEnds > 0 ? 2 * LEAD : LEAD);
    const lead = problem.daily ? Math.ceil(ahead) : ahead;
    if (isTooLong(problem, pace, until - from, Math.min(spare, MOST_SPARE))) return undefined;
    plan = plan.map((visits) =>
      visits
        .filter(({ start }) => start <= from + 1e-7)
        .map((visit) => ({ ...visit, start: Math.min(from, visit.start) })),
    );
    const window = new Window(problem, plan, pace, {
      from,
      until,
      then: "forecast",
      lead,
      spare: Math.min(spare, MOST_SPARE),
    });
    const spent = context.spent();
    const share = (Math.max(allowed - spent, 0.6 * (1 - spent)) * (until - from)) / (horizon - from);
    const longer = yield* new WindowSolver(window, context, share).build(random);
    if (longer) {
      [plan, reached, hurried] = [longer, until, false];
      if (reached > furthest + 1e-6) [furthest, deadEnds] = [reached, 0];
    } else if (lead > 0) hurried = true;
    else {
      if (from < 0 && until === horizon && spare >= MOST_SPARE) return undefined;
      context.board.count("deadEnds");
      deadEnds++;
      const back = Math.min(from, furthest - deadEnds * pace.central);
      [reached, hurried] = [back > 1e-6 ? back : BEFORE_ALL, false];
    }
    yield;
  }
  return plan;
}

function* offer(problem: Problem, { lp, board }: Context, plan: Itinerary): Steps {
  board.offer(scheduleOf(problem, plan));
  const settled = yield* settle(lp, problem, plan);
  if (settled) board.offer(scheduleOf(problem, settled));
}

/**
 * LB3's second part: from the end of the best plan back to its start. After a pass that gains nothing the windows
 * grow, until one holds the whole plan.
 */
function* improve(problem: Problem, context: Context, pace: Pace): Steps {
  const { board } = context;
  const best = (): Itinerary => itineraryOf(problem, board.best!.schedule as StockSchedule);
  for (let length = 1.5 * pace.central; board.best && !isTooLong(problem, pace, length);) {
    const { cutoff } = board;
    const share = Math.max(LEAST_SHARE, (1 - context.spent()) / (problem.horizon / length + 2));
    for (let until = problem.horizon; until > 0; until -= length) {
      const window = new Window(problem, best(), pace, {
        from: until - length,
        until,
        then: "plan",
        lead: 0,
        spare: 0,
      });
      const better = yield* new WindowSolver(window, context, share).improve();
      if (better) board.offer(scheduleOf(problem, better));
      yield;
    }
    if (board.best.cost < cutoff) yield* offer(problem, context, best());
    else if (length > problem.horizon) return;
    else length *= 1.5;
  }
}

/** Builds a plan, unless there is one to start from, and improves it. It gives no bound. */
export function* rollingHorizon(problem: Problem, context: Context): Steps {
  const pace = paceOf(problem);
  const given = context.board.best !== undefined;
  const plan = given ? undefined : yield* build(problem, context, pace);
  if (plan) yield* offer(problem, context, plan);
  if (given || context.settings.heuristic.startsWith("lb3")) yield* improve(problem, context, pace);
}
