/** Prices the ships, on whichever workers are at hand. */
import type { Context, Steps } from "../../task.ts";
import type { TreeProblem } from "../stages.ts";
import { type Blueprint, layoutOf, type Prices, type Rules, type ShipTree } from "./layout.ts";
import { Network } from "./network.ts";

export interface PricingJob {
  blueprint: Blueprint;
  ship: number;
  rules: Rules;
  prices: Prices;
}

export interface Priced {
  least: number;
  trees: ShipTree[];
}

export type FleetPricer = (jobs: readonly PricingJob[]) => Steps<Priced[]>;

const SERVICE = "pricing";

/** It keeps the networks of the last blueprint. */
function shipPricer(problem: TreeProblem): (job: PricingJob) => Steps<Priced> {
  let known = "";
  let networks: Network[] = [];
  return ({ blueprint, ship, rules, prices }) => {
    const key = JSON.stringify(blueprint);
    if (key !== known) [known, networks] = [key, []];
    networks[ship] ??= new Network(layoutOf(problem, blueprint), problem.ships[ship]);
    return networks[ship].cheapest(rules, prices);
  };
}

function* inTurn(price: (job: PricingJob) => Steps<Priced>, jobs: readonly PricingJob[]): Steps<Priced[]> {
  const priced: Priced[] = [];
  for (const job of jobs) priced.push(yield* price(job));
  return priced;
}

/** Prices one ship after another. */
export function ownPricer(problem: TreeProblem): FleetPricer {
  const price = shipPricer(problem);
  return (jobs) => inTurn(price, jobs);
}

/** With fewer arrivals than this, a ship is priced in about a millisecond, and the letters would eat up the gain. */
const WORTH_SHARING = 50;

/** For the first worker: makes pricers that share the ships out among the workers that run `servePricing`. */
export function sharedPricers(problem: TreeProblem, { crew }: Context): () => FleetPricer {
  let busy = false;
  return () => {
    const price = shipPricer(problem);
    return function* (jobs) {
      if (busy || jobs[0].rules.open.length < WORTH_SHARING) return yield* inTurn(price, jobs);
      busy = true;
      const priced = yield* crew.share(SERVICE, jobs, price);
      busy = false;
      return priced;
    };
  };
}

export function servePricing(problem: TreeProblem, { crew, board }: Context): Steps {
  const price = shipPricer(problem);
  return crew.serve(SERVICE, (job: PricingJob) => {
    board.count("pricedInParallel");
    return price(job);
  });
}
