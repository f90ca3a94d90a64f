import { Random } from "../../random.ts";
import type { Context, Steps } from "../../task.ts";
import type { Network } from "../network.ts";
import { bestRoutes, scheduleOf } from "../routes.ts";
import { Beam, type Guide } from "./beam.ts";
import type { Style } from "./positions.ts";
import { PriceSearch } from "./pricing.ts";

/** The first rounds of work on the prices. A beam follows each, so plans come early. */
const OPENING = [
  { effort: 0.05, softness: 1, passes: 25, width: 30 },
  { effort: 0.1, softness: 0.3, passes: 40, width: 100 },
  { effort: 0.25, softness: 0.1, passes: 60, width: 200 },
  { effort: 0.5, softness: 0.04, passes: 70, width: 400 },
];

/** A beam's style, free of the instance's scales. */
interface Manner extends Omit<Style, "idleCost"> {
  /** Of the market that guides it, as a share of a leg's cost. */
  softness: number;
  /** Keeping a ship waiting for this many periods counts as much as a leg. */
  patience: number;
}

/** The opening's manner, which seldom goes far wrong. */
const STEADY: Manner = { softness: 0.01, patience: 100, foresight: 1, timeSpan: Infinity };

/** A beam needs one pass over the market, so it can afford a finer grid than the prices can. */
const BEAM_EFFORT = 12;

/** The softness of the later rounds falls from the opening's last to this. */
const SHARPEST = 0.001;

/** How much the search does for the bound. With `none` it reports none, for a method whose bound must be its own. */
export type BoundEffort = "none" | "little" | "much";

/** The share of the time after the opening that goes on prices. */
const PRICING_SHARE = { none: 0.1, little: 0.2, much: 0.45 };

/** The beam widens while one run takes less than this share of the time. */
const RUN_SHARE = 0.03;

/** Partial plans times their ships and ports, which bounds the memory. */
const MOST_BEAM_CELLS = 2e6;

class FullCargoSearch {
  private readonly pricing: PriceSearch;
  private readonly random: Random;

  constructor(
    private readonly network: Network,
    private readonly context: Context,
  ) {
    this.pricing = new PriceSearch(network);
    this.random = new Random(context.seed);
  }

  /** Returns whether the beam was crowded. */
  private *build({ softness, patience, ...style }: Manner, width: number, guide?: Guide): Steps<boolean> {
    const { network, pricing } = this;
    const { board } = this.context;
    const market = pricing.market(BEAM_EFFORT);
    yield* market.solve(pricing.prices, softness * pricing.legCost);
    yield;
    const beam = new Beam(network, market, { ...style, idleCost: pricing.legCost / pricing.cargo / patience }, width);
    const routes = yield* beam.run(guide);
    board.count("beams");
    if (routes) board.offer(scheduleOf(network, routes));
    return beam.crowded;
  }

  /** Builds a plan from scratch, or rebuilds the best one from some period on, in a manner drawn at random. */
  private rebuild(width: number): Steps<boolean> {
    const { network, random } = this;
    const routes = random.chance(0.75) ? bestRoutes(network, this.context.board) : undefined;
    const until = Math.floor(random.between(-0.2, 0.85) * network.horizon);
    const manner = {
      softness: random.pick([0, 0.005, 0.01, 0.02, 0.04, 0.1]),
      patience: 10 ** random.between(1.6, 3.5),
      foresight: Math.max(0, random.between(-0.3, 1)),
      timeSpan: random.chance(0.35) ? 1 << random.below(4) : Infinity,
    };
    return this.build(manner, width, routes && { routes, until });
  }

  *run(bound: BoundEffort): Steps {
    const { network, pricing } = this;
    const { board, spent } = this.context;
    function* reportBound(): Steps {
      if (bound !== "none") board.raiseBound(yield* pricing.bound());
    }
    let [softness, width] = [0, 0];
    for (const round of OPENING) {
      ({ softness, width } = round);
      yield* pricing.improve(pricing.market(round.effort), softness, round.passes);
      yield* this.build(STEADY, width);
      // The softest prices give no bound worth showing.
      if (softness < 1) yield* reportBound();
    }
    const widest = MOST_BEAM_CELLS / (network.ships.length + network.ports.length + 20);
    const opened = spent();
    let onPrices = 0;
    for (;;) {
      const began = spent();
      if (softness > SHARPEST && onPrices <= PRICING_SHARE[bound] * (began - opened)) {
        softness *= 0.6;
        yield* pricing.improve(pricing.market(1), softness, 80);
        yield* reportBound();
        onPrices += spent() - began;
        continue;
      }
      const crowded = yield* this.rebuild(width);
      const quick = spent() - began < RUN_SHARE;
      width = Math.ceil(Math.min(widest, Math.max(30, width * (!quick ? 0.8 : crowded ? 1.4 : 1))));
    }
  }
}

/** Group 2's search: beams guided by the market's prices. */
export function searchFullCargoes(network: Network, context: Context, bound: BoundEffort): Steps {
  return new FullCargoSearch(network, context).run(bound);
}
