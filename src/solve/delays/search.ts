/** Search on the expected cost itself. */
import type { StockSchedule } from "../../model/plan.ts";
import { Random } from "../random.ts";
import { type Itinerary, itineraryOf, scheduleOf } from "../stock/itinerary.ts";
import type { Problem } from "../stock/problem.ts";
import { Search } from "../stock/search/search.ts";
import type { Context, Steps } from "../task.ts";
import { anneal, type Cooling } from "./anneal.ts";
import { type Appraisal, appraise, cheaper } from "./appraise.ts";
import { hedge } from "./hedge.ts";
import { Network } from "./network.ts";
import { type Scenarios, scenariosOf } from "./scenarios.ts";
import { withoutDelays } from "./side-board.ts";

/** Temperatures, as shares of the cost of a typical call. */
const HOT = 0.6;
const WARM = 0.2;
const COOL = 0.1;

/** The first round's moves for each call, and by what factor they grow from round to round. */
const FIRST_MOVES = 150;
const GROWTH = 4;

/** Past this many moves for each call, times the number of calls, another round does more than a longer one. */
const AMPLE_MOVES = 150;

/** How far into the run the last round ends. The rest is for its lots. */
const LAST_CALL = 0.88;

/** Delays are mild if they add less than this share to the first plan's cost. */
const MILD = 0.05;
const HEAD_START = 0.45;

/** A plan of up to this many calls is annealed many times over, and a longer one a few times for long. */
const FEW_CALLS = 24;

const isShort = (itinerary: Itinerary): boolean => itinerary.flat().length <= FEW_CALLS;

/** Effort goes by the number of calls, and a few more, so that the smallest plans get some. */
const sizeOf = (itinerary: Itinerary): number => itinerary.flat().length + 10;

export function boardItinerary(problem: Problem, { board }: Pick<Context, "board">): Itinerary | undefined {
  return board.best && itineraryOf(problem, board.best.schedule as StockSchedule);
}

/** Puts a plan on the board, by the search that knows no delays. It tries for up to `rounds`. */
export function* firstPlan(problem: Problem, context: Context, rounds = Infinity): Steps {
  const search = new Search(problem, withoutDelays(problem, context));
  const tries = problem.ships.length > 0 ? rounds : 1;
  for (let round = 0; round < tries && !context.board.best; round++) yield* search.run(1);
}

/**
 * Where delays add little to a long plan's cost, the quicker search that ignores them does the first part of the work.
 * Returns whether it did.
 */
function* headStart(problem: Problem, context: Context, jury: Network): Steps<boolean> {
  const first = appraise(jury, boardItinerary(problem, context)!);
  if (!first || isShort(first.itinerary) || first.cost - first.own > MILD * Math.abs(first.cost)) return false;
  const spent = (): number => Math.min(1, context.spent() / HEAD_START);
  for (const step of new Search(problem, { ...withoutDelays(problem, context), spent }).run()) {
    if (spent() === 1) break;
    yield step;
  }
  return true;
}

/** Many scenarios to judge plans by. A long plan needs fewer, since its many waits even out. */
export function juryOf(problem: Problem, seed: number): Network {
  const size = Math.max(300, Math.min(2400, 50_000 / (problem.horizon * problem.ships.length)));
  return new Network(problem, scenariosOf(problem, { type: "sample", size, seed }));
}

/** The best of the `known` plan and some others, with their best lots. */
function* bestOf(
  { lp }: Context,
  network: Network,
  known: Appraisal | undefined,
  others: readonly Itinerary[],
): Steps<Appraisal | undefined> {
  for (const itinerary of others) known = cheaper(known, yield* hedge(lp, network, itinerary, known?.cost));
  return known;
}

/** A brief search for the best plan over the network's own scenarios, which ends early once it is `late`. */
export function* searchBriefly(
  context: Context,
  network: Network,
  start: Itinerary,
  random: Random,
  rounds: number,
  late: () => boolean,
): Steps<Appraisal | undefined> {
  let best = appraise(network, start);
  const moves = 50 * Math.min(FEW_CALLS, sizeOf(start)) * sizeOf(start);
  for (let round = 0; round < rounds && start.length > 0 && !late(); round++) {
    const cooling: Cooling = {
      heat: isShort(start) ? HOT : WARM,
      progress: (made) => (late() ? 1 : made / moves),
      scenariosAt: () => network.scenarios,
      keep: 2,
      lean: round % 2 === 1,
    };
    const found = yield* anneal(network.problem, best?.itinerary ?? start, random, cooling);
    if (!late()) best = yield* bestOf(context, network, best, found);
    else for (const itinerary of found) best = cheaper(best, appraise(network, itinerary));
  }
  return best;
}

/**
 * Anneals in rounds of growing length, each on a few fresh scenarios. What a round finds is given its best lots and
 * judged on many more, and only a plan that wins there goes to the board.
 */
export function* searchExpected(problem: Problem, context: Context): Steps {
  const { board } = context;
  yield* firstPlan(problem, context);
  if (!board.best || problem.ships.length === 0) return;
  const random = new Random(context.seed);
  // The same on every worker, so that they agree on which plan is best.
  const jury = juryOf(problem, context.settings.seed);
  const sample = (size: number): Scenarios =>
    scenariosOf(problem, { type: "sample", size, seed: random.below(2 ** 30) });
  const mild = yield* headStart(problem, context, jury);
  let best: Appraisal | undefined;
  const take = (found?: Appraisal): void => {
    if (cheaper(best, found) === best) return;
    best = found;
    board.offer(scheduleOf(problem, found!.itinerary));
  };
  /** Moves for each share of the run, as measured in the last round. */
  let pace = Infinity;

  for (let round = 0, heard: unknown; ; round++) {
    if (heard !== board.best) best = cheaper(best, appraise(jury, boardItinerary(problem, context)!));
    heard = board.best;
    const start = best?.itinerary ?? boardItinerary(problem, context)!;
    const size = sizeOf(start);
    const short = isShort(start);
    const wanted = size * Math.min(FIRST_MOVES * GROWTH ** round, AMPLE_MOVES * size * (round % 4 === 3 ? GROWTH : 1));
    const began = context.spent();
    const end = began < LAST_CALL - 0.01 ? LAST_CALL : began + (1 - began) / 2;
    const left = (end - began) * pace;
    const moves = !short && left < GROWTH * wanted ? Infinity : wanted;
    const fixed = sample(24);
    let made = 0;
    const found = yield* anneal(problem, start, random, {
      heat: mild ? COOL : (short ? random.chance(0.7) : Math.min(moves, left) > 3000 * size) ? HOT : WARM,
      progress: (count) => Math.max((made = count) / moves, (context.spent() - began) / (end - began) || 0),
      // A long plan would learn the luck of a few scenarios, so they keep changing until its routes have set.
      scenariosAt: (done) => (short || done > 0.8 ? fixed : sample(9)),
      keep: short ? 4 : 1,
      lean: random.chance(0.5),
    });
    pace = made / (context.spent() - began);
    board.count("iterations");
    if (!short && found.length > 0) take(appraise(jury, found[0]));
    if (short || moves === Infinity || round > 1) take(yield* bestOf(context, jury, best, found));
    yield;
  }
}
