/**
 * The shortest way by sea between two positions. Stored plans rely on these miles, so they must never change:
 * route.test.ts pins them.
 */
import { type Approach, approachTo } from "./approach.ts";
import { LANES, OUTLINES, PASSAGES } from "./chart.ts";
import type { Waypoint } from "./coast.ts";
import { Network, Spread } from "./network.ts";
import { milesApart, type Position, type Vector, vectorOf } from "./sphere.ts";

export interface SeaRoute {
  miles: number;
  /** From the first position to the second, with great circles between them. */
  points(): Vector[];
}

interface Harbour extends Approach {
  key: number;
  spread?: Spread;
  /** The miles to other harbours, by their keys. */
  known: Map<number, number>;
}

/** Enough for the largest instance, twice over. */
const MOST_HARBOURS = 400;

let network: Network | undefined;
const harbours = new Map<number, Harbour>();

const theNetwork = (): Network => (network ??= new Network(OUTLINES, PASSAGES, LANES));

/** Positions count to a ten-thousandth of a degree. */
function harbourAt(position: Position): Harbour {
  const [lat, lon] = [Math.round(1e4 * position.lat), Math.round(1e4 * position.lon)];
  const key = 2e6 * lon + lat;
  if (!harbours.has(key)) {
    if (harbours.size >= MOST_HARBOURS) harbours.clear();
    const approach = approachTo(theNetwork(), vectorOf({ lat: lat / 1e4, lon: lon / 1e4 }));
    harbours.set(key, { ...approach, key, known: new Map() });
  }
  return harbours.get(key)!;
}

function shortest(a: Harbour, b: Harbour): SeaRoute {
  const { coast, waypoints } = network!;
  const direct = { miles: milesApart(a.port, b.port), points: () => [a.port, b.port] };
  // Neighbours in one harbour, or inland on a water that the chart does not have.
  if (direct.miles <= a.miles + b.miles) return direct;
  const via = (miles: number, stops: () => Vector[]): SeaRoute => ({
    miles: a.miles + miles + b.miles,
    points: () => [a.port, a.roads, ...stops(), b.roads, b.port],
  });
  const across = milesApart(a.roads, b.roads);
  if ((a.reach && a.reach === b.reach) || (a.open && b.open && coast.isClear(a.roads, b.roads)))
    return via(across, () => []);

  const spread = (a.spread ??= new Spread(network!, a.lanes));
  let [miles, last] = [Infinity, -1];
  do {
    if (miles < Infinity) spread.growTo(miles);
    else spread.growTo(1.2 * Math.max(across, spread.radius) + 1);
    for (const lane of b.lanes)
      if (spread.miles[lane.to] + lane.miles < miles) [miles, last] = [spread.miles[lane.to] + lane.miles, lane.to];
  } while (spread.radius < miles);
  return via(miles, () => {
    const stops: Waypoint[] = [];
    for (let stop = last; stop >= 0; stop = spread.previous[stop]) stops.unshift(waypoints[stop]);
    return pulledTaut(a.roads, stops, b.roads);
  });
}

/** The lanes are few, so a route may touch headlands that it need not. Those are left out of its drawing. */
function pulledTaut(from: Vector, stops: readonly Waypoint[], to: Vector): Vector[] {
  const kept: Vector[] = [];
  stops.forEach(({ at, headland }, i) => {
    if (!headland || !network!.coast.isClear(kept.at(-1) ?? from, stops[i + 1]?.at ?? to)) kept.push(at);
  });
  return kept;
}

/** Does the slow part of finding routes between the positions, a piece at each step, for a caller that must not block. */
export function* prepareRoutes(positions: readonly Position[]): Generator<void> {
  theNetwork();
  for (const position of positions) {
    yield;
    harbourAt(position);
  }
}

/** The same route both ways. */
export function seaRoute(from: Position, to: Position): SeaRoute {
  const [a, b] = [harbourAt(from), harbourAt(to)];
  if (a.key < b.key) return shortest(a, b);
  const { miles, points } = shortest(b, a);
  return { miles, points: () => points().reverse() };
}

/** Rounded to tenths, so that every JavaScript engine agrees. */
export function seaMiles(from: Position, to: Position): number {
  const [{ known }, { key }] = [harbourAt(from), harbourAt(to)];
  if (!known.has(key)) known.set(key, Math.round(10 * seaRoute(from, to).miles) / 10);
  return known.get(key)!;
}
