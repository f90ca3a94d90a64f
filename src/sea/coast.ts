import { between, blend, cross, dot, leftOf, milesApart, moved, positionOf, type Vector } from "./sphere.ts";

/** A straight stretch of coast, with the sea to its left. */
export interface Shore {
  from: Vector;
  to: Vector;
  seaward: Vector;
}

/** A point that routes pass. One off a headland has that corner of the coast, and those on either side. */
export interface Waypoint {
  at: Vector;
  headland?: [before: Vector, corner: Vector, after: Vector];
}

/** How far off a headland ships pass, in miles. */
export const CLEARANCE = 1.5;

/** Shores are filed in cells of this many degrees, and a line is followed through them in steps of this many miles. */
const CELL = 2;
const STEP = 120;
const COLUMNS = 360 / CELL;

const NORTH_POLE: Vector = [0, 0, 1];

/** Visits the cells that a line touches, and a few beside them, until `visit` says that it has seen enough. */
function someCell(a: Vector, b: Vector, visit: (cell: number) => boolean): boolean {
  const steps = Math.ceil(milesApart(a, b) / STEP) || 1;
  let last = positionOf(a);
  for (let step = 1; step <= steps; step++) {
    const next = positionOf(step === steps ? b : between(a, b, step / steps));
    const lon = next.lon + 360 * Math.round((last.lon - next.lon) / 360);
    // A step bows towards the pole.
    const [south, north] = [Math.min(last.lat, next.lat) - 0.05, Math.max(last.lat, next.lat) + 0.05];
    const [west, east] = [Math.min(last.lon, lon) + 360, Math.max(last.lon, lon) + 360];
    for (let row = Math.floor((south + 92) / CELL); row <= (north + 92) / CELL; row++)
      for (let column = Math.floor(west / CELL); column <= east / CELL; column++)
        if (visit(row * COLUMNS + (column % COLUMNS))) return true;
    last = next;
  }
  return false;
}

/** Whether the line from `a` to `b`, with `left` to its left, crosses the shore. */
function crosses(a: Vector, b: Vector, left: Vector, { from, to, seaward }: Shore): boolean {
  const fromLeft = dot(left, from) > 0;
  if (fromLeft === dot(left, to) > 0) return false;
  const fromSea = dot(seaward, a) > 0;
  // Two great circles meet twice, and the last test rules out the far side of the globe.
  return fromSea !== dot(seaward, b) > 0 && fromSea !== fromLeft;
}

/** The cosine of 40 miles. So near a headland, the clearance upsets the test of sides. */
const CLOSE = Math.cos(40 / 3440);

/** Whether a shortest route might turn here for `other`. At a headland, it has the land all on one side. */
export function rounds({ at, headland }: Waypoint, other: Vector): boolean {
  if (!headland || dot(at, other) > CLOSE) return true;
  return isOneSided(headland, at, other) || isOneSided(headland, headland[1], other);
}

function isOneSided(headland: readonly Vector[], a: Vector, b: Vector): boolean {
  const left = cross(a, b);
  return dot(left, headland[0]) > 0 === dot(left, headland[2]) > 0;
}

/** The outlines of all land. Each runs clockwise around it, and they may overlap. */
export class Coast {
  readonly shores: Shore[] = [];
  readonly headlands: Waypoint[] = [];
  private readonly cells: (Shore[] | undefined)[] = new Array(COLUMNS * (184 / CELL));
  /** Shores that were in the way lately. Most lines from one port are stopped by the same few. */
  private readonly obstacles: Shore[] = [];

  constructor(outlines: readonly (readonly Vector[])[]) {
    for (const corners of outlines) {
      const shores = corners.map((from, i): Shore => {
        const to = corners[(i + 1) % corners.length];
        return { from, to, seaward: leftOf(from, to) };
      });
      shores.forEach((shore, i) => this.add(shore, shores.at(i - 1)!));
    }
  }

  private add(shore: Shore, before: Shore): void {
    this.shores.push(shore);
    someCell(shore.from, shore.to, (cell) => {
      const filed = (this.cells[cell] ??= []);
      if (filed.at(-1) !== shore) filed.push(shore);
      return false;
    });
    if (dot(before.seaward, shore.to) >= -1e-9) return;
    const at = moved(shore.from, blend(before.seaward, 1, shore.seaward, 1), CLEARANCE);
    this.headlands.push({ at, headland: [before.from, shore.from, shore.to] });
  }

  /** Whether the line from `a` to `b` crosses no coast. */
  isClear(a: Vector, b: Vector): boolean {
    const { obstacles } = this;
    const left = cross(a, b);
    const stops = (shore: Shore): boolean => crosses(a, b, left, shore);
    if (obstacles.some(stops)) return false;
    return !someCell(a, b, (cell) => {
      const obstacle = this.cells[cell]?.find(stops);
      if (obstacle && obstacles.unshift(obstacle) > 12) obstacles.pop();
      return obstacle !== undefined;
    });
  }

  /** Counts the coasts on the way to the North Pole, which is at sea. */
  isLand(point: Vector): boolean {
    const left = cross(point, NORTH_POLE);
    const met = new Set<Shore>();
    someCell(point, NORTH_POLE, (cell) => {
      for (const shore of this.cells[cell] ?? []) if (crosses(point, NORTH_POLE, left, shore)) met.add(shore);
      return false;
    });
    return [...met].reduce((depth, { seaward }) => depth + (dot(seaward, point) > 0 ? -1 : 1), 0) > 0;
  }
}
