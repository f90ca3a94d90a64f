/** The way of each leg across the map's plane: by sea on a chart. */
import type { CallTimeline, Replay } from "../../../src/check/replay.ts";
import { hasPosition } from "../../../src/model/distances.ts";
import { prepareRoutes, seaRoute } from "../../../src/sea/route.ts";
import { between, milesApart, positionOf, type Vector } from "../../../src/sea/sphere.ts";
import { type Box, boxAround, mercator, type Point } from "./geometry.ts";
import type { Layout } from "./layout.ts";

export interface Track {
  points: Point[];
  /** The miles sailed at each point. */
  miles: number[];
  /** Not 0 for a leg that leaves the map on one side: it is drawn again this far east, where it comes back. */
  wrap: number;
}

/** A great circle is drawn in straight pieces of at most this many miles. */
const PIECE = 150;

function project(corners: readonly Vector[], [startX]: Point, [endX]: Point): Track {
  const track: Track = { points: [], miles: [], wrap: 0 };
  let [x, sailed] = [startX, 0];
  const add = (point: Vector): void => {
    const { lat, lon } = positionOf(point);
    x = lon + 360 * Math.round((x - lon) / 360);
    track.points.push(mercator(x, lat));
    track.miles.push(sailed);
  };
  add(corners[0]);
  corners.slice(1).forEach((corner, i) => {
    const miles = milesApart(corners[i], corner);
    const pieces = miles < 0.01 ? 0 : Math.ceil(miles / PIECE);
    for (let piece = 1; piece <= pieces; piece++) {
      sailed += miles / pieces;
      add(between(corners[i], corner, piece / pieces));
    }
  });
  return { ...track, wrap: 360 * Math.round((endX - x) / 360) };
}

/** So many ports are made ready as soon as they open, while no solve competes for the cores. */
const PREPARED = 30;

export class Tracks {
  /** Holds the ports, and every track so far. */
  box: Box;
  private readonly known = new Map<string, Map<string, Track | undefined>>();

  private preparation?: Generator<void>;

  constructor(private readonly layout: Layout) {
    this.box = boxAround(layout.places.size > 0 ? layout.places.values() : [[0, 0]]);
  }

  /** Gives nothing for a leg that is not drawn by sea. */
  of({ from, port }: CallTimeline): Track | undefined {
    return this.known.get(from)?.get(port);
  }

  /** Finds the tracks of a plan for so many milliseconds, and says whether it has them all. */
  find({ ships, ports }: Replay, milliseconds: number): boolean {
    if (this.layout.kind !== "chart") return true;
    const deadline = performance.now() + milliseconds;
    this.preparation ??= prepareRoutes(ports.filter(hasPosition).slice(0, PREPARED));
    while (!this.preparation.next().done) if (performance.now() > deadline) return false;
    for (const call of ships.flatMap(({ calls }) => calls)) {
      const onward = this.known.get(call.from) ?? new Map<string, Track | undefined>();
      this.known.set(call.from, onward);
      if (call.from === call.port || onward.has(call.port)) continue;
      if (performance.now() > deadline) return false;
      onward.set(call.port, this.bySea(call, ports));
    }
    return true;
  }

  private bySea({ from, port, distance }: CallTimeline, ports: Replay["ports"]): Track | undefined {
    const [a, b] = [from, port].map((name) => ports.find(({ id }) => id === name)!);
    if (!hasPosition(a) || !hasPosition(b)) return undefined;
    const route = seaRoute(a, b);
    // A listed distance that is far shorter goes by a canal or a river that the chart does not have.
    if (route.miles > 1.5 * distance + 20) return undefined;
    const track = project(route.points(), this.layout.places.get(from)!, this.layout.places.get(port)!);
    if (track.points.length < 2) return undefined;
    const { left, top, right, bottom } = this.box;
    const inView = track.points.map(([x, y]): Point => [track.wrap === 0 ? x : left, y]);
    this.box = boxAround([[left, top], [right, bottom], ...inView]);
    return track;
  }
}
