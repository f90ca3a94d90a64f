/** Whole numbers that the master counts, bounds from below, and branches on. */
import { type Problem, SPECK } from "../problem.ts";
import type { Steps } from "../../task.ts";
import { clustersOf, splitBy } from "../clusters.ts";
import type { Catalogue, Voyages } from "../voyages/catalogue.ts";

/** The number of voyages that serve any of these orders, which are all loads or all discharges. */
export interface Tally {
  orders: number[];
  /** Left out for the whole fleet. */
  ship?: number;
  least: number;
  most: number;
  /** Lower ranks are branched on first. */
  rank: number;
}

/** By batch, the most that a voyage with it carries. */
function batchLimits({ batches, pairings }: Voyages): Float64Array {
  const limits = new Float64Array(batches.length);
  for (const { loads, discharges, most } of pairings)
    for (const batch of [loads, discharges]) limits[batch] = Math.max(limits[batch], most);
  return limits;
}

/** The fewest voyages that can move the set. A ship serves an order once, so it makes at most one for each order. */
function fewestVoyages({ orders }: Problem, { fleet }: Catalogue, limits: Float64Array[], set: number[]): number {
  const member = new Uint8Array(orders.length);
  for (const o of set) member[o] = 1;
  const shares = fleet.flatMap(({ ship, batches }, s) => {
    let share = 0;
    batches.forEach((batch, b) => {
      if (limits[s][b] <= share) return;
      let moved = 0;
      for (const o of batch.orders) moved += member[o] * ship.most[o];
      share = Math.max(share, Math.min(moved, limits[s][b]));
    });
    return set.map(() => share);
  });
  let rest = set.reduce((sum, o) => sum + orders[o].quantity, 0);
  let count = 0;
  for (const share of shares.sort((a, b) => b - a)) {
    if (rest <= 100 * SPECK) break;
    rest -= share;
    count++;
  }
  return count;
}

export function* talliesOf(problem: Problem, catalogue: Catalogue): Steps<Tally[]> {
  const { orders, ships } = problem;
  const limits = catalogue.fleet.map(batchLimits);
  const tallies = new Map<string, Tally>();
  const keyOf = (set: number[], ship?: number): string => `${ship} ${set.join()}`;
  const add = (set: number[], rank: number, ship?: number): void => {
    const key = keyOf(set, ship);
    if (set.length === 0 || tallies.has(key)) return;
    const least = ship === undefined ? fewestVoyages(problem, catalogue, limits, set) : 0;
    tallies.set(key, { orders: set, ship, least, most: set.length * (ship === undefined ? ships.length : 1), rank });
  };
  // A wave is a set of orders that never share a side with an order outside it.
  const batches = catalogue.fleet.flatMap((voyages) => voyages.batches.map((batch) => batch.orders));
  const waves = clustersOf(orders.length, batches);
  const pairs = new Map(batches.filter(({ length }) => length === 2).map((pair) => [keyOf(pair), pair]));
  for (const wave of waves) add(wave, 0);
  for (const { index, reach } of ships)
    for (const wave of waves)
      add(
        wave.filter((o) => orders[o].isLoad && reach[o] < Infinity),
        1,
        index,
      );
  for (const wave of waves) {
    for (const set of splitBy(wave, (o) => orders[o].grade)) add(set, 2);
    for (const set of splitBy(wave, (o) => orders[o].port)) add(set, 2);
    for (const o of wave) add([o], 2);
    // A pair is worth a row only if it can share a voyage but needs two.
    for (const pair of [...pairs.values()].filter(([o]) => wave.includes(o))) {
      if (pair.some((o) => tallies.get(keyOf([o]))!.least > 1)) continue;
      if (fewestVoyages(problem, catalogue, limits, pair) > 1) add(pair, 2);
      yield;
    }
    yield;
  }
  return [...tallies.values()];
}
