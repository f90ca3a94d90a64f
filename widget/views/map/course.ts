/** A ship's leg on the screen. Each ship keeps further to starboard, so that legs between the same ports stay apart. */
import { bisectLeft } from "d3-array";
import type { CallTimeline } from "../../../src/check/replay.ts";
import type { Camera, Point } from "./geometry.ts";
import type { Layout } from "./layout.ts";
import type { Track, Tracks } from "./tracks.ts";

export interface Course {
  path: string;
  /** The position and the heading in degrees, at a share of the way. */
  at(share: number): { x: number; y: number; heading: number };
}

const headingOf = (dx: number, dy: number): number => (Math.atan2(dy, dx) * 180) / Math.PI;

function curve([x0, y0]: Point, [x2, y2]: Point, lane: number): Course {
  const bend = 0.04 + 0.035 * lane;
  const [x1, y1] = [(x0 + x2) / 2 - bend * (y2 - y0), (y0 + y2) / 2 + bend * (x2 - x0)];
  return {
    path: `M${x0},${y0}Q${x1},${y1} ${x2},${y2}`,
    at(t) {
      const [ax, ay, bx, by] = [x0 + t * (x1 - x0), y0 + t * (y1 - y0), x1 + t * (x2 - x1), y1 + t * (y2 - y1)];
      return { x: ax + t * (bx - ax), y: ay + t * (by - ay), heading: headingOf(bx - ax, by - ay) };
    },
  };
}

/** Corners nearer together than this many pixels are drawn as one. */
const GRAIN = 3;

function along(track: Track, { k, x, y }: Camera, lane: number): Course {
  const [corners, miles]: [Point[], number[]] = [[], []];
  track.points.forEach(([px, py], i) => {
    const [corner, last] = [[px * k + x, py * k + y] as Point, corners.at(-1)];
    if (last && i < track.points.length - 1 && Math.hypot(corner[0] - last[0], corner[1] - last[1]) < GRAIN) return;
    corners.push(corner);
    miles.push(track.miles[i]);
  });
  const points = corners.map(([cx, cy], i): Point => {
    const [[ax, ay], [bx, by]] = [corners[i - 1] ?? corners[i], corners[i + 1] ?? corners[i]];
    const aside = (1 + 1.3 * lane) / (Math.hypot(bx - ax, by - ay) || 1);
    return [cx - aside * (by - ay), cy + aside * (bx - ax)];
  });
  const line = (shift: number): string =>
    `M${points.map(([px, py]) => `${(px + shift).toFixed(1)},${py.toFixed(1)}`).join("L")}`;
  return {
    path: line(0) + (track.wrap === 0 ? "" : line(track.wrap * k)),
    at(share) {
      const sailed = share * miles[miles.length - 1];
      const next = bisectLeft(miles, sailed, 1, miles.length - 1);
      const [[ax, ay], [bx, by]] = [points[next - 1], points[next]];
      const t = (sailed - miles[next - 1]) / (miles[next] - miles[next - 1]);
      const shift = share > 0.5 ? track.wrap * k : 0;
      return { x: ax + t * (bx - ax) + shift, y: ay + t * (by - ay), heading: headingOf(bx - ax, by - ay) };
    },
  };
}

/** Where ports and legs are, as one camera sees them. */
export class Projection {
  constructor(
    private readonly layout: Layout,
    private readonly tracks: Tracks,
    readonly camera: Camera,
  ) {}

  locate(port: string): Point {
    const [[x, y], { camera }] = [this.layout.places.get(port)!, this];
    return [x * camera.k + camera.x, y * camera.k + camera.y];
  }

  course(call: CallTimeline, ship: number): Course {
    const track = this.tracks.of(call);
    return track
      ? along(track, this.camera, ship % 4)
      : curve(this.locate(call.from), this.locate(call.port), ship % 4);
  }
}
