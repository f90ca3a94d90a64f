import { Random } from "../../random.ts";
import type { Context, Steps } from "../../task.ts";
import type { Network } from "../network.ts";
import { bestRoutes } from "../routes.ts";
import { Annealer } from "./anneal.ts";

/** Moves in a cooling, for each ship and period: at first, so that a plan comes early, and at most. */
const FIRST_EFFORT = 100;
const MOST_EFFORT = 10_000;

/** Coolings grow longer while one, with its mending, takes less than this share of the time. */
const COOLING_SHARE = 0.1;

/** Fresh starts find the best number of cargoes, and end when this share of the time is over. */
const FRESH_UNTIL = 0.7;

const MENDS = 4;

/** Group 1's search: annealing from scratch and from the best plan, by turns. */
export function* searchSplitCargoes(network: Network, context: Context): Steps {
  const { board, spent } = context;
  const random = new Random(context.seed);
  const annealer = new Annealer(network, context, random);
  const size = network.ships.length * network.horizon;
  let effort = FIRST_EFFORT;
  function* cool(from: number, moves: number, strictness: number): Steps {
    yield* annealer.cool(from, moves, strictness);
    // A near miss is easier mended than found again.
    for (let mend = 0; mend < MENDS && annealer.nearMiss; mend++)
      yield* annealer.cool(random.between(0.3, 0.5), (effort * size) / 2, (strictness *= 1.7));
  }
  for (;;) {
    const began = spent();
    if (!board.best || began < FRESH_UNTIL) {
      yield* annealer.clear();
      yield* cool(0, effort * size, random.between(0.7, 1.2));
      if (spent() - began < COOLING_SHARE) effort = Math.min(MOST_EFFORT, 2 * effort);
    }
    const best = bestRoutes(network, board);
    if (!best) continue;
    annealer.restore(best);
    yield* cool(random.between(0.1, 0.6), (effort * size) / 2, random.between(0.6, 1.5));
  }
}
