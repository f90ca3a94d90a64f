/** Steps 1 and 2 of Hennig's route generator: every voyage that each ship might make. */
import type { Steps } from "../../task.ts";
import { advance, legCost, legLimit } from "../legs.ts";
import { type Problem, type Route, type Ship, SPECK } from "../problem.ts";
import { type Batch, batchesOf, type Side } from "./sides.ts";

/** Loads and discharges of matching grades. Its voyages are those from `begin` up to `end`, and differ in sequence. */
export interface Pairing {
  loads: number;
  discharges: number;
  /** The most that its orders and the hold allow, whatever the drafts and bunkers. */
  full: number;
  /** The most that any of its voyages carries. */
  most: number;
  begin: number;
  end: number;
}

/** One ship's voyages. They are many, so each field is a list by voyage. Some may prove to have no feasible lots. */
export interface Voyages {
  ship: Ship;
  batches: Batch[];
  pairings: Pairing[];
  pairing: number[];
  loading: Side[];
  discharging: Side[];
  /** Of the legs between its calls. */
  cost: number[];
  /** No more than this is aboard on the laden leg. */
  most: number[];
  /** It ends no sooner than this. */
  soonest: number[];
}

export interface Catalogue {
  fleet: Voyages[];
  count: number;
  /** Set if voyages were left out to fit in memory, so that what is proved over them is no proof for the instance. */
  restriction?: string;
}

/** The most voyages and sides that a worker holds for the whole fleet, which come to about 200 MB. */
const MOST_VOYAGES = 1_500_000;
const MOST_SIDES = 300_000;

export const callsOf = ({ loading, discharging }: Voyages, voyage: number): Route => [
  ...loading[voyage].calls,
  ...discharging[voyage].calls,
];

/** What the loads and the discharges can carry between them, if their lots can match grade by grade. */
function cargoRange({ orders }: Problem, ship: Ship, both: Route): { least: number; most: number } | undefined {
  let [least, most, volume, densest] = [0, 0, 0, Infinity];
  for (const [i, order] of both.entries()) {
    const { grade, bulk } = orders[order];
    if (both.findIndex((other) => orders[other].grade === grade) < i) continue;
    const total = (lots: Float64Array, isLoad: boolean): number =>
      both.reduce((sum, o) => sum + (orders[o].grade === grade && orders[o].isLoad === isLoad ? lots[o] : 0), 0);
    const low = Math.max(total(ship.least, true), total(ship.least, false));
    const high = Math.min(total(ship.most, true), total(ship.most, false));
    if (low > high + SPECK) return undefined;
    [least, most, volume, densest] = [least + low, most + high, volume + low * bulk, Math.min(densest, bulk)];
  }
  return { least, most: Math.min(most, least + (ship.volume - volume) / densest) };
}

function addPairing(problem: Problem, voyages: Voyages, loads: number, discharges: number): void {
  const { ship, batches, pairings } = voyages;
  const range = cargoRange(problem, ship, [...batches[loads].orders, ...batches[discharges].orders]);
  if (!range) return;
  const pairing = {
    loads,
    discharges,
    full: Math.min(range.most, ship.capacity),
    most: 0,
    begin: voyages.cost.length,
    end: 0,
  };
  for (const loading of batches[loads].sides)
    for (const discharging of batches[discharges].sides) {
      const end = advance(problem, ship, loading.end, discharging.calls);
      if (!end) continue;
      const [from, to] = [loading.end.last, discharging.calls[0]];
      const most = Math.min(range.most, loading.most, discharging.most, legLimit(problem, ship, from, to));
      if (most < range.least - SPECK) continue;
      pairing.most = Math.max(pairing.most, most);
      voyages.pairing.push(pairings.length);
      voyages.loading.push(loading);
      voyages.discharging.push(discharging);
      voyages.most.push(most);
      voyages.soonest.push(end.soonest);
      pairing.end = voyages.cost.push(loading.cost + legCost(problem, ship, from, to) + discharging.cost);
    }
  if (pairing.end > 0) pairings.push(pairing);
}

