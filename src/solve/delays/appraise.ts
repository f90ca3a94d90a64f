import { replayStock } from "../../check/stock/stock.ts";
import { type Itinerary, scheduleOf } from "../stock/itinerary.ts";
import type { Network } from "./network.ts";

/** A plan that keeps the rules, with its own cost, and its expected `cost` over some scenarios. */
export interface Appraisal {
  itinerary: Itinerary;
  own: number;
  cost: number;
}

/** Leaves the plan in the network. `undefined` if it breaks a rule. */
export function appraise(network: Network, itinerary: Itinerary): Appraisal | undefined {
  const { problem } = network;
  const { cost: shortages } = network.load(itinerary);
  const { cost: own, violations } = replayStock(problem.instance, scheduleOf(problem, itinerary).ships);
  return violations.length > 0 ? undefined : { itinerary, own, cost: own + shortages };
}

export function cheaper(known: Appraisal | undefined, other: Appraisal | undefined): Appraisal | undefined {
  return other && (!known || other.cost < known.cost - 1e-9 * Math.abs(known.cost)) ? other : known;
}
