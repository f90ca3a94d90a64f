/** How `auto` proves small trees of one product. */
import type { TreeSchedule } from "../../../model/plan.ts";
import type { Board } from "../../run/board.ts";
import type { Context, Steps } from "../../task.ts";
import { gridFor, layoutOf, sailingCost, type ShipTree } from "../price/layout.ts";
import { offerRoutes } from "../price/routes.ts";
import type { TreeProblem } from "../stages.ts";
import { Sieve } from "./sieve.ts";

/** With more calls than this in a scenario of the best plan, there are far too many routes. */
const MOST_CALLS_IN_SCENARIO = 16;

/** Each round tries the routes up to this share of the best cost further. */
const DEEPENING = 0.05;

export function isSiftable(
  { products, tanks, ships, ports, stages }: TreeProblem,
  { best }: Pick<Board, "best">,
): boolean {
  const scenarios = (best?.schedule as TreeSchedule | undefined)?.scenarios ?? [];
  return (
    products === 1 &&
    tanks.length <= 7 &&
    // A tank that pays for any quantity would leave the costs with no floor.
    tanks.every(({ index, unitCost }) => unitCost >= 0 || stages[0].most[index] < Infinity) &&
    stages.length <= 20 &&
    ports.length ** ships.length <= 1000 &&
    scenarios.every((scenario) => scenario.ships.flatMap(({ calls }) => calls).length <= MOST_CALLS_IN_SCENARIO)
  );
}

/** Offers the best plan on the sieve's present routes, if it may beat `limit`. Returns a bound on it. */
function tryRoutes(
  problem: TreeProblem,
  context: Pick<Context, "lp" | "board">,
  { ranges, handling }: Sieve,
  limit: number,
): number {
  const { stages, ports, ships } = problem;
  const calls = ranges.calls.slice(ranges.first, ranges.count);
  const counts = stages.map(() => ports.map(() => 0));
  const turns = calls.map(({ stage, tank }) => counts[stage.index][tank.port]++);
  const layout = layoutOf(problem, { counts, grid: gridFor(problem, counts) });
  const trees = ships.map((): ShipTree => ({ load: 0, calls: stages.map(() => []) }));
  calls.forEach(({ stage, ship, tank }, i) => {
    const { index: arrival } = layout.byStage[stage.index].find((one) => one.tank === tank && one.turn === turns[i])!;
    trees[ship.index].calls[stage.index].push({ arrival, start: 0, lot: 0 });
  });
  const fees = calls.reduce((sum, { stage, tank }) => sum + stage.weight * (ports[tank.port].fee + tank.setupCost), 0);
  const least = trees.reduce((sum, tree, ship) => sum + sailingCost(layout, ship, tree), fees + handling.least());
  return least < limit ? Math.max(least, offerRoutes(context, layout, trees)) : least;
}

/** Tries all routes up to ever higher costs. Each round that it finishes proves its cost a bound. */
export function* sift(
  problem: TreeProblem,
  context: Pick<Context, "lp" | "board">,
  onBound: (bound: number) => void,
): Steps {
  const { board } = context;
  for (let reached = -Infinity; reached < board.cutoff && isSiftable(problem, board);) {
    const { best, cutoff } = board;
    const stride = DEEPENING * Math.abs(cutoff);
    const next = Math.max(reached, board.bound, cutoff - 10 * stride) + stride;
    const depth = best && next + stride / 2 < cutoff ? next : cutoff;
    const sieve = new Sieve(problem);
    const limit = (): number => Math.min(depth, board.cutoff);
    let least = Infinity;
    function* visit(): Steps {
      least = Math.min(least, tryRoutes(problem, context, sieve, limit()));
      yield;
    }
    let counted = 0;
    for (const step of sieve.sift(limit, visit)) {
      board.count("routesTried", sieve.tried - counted);
      counted = sieve.tried;
      // With no plan there is no limit, and it is quicker to begin again once there is one.
      if (!best && board.best) break;
      yield step;
    }
    board.count("routesTried", sieve.tried - counted);
    if (!best && board.best) continue;
    if (sieve.overflowed) return;
    reached = limit();
    onBound(Math.min(least, reached));
    yield;
  }
}
