import type { Replay } from "../../../src/check/replay.ts";
import { boxAround, mercator, type Point } from "./geometry.ts";

export interface Layout {
  /** A `chart` has coastlines, a `plane` only true distances, and a `schematic` neither. */
  kind: "chart" | "plane" | "schematic";
  places: Map<string, Point>;
  /** Ports with no coordinates on a map where others have them. They stand in a row below the rest. */
  unplaced: Set<string>;
}

/** The western end of the narrowest band of longitudes that holds them all, so that a map may span the date line. */
function westernmost(lons: readonly number[]): number {
  const sorted = lons.map((lon) => (lon + 360) % 360).sort((a, b) => a - b);
  const gaps = sorted.map((lon, i) => lon - (i > 0 ? sorted[i - 1] : sorted[sorted.length - 1] - 360));
  return sorted[gaps.indexOf(Math.max(...gaps))];
}

export function layOut(ports: Replay["ports"]): Layout {
  const lons = ports.flatMap(({ lon }) => lon ?? []);
  const west = westernmost(lons);
  const places = new Map<string, Point>();
  for (const { id, lat, lon, x, y } of ports) {
    if (lat !== undefined && lon !== undefined) {
      const east = (lon + 360) % 360;
      places.set(id, mercator(east < west ? east + 360 : east, lat));
    } else if (x !== undefined && y !== undefined) places.set(id, [x, -y]);
  }
  if (places.size * 2 < Math.max(ports.length, 1)) {
    const onRing = (i: number): Point => {
      const angle = Math.PI * (1 + (2 * i) / ports.length);
      return [1.3 * Math.cos(angle), Math.sin(angle)];
    };
    return { kind: "schematic", places: new Map(ports.map(({ id }, i) => [id, onRing(i)])), unplaced: new Set() };
  }
  const unplaced = ports.map(({ id }) => id).filter((id) => !places.has(id));
  const { left, top, right, bottom } = boxAround(places.values());
  const size = Math.max(right - left, bottom - top, 1);
  unplaced.forEach((id, i) => places.set(id, [left + (size * (i + 0.5)) / unplaced.length, bottom + size / 4]));
  return { kind: lons.length > 0 ? "chart" : "plane", places, unplaced: new Set(unplaced) };
}
