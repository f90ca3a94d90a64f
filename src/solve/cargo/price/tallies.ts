/** Whole numbers that the master counts, bounds from below, and branches on. */
import { type Problem, SPECK } from "../problem.ts";
import type { Steps } from "../../task.ts";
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

/** Sets of orders that never share a side with an order outside the set. */
function waves({ orders }: Problem, { fleet }: Catalogue): number[][] {
  const parent = [...orders.keys()];
  const root = (o: number): number => (parent[o] === o ? o : (parent[o] = root(parent[o])));
  for (const { batches } of fleet)
    for (const batch of batches) for (const o of batch.orders) parent[root(o)] = root(batch.orders[0]);
  return splitBy([...orders.keys()], root);
}

function splitBy(set: readonly number[], key: (order: number) => number): number[][] {
  return [...new Set(set.map(key))].map((value) => set.filter((o) => key(o) === value));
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
  const all = waves(problem, catalogue);
  const twos = catalogue.fleet.flatMap(({ batches }) => batches.filter((batch) => batch.orders.length === 2));
  const pairs = new Map(twos.map((batch) => [keyOf(batch.orders), batch.orders]));
  for (const wave of all) add(wave, 0);
  for (const { index, reach } of ships)
    for (const wave of all)
      add(
        wave.filter((o) => orders[o].isLoad && reach[o] < Infinity),
        1,
        index,
      );
  for (const wave of all) {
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
