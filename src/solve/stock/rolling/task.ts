/** Delgado's rolling horizon (4.5): a long plan built, and then improved, one window at a time. */
import { replayPlan } from "../../../check/check.ts";
import type { StockSchedule } from "../../../model/plan.ts";
import { Random } from "../../random.ts";
import type { Context, Steps } from "../../task.ts";
import { type Itinerary, itineraryOf, scheduleOf } from "../itinerary.ts";
import type { Problem } from "../problem.ts";
import { Search } from "../search/search.ts";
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

/** The most rounds, and the most of the time, that search gets for a plan to stand in while the windows are solved. */
const STAND_IN = { rounds: 4, share: 0.3 };

/**
 * Where there is a stand-in, building is given up once the share of the time that is spent is this far ahead of the
 * share of the days that are planned, or reaches the last call.
 */
const [TOO_FAR_BEHIND, LAST_CALL] = [0.4, 0.96];

/** The first window opens just before day 0, so that a call at that very moment is in it. */
const BEFORE_ALL = -1e-6;

/** Takes the steps, but drops them as soon as `stop` holds. */
function* unless<Result>(stop: () => boolean, steps: Steps<Result | undefined>): Steps<Result | undefined> {
  try {
    while (!stop()) {
      const step = steps.next();
      if (step.done) return step.value;
      yield;
    }
    return undefined;
  } finally {
    steps.return(undefined);
  }
}

/** Returns nothing if it falls too far behind, or if even the first period, with all the calls it can have, is a dead end. */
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
    const late = (): boolean =>
      !!context.board.best && context.spent() > Math.min(LAST_CALL, furthest / horizon + TOO_FAR_BEHIND);
    const longer = yield* unless(late, new WindowSolver(window, context, share).build(random));
    if (longer) {
      [plan, reached, hurried] = [longer, until, false];
      if (reached > furthest + 1e-6) [furthest, deadEnds] = [reached, 0];
    } else if (late()) return undefined;
    else if (lead > 0) hurried = true;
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

/** Offers the plan that the windows have built. `stats` says what it costs, and whether it replaces the stand-in. */
function* offerBuilt(problem: Problem, { lp, board }: Context, plan: Itinerary): Steps {
  const offer = (itinerary: Itinerary): void => {
    const schedule = scheduleOf(problem, itinerary);
    const { cost, violations } = replayPlan(problem.instance, schedule);
    if (violations.length > 0) return;
    board.stats.builtCost = Math.min(cost, Number(board.stats.builtCost ?? Infinity));
    // The note is changed first, since it goes out with the plan.
    if (cost < board.cutoff) board.stats.planFrom = "windows";
    if (board.stats.planFrom === "windows") board.offer(schedule);
  };
  offer(plan);
  const settled = yield* settle(lp, problem, plan);
  if (settled) offer(settled);
}

/**
 * LB3's second part: from the end of the best plan back to its start. After a pass that gains nothing the windows
 * grow, until one holds the whole plan.
 */
function* improve(problem: Problem, context: Context, pace: Pace): Steps {
  const { board, lp } = context;
  for (let length = 1.5 * pace.central; board.best && !isTooLong(problem, pace, length);) {
    // A written plan may miss a limit by its rounding, and then no window around that limit would have a solution.
    const written = itineraryOf(problem, board.best.schedule as StockSchedule);
    let plan = (yield* settle(lp, problem, written)) ?? written;
    board.offer(scheduleOf(problem, plan));
    const { cutoff } = board;
    const share = Math.max(LEAST_SHARE, (1 - context.spent()) / (problem.horizon / length + 2));
    for (let until = problem.horizon; until > 0; until -= length) {
      const window = new Window(problem, plan, pace, { from: until - length, until, then: "plan", lead: 0, spare: 0 });
      const found = yield* new WindowSolver(window, context, share).improve();
      const better = found && ((yield* settle(lp, problem, found)) ?? found);
      const before: unknown = board.best;
      if (better) board.offer(scheduleOf(problem, better));
      if (board.best !== before) plan = better!;
      yield;
    }
    if (board.best.cost < cutoff) continue;
    if (length > problem.horizon) return;
    length *= 1.5;
  }
}

/** The windows give no plan until the last is done, so the first that search comes to stands in. */
function* standIn(problem: Problem, context: Context): Steps {
  const { board, spent } = context;
  board.stats.planFrom = "search";
  yield* unless(() => !!board.best || spent() > STAND_IN.share, new Search(problem, context).run(STAND_IN.rounds));
  if (!board.best) delete board.stats.planFrom;
}

/** Builds a plan, unless there is one to start from, and improves the best. It gives no bound. */
export function* rollingHorizon(problem: Problem, context: Context): Steps {
  const { board, settings } = context;
  const pace = paceOf(problem);
  if (board.best) board.stats.planFrom = "start";
  else {
    if (settings.formulation.firstPlan) yield* standIn(problem, context);
    const plan = yield* build(problem, context, pace);
    if (plan) yield* offerBuilt(problem, context, plan);
    if (board.stats.builtCost !== undefined && !settings.heuristic.startsWith("lb3")) return;
    // The windows have not beaten the stand-in, so it is worth a whole round of search.
    if (board.stats.planFrom === "search") yield* new Search(problem, context).run(1);
  }
  yield* improve(problem, context, pace);
}
