/** Natural Earth's coastlines, which ship with the planner and load when a map first needs them. */
import { feature } from "topojson-client";
import type { GeometryCollection, Topology } from "topojson-specification";
import fineUrl from "world-atlas/land-10m.json?url";
import coarseUrl from "world-atlas/land-50m.json?url";
import { fetchAsset, onDemand } from "../../assets.ts";
import { byTurns } from "../../turns.ts";
import { type Box, boxAround, type Camera, mercator, overlap, type Point } from "./geometry.ts";

/** The outline of an island, a continent or a lake, as x and y by turns. */
export interface Ring {
  box: Box;
  coordinates: Float32Array;
}

/** Above this many pixels to a degree, the coarse coastline shows its corners. */
const FINE_FROM = 25;

function project(positions: readonly number[][]): Ring {
  let previous = positions[0][0];
  const points = positions.map(([lon, lat]): Point => {
    // Outlines run on across the date line, where longitudes jump.
    previous = lon + 360 * Math.round((previous - lon) / 360);
    return mercator(previous, lat);
  });
  // Only Antarctica goes all the way round, and is closed along the map's edge.
  if (Math.abs(previous - positions[0][0]) > 180) points.push(mercator(previous, -90), mercator(positions[0][0], -90));
  const coordinates = new Float32Array(2 * points.length);
  points.forEach((point, i) => coordinates.set(point, 2 * i));
  return { box: boxAround(points), coordinates };
}

/** The arcs, which are nearly all of the text, are parsed in pieces of about this many characters. */
const PIECE = 100_000;

async function parseByTurns<T extends Topology>(text: string): Promise<T> {
  const [first, last] = [text.lastIndexOf('"arcs":[') + '"arcs":['.length, text.lastIndexOf("]]]") + 2];
  const topology: T = JSON.parse(text.slice(0, first) + text.slice(last));
  const pieces: string[] = [];
  for (let from = first; from < last;) {
    const gap = text.indexOf("]],[[", from + PIECE);
    const until = gap < 0 ? last : gap + 2;
    pieces.push(text.slice(from, until));
    from = until + 1;
  }
  await byTurns(pieces, (piece) => topology.arcs.push(...JSON.parse(`[${piece}]`)));
  return topology;
}

async function load(url: string): Promise<Ring[]> {
  const topology: Topology<{ land: GeometryCollection }> = await parseByTurns(await (await fetchAsset(url)).text());
  const polygons = topology.objects.land.geometries.flatMap((land) => (land.type === "MultiPolygon" ? land.arcs : []));
  const rings: Ring[] = [];
  await byTurns(polygons.flat(), (arcs) =>
    rings.push(project(feature(topology, { type: "LineString", arcs }).geometry.coordinates)),
  );
  return rings;
}

const [coarse, fine] = [coarseUrl, fineUrl].map((url) => onDemand(() => load(url)));

/** The loader of the coastline that suits a scale. It is the same function for as long as the same one suits. */
export const coastFor = ({ k }: Camera): (() => Promise<Ring[]>) => (k > FINE_FROM ? fine : coarse);

/** Points off the screen are drawn just past its edge, where most of them fall together and are left out. */
function ringPath({ coordinates }: Ring, { k, x, y, width, height }: Camera): string {
  const steps: string[] = [];
  let [lastX, lastY] = [Infinity, Infinity];
  for (let i = 0; i < coordinates.length; i += 2) {
    const px = Math.max(-50, Math.min(width + 50, coordinates[i] * k + x));
    const py = Math.max(-50, Math.min(height + 50, coordinates[i + 1] * k + y));
    const outside = px === -50 || py === -50 || px === width + 50 || py === height + 50;
    if (Math.abs(px - lastX) + Math.abs(py - lastY) < (outside ? 20 : 1.2)) continue;
    steps.push(`${px.toFixed(1)},${py.toFixed(1)}`);
    [lastX, lastY] = [px, py];
  }
  return steps.length > 2 ? `M${steps.join("L")}z` : "";
}

/** The land in the camera's view, as one SVG path. The world repeats to the east and the west. */
export function landPath(rings: readonly Ring[], camera: Camera): string {
  const { k, y, width, height } = camera;
  return [-360, 0, 360, 720]
    .flatMap((turn) => {
      const x = camera.x + turn * k;
      const view = { left: -x / k, top: -y / k, right: (width - x) / k, bottom: (height - y) / k };
      return rings.filter(({ box }) => overlap(box, view)).map((ring) => ringPath(ring, { ...camera, x }));
    })
    .join("");
}