/** What rules out most pairs of batches at a glance. Grades share the 32 bits, which only lets more pairs through. */
function outline({ orders, miles }: Problem, ship: Ship, batch: Batch, index: number) {
  const mask = (chosen: number[]): number => chosen.reduce((bits, o) => bits | (1 << orders[o].grade), 0);
  return {
    index,
    isLoad: orders[batch.orders[0]].isLoad,
    grades: mask(batch.orders),
    // A call with no least lot may move nothing, and so needs no match. Such a call can break up a long wait.
    needs: mask(batch.orders.filter((o) => ship.least[o] > SPECK)),
    closes: Math.min(...batch.orders.map((o) => orders[o].until)),
    opens: Math.min(...batch.orders.map((o) => orders[o].from)),
    soonest: batch.sides.reduce((least, { end }) => Math.min(least, end.soonest), Infinity),
    latest:
      batch.sides.reduce((most, { end }) => Math.max(most, end.latest), 0) +
      ship.daysPerMile * Math.max(...batch.orders.flatMap((o) => miles[orders[o].port])),
  };
}

function* voyagesOf(problem: Problem, ship: Ship, batches: Batch[], limit: number): Steps<Voyages | undefined> {
  const voyages: Voyages = {
    ...{ ship, batches, pairings: [], pairing: [] },
    ...{ loading: [], discharging: [], cost: [], most: [], soonest: [] },
  };
  const outlines = batches.map((batch, index) => outline(problem, ship, batch, index));
  const pickups = outlines.filter(({ isLoad }) => isLoad);
  let work = 0;
  for (const delivery of outlines.filter(({ isLoad }) => !isLoad))
    for (const pickup of pickups) {
      if (++work > 200_000) {
        work = 0;
        yield;
      }
      if (pickup.needs & ~delivery.grades || delivery.needs & ~pickup.grades) continue;
      if (pickup.soonest > delivery.closes + SPECK || pickup.latest + problem.maxWait < delivery.opens - SPECK)
        continue;
      addPairing(problem, voyages, pickup.index, delivery.index);
      work += 100;
      if (voyages.cost.length > limit) return undefined;
    }
  return voyages;
}

function* catalogueUpTo(problem: Problem, size: number, limit: number): Steps<Catalogue | undefined> {
  const fleet: Voyages[] = [];
  let [count, sides] = [0, 0];
  for (const ship of problem.ships) {
    // Ships are much alike, so one that takes several times its share shows that the fleet will not fit.
    const share = Math.min(1, (fleet.length + 3) / problem.ships.length);
    const batches = batchesOf(problem, ship, size, share * MOST_SIDES - sides);
    yield;
    const voyages = batches && (yield* voyagesOf(problem, ship, batches, share * limit - count));
    if (!voyages) return undefined;
    fleet.push(voyages);
    count += voyages.cost.length;
    for (const batch of voyages.batches) sides += batch.sides.length;
  }
  return { fleet, count };
}

/** Every voyage, or `undefined` if they do not fit. */
export function fullCatalogue(problem: Problem, limit = MOST_VOYAGES): Steps<Catalogue | undefined> {
  return catalogueUpTo(problem, problem.maxOrders, limit);
}

/** Every voyage if they fit, and otherwise those with as many calls a side as fit. */
export function* fittingCatalogue(problem: Problem, limit = MOST_VOYAGES): Steps<Catalogue | undefined> {
  const full = yield* fullCatalogue(problem, limit);
  for (let size = Math.min(problem.maxOrders - 1, 4); !full && size > 0; size--) {
    const catalogue = yield* catalogueUpTo(problem, size, limit);
    if (catalogue) return { ...catalogue, restriction: `those of at most ${size} calls a side` };
  }
  return full;
}
