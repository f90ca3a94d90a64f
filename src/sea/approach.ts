/** How a port is joined to the network. */
import { CLEARANCE, rounds } from "./coast.ts";
import type { Lane, Network } from "./network.ts";
import { dot, milesApart, moved, nearestOn, type Vector } from "./sphere.ts";

export interface Approach {
  port: Vector;
  /** The nearest water, which is the port itself if that is afloat. */
  roads: Vector;
  /** From the port to its roads. */
  miles: number;
  /** The stretch of a passage that the roads lie in. */
  reach?: readonly number[];
  /** Whether the roads are on the open sea. */
  open: boolean;
  /** From the roads. */
  lanes: Lane[];
}

/** A passage is taken even if the simplified coast is nearer by this many miles, since it is the truer of the two. */
const PASSAGE_PULL = 4;

function nearest<T>(port: Vector, lines: readonly T[], ends: (line: T) => [Vector, Vector]) {
  let best = { line: lines[0], at: port, miles: Infinity, chord: Infinity };
  const chord = (a: Vector, b: Vector): number => Math.sqrt(Math.max(0, 2 - 2 * dot(a, b)));
  for (const line of lines) {
    const pair = ends(line);
    if (chord(port, pair[0]) - chord(pair[0], pair[1]) > best.chord) continue;
    const at = nearestOn(pair[0], pair[1], port);
    if (chord(port, at) < best.chord) best = { line, at, miles: milesApart(port, at), chord: chord(port, at) };
  }
  return best;
}

function lanesInSight({ waypoints, lanes, coast }: Network, roads: Vector): Lane[] {
  const found: Lane[] = [];
  waypoints.forEach((waypoint, to) => {
    if (lanes[to].length > 0 && rounds(waypoint, roads) && coast.isClear(roads, waypoint.at))
      found.push({ to, miles: milesApart(roads, waypoint.at) });
  });
  return found;
}

export function approachTo(network: Network, port: Vector): Approach {
  const { coast, waypoints } = network;
  const shore = coast.isLand(port) ? nearest(port, coast.shores, ({ from, to }) => [from, to]) : undefined;
  const passage = nearest(port, network.reaches, ([from, to]) => [waypoints[from].at, waypoints[to].at]);
  const reach = passage.miles < (shore?.miles ?? 0) + PASSAGE_PULL ? passage.line : undefined;
  const roads = !shore ? port : reach ? passage.at : moved(shore.at, shore.line.seaward, CLEARANCE / 3);
  const laneTo = (to: number): Lane => ({ to, miles: milesApart(roads, waypoints[to].at) });
  const open = !shore || !coast.isLand(roads);
  const lanes = [...(reach ?? []).map(laneTo), ...(open ? lanesInSight(network, roads) : [])];
  if (lanes.length === 0) {
    // Simplifying the coast has shut this water in.
    const all = waypoints.flatMap((_, to) => (network.lanes[to].length > 0 ? laneTo(to) : []));
    lanes.push(all.reduce((a, b) => (b.miles < a.miles ? b : a)));
  }
  return { port, roads, miles: milesApart(port, roads), reach, open, lanes };
}
