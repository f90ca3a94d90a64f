/** The moves of cargo search. Each picks calls only: the lots are set when it is judged. */
import type { Route } from "../problem.ts";
import type { Draft } from "./draft.ts";
import type { Trip } from "./fleet.ts";

/** False if the move came to nothing. */
type Move = (draft: Draft) => boolean;

function anyOrder({ fleet, random, problem }: Draft): number {
  return fleet.unmet.length > 0 && random.chance(0.5) ? random.pick(fleet.unmet) : random.below(problem.orders.length);
}

/** A trip that serves the order, open for editing. */
function tripWith(draft: Draft, order: number | undefined): Trip | undefined {
  return order === undefined ? undefined : draft.open(draft.random.pick(draft.fleet.serving[order]));
}

/** A trip that passes near the order, open for editing. */
function tripNear(draft: Draft, order: number): Trip | undefined {
  const { peers, partners } = draft.neighbours[order];
  for (let tries = 0; tries < 4; tries++) {
    const near = draft.favour(draft.random.chance(0.6) && peers.length > 0 ? peers : partners);
    const trip = near === undefined ? undefined : draft.random.pick(draft.fleet.serving[near]);
    if (trip && !trip[draft.sideOf(order)].includes(order)) return draft.open(trip);
  }
  return undefined;
}

/** Puts the order on a trip nearby. It may push another off, which looks for a place in turn. */
function place(draft: Draft, order: number, depth = 0): boolean {
  const trip = tripNear(draft, order);
  if (!trip) return false;
  if (draft.random.chance(0.7) && draft.insert(trip, order)) return true;
  const pushed = draft.random.pick(trip[draft.sideOf(order)]);
  if (pushed === undefined) return false;
  draft.remove(trip, pushed);
  if (!draft.insert(trip, order)) return false;
  const needed = draft.fleet.serving[pushed].length === 1;
  return depth > 1 || draft.random.chance(needed ? 0.1 : 0.7) || place(draft, pushed, depth + 1);
}

/** Serves an order on one more trip, which splits it if it is served already. */
const addCall: Move = (draft) => place(draft, anyOrder(draft));

const dropCall: Move = (draft) => {
  const order = anyOrder(draft);
  const trip = tripWith(draft, order);
  if (trip) draft.remove(trip, order);
  return trip !== undefined;
};

const moveCall: Move = (draft) => {
  const order = anyOrder(draft);
  const trip = tripWith(draft, order);
  if (trip) draft.remove(trip, order);
  return trip !== undefined && place(draft, order);
};

const resequence: Move = (draft) => {
  const order = anyOrder(draft);
  const trip = tripWith(draft, order);
  const side = draft.sideOf(order);
  if (!trip || trip[side].length < 2) return false;
  const calls = trip[side];
  trip[side] = [];
  const shuffled = calls.map((call) => [draft.random.next(), call]).sort(([a], [b]) => a - b);
  return shuffled.every(([, call]) => draft.insert(trip, call)) && trip[side].some((call, i) => call !== calls[i]);
};

/** Two trips trade calls: one each, all those at a port, all those of a grade, or the whole side. */
const trade: Move = (draft) => {
  const { random, problem } = draft;
  const order = anyOrder(draft);
  const [side, a, b] = [draft.sideOf(order), tripWith(draft, order), tripNear(draft, order)];
  if (!a || !b || a === b) return false;
  const by = random.pick(["call", "call", "port", "grade", "side"] as const);
  const like = (model: number) => (call: number) =>
    by === "side" || (by === "call" ? call === model : problem.orders[call][by] === problem.orders[model][by]);
  const given = a[side].filter(like(order));
  const taken = by !== "call" && by !== "side" && random.chance(0.3) ? [] : b[side].filter(like(random.pick(b[side])));
  for (const call of given) draft.remove(a, call);
  for (const call of taken) draft.remove(b, call);
  const put = (trip: Trip) => (call: number) => trip[side].includes(call) || draft.insert(trip, call);
  return given.every(put(b)) && taken.every(put(a));
};

/** The ship's trips that are under way at some time from the first load of `trip` to its first discharge, or later. */
function clashes({ problem, fleet }: Draft, ship: number, trip: Trip, orLater = false): Trip[] {
  const day = ([first]: Route): number => (problem.orders[first].from + problem.orders[first].until) / 2;
  const [from, until] = [day(trip.loads), orLater ? Infinity : day(trip.discharges)];
  return fleet.trips[ship].filter(
    (other) => other === trip || (day(other.discharges) > from && day(other.loads) < until),
  );
}

/** Gives trips to another ship. False if the move has already changed one. */
function handOver(draft: Draft, trips: readonly Trip[], ship: number): boolean {
  return trips.every((trip) => draft.cancel(trip) && draft.launch(ship, trip.loads, trip.discharges));
}

/** Another ship takes a trip, or a route from that trip on. Its own for that time go to the first ship, or a third. */
const changeShips: Move = (draft) => {
  const { random, problem, fleet } = draft;
  const trip = random.pick(fleet.serving[anyOrder(draft)]);
  const ship = random.below(problem.ships.length);
  if (!trip || trip.ship === ship) return false;
  const tail = random.chance(0.5);
  const third = random.chance(0.25) ? random.below(problem.ships.length) : trip.ship;
  const given = clashes(draft, trip.ship, trip, tail);
  if (!handOver(draft, given, ship) || !handOver(draft, clashes(draft, ship, trip, tail), third)) return false;
  return third === trip.ship || third === ship || handOver(draft, clashes(draft, third, trip, tail), trip.ship);
};

/** A new trip, for orders that are short or are taken from other trips. */
const addTrip: Move = (draft) => {
  const { random, problem, neighbours, fleet } = draft;
  const order = anyOrder(draft);
  const partner = draft.favour(neighbours[order].partners);
  if (partner === undefined) return false;
  const [load, discharge] = problem.orders[order].isLoad ? [order, partner] : [partner, order];
  const ship = random.below(problem.ships.length);
  const trip = draft.launch(ship, [load], [discharge]);
  for (let more = random.below(problem.maxOrders); more > 0; more--) {
    const peer = draft.favour(neighbours[random.chance(0.8) ? discharge : load].peers);
    if (peer !== undefined) draft.insert(trip, peer);
  }
  for (const other of clashes(draft, ship, trip))
    if (!(random.chance(0.5) ? draft.cancel(other) : handOver(draft, [other], random.below(problem.ships.length))))
      return false;
  for (const call of trip.discharges) {
    const other = !fleet.unmet.includes(call) && random.chance(0.7) && tripWith(draft, call);
    if (other) draft.remove(other, call);
  }
  return true;
};

/** Shares a trip's calls out among the others. */
const dropTrip: Move = (draft) => {
  const trip = draft.random.pick(draft.fleet.serving[anyOrder(draft)]);
  if (!trip || !draft.cancel(trip)) return false;
  for (const call of [...trip.discharges, ...trip.loads])
    if (draft.fleet.serving[call].length === 1) place(draft, call, 2);
  return true;
};

/** Each as often as it is to be drawn. */
export const MOVES: readonly Move[] = [
  ...[addCall, addCall, addCall, dropCall, moveCall, moveCall, moveCall, resequence],
  ...[trade, trade, trade, trade, changeShips, changeShips, addTrip, dropTrip],
];
