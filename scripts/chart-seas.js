/**
 * Writes src/sea/chart.ts from Natural Earth's coastlines: simplified outlines, the passages, and the lanes between.
 * Stored plans rely on the miles that come of it, so this is a record of how it was made, not a step of the build.
 * Usage: node scripts/chart-seas.js
 */
import { readFileSync, writeFileSync } from "node:fs";
import { feature } from "topojson-client";
import { runnerImport } from "vite";
import { barriers, passages } from "./sea-passages.js";

const load = async (name) => (await runnerImport(`./src/sea/${name}.ts`, { configFile: false })).module;
const { dot, leftOf, milesApart, nearestOn, vectorOf } = await load("sphere");
const { packLines, packLists } = await load("packing");
const { Network, Spread } = await load("network");
const { rounds } = await load("coast");

/** In miles: how much of a headland may be cut off, how deep a bay may be filled in, and the smallest island kept. */
const [HEADLAND, BAY, ISLAND] = [3.5, 14, 10];
const SMALL_ISLAND = 45;
/** A lane is left out if the way round it is at most this much longer. */
const allowed = (miles) => 1.035 * miles + 6;

/** How many times coarser the coast may be, where few ships go. */
function coarseness([lat, lon]) {
  const arctic = lat > 72 || (lat > 66.5 && (lon < -25 || lon > 45)) || (lat > 52 && lon > -100 && lon < -62);
  const remote =
    (lat > 59 && lon > -75 && lon < -25) || (lat > 54 && (lon < -129 || lon > 135)) || (lat < -42 && lon < -70);
  return arctic ? 12 : remote ? 4 : 1;
}

const toVector = ([lat, lon]) => vectorOf({ lat, lon });
const toMinutes = (line) => line.map((point) => point.map((degrees) => Math.round(60 * degrees)));

/** Douglas and Peucker's method, stricter with the land that it cuts off than with the water. */
function simplified(ring) {
  const points = ring.map(toVector);
  const worst = (from, to, error) => {
    let found = { index: from, error: 0 };
    for (let index = from + 1; index < to; index++) {
      const here = error(points[index]) / coarseness(ring[index]);
      if (here > found.error) found = { index, error: here };
    }
    return found;
  };
  const end = ring.length - 1;
  const far = worst(0, end, (point) => milesApart(point, points[0]));
  if (far.error < ISLAND) return [];
  // Small islands are seen from close by. Those of high latitudes are too many, and have few ports.
  const fineness = far.error < SMALL_ISLAND && Math.abs(ring[0][0]) < 42 ? 2.5 : 1;
  const kept = (from, to) => {
    const [a, b] = [points[from], points[to]];
    const seaward = leftOf(a, b);
    const { index, error } = worst(
      from,
      to,
      (point) => milesApart(point, nearestOn(a, b, point)) / (dot(seaward, point) > 0 ? HEADLAND : BAY),
    );
    return fineness * error > 1 ? [...kept(from, index), ...kept(index, to)] : [from];
  };
  const corners = [...kept(0, far.index), ...kept(far.index, end)];
  if (corners.length < 3) {
    const [a, b] = corners.map((index) => points[index]);
    corners.push(worst(0, end, (point) => milesApart(point, nearestOn(a, b, point))).index);
  }
  return [...new Set(corners)].sort((a, b) => a - b).map((index) => ring[index]);
}

function outlines() {
  const topology = JSON.parse(readFileSync("node_modules/world-atlas/land-50m.json", "utf8"));
  const rings = feature(topology, topology.objects.land).features.flatMap(({ geometry }) =>
    geometry.coordinates.flat(),
  );
  const fromNorth = (ring) => {
    const top = ring.reduce((best, [lat], i) => (lat > ring[best][0] ? i : best), 0);
    return [...ring.slice(top, -1), ...ring.slice(0, top + 1)];
  };
  return rings
    .map((ring) => ring.map(([lon, lat]) => [lat, lon]))
    .filter(([[lat]]) => lat > -60)
    .map((ring) => simplified(fromNorth(ring)))
    .filter((ring) => ring.length > 2);
}

/** Every clear line that a shortest route might take, the shortest first. */
function possibleLanes({ waypoints, coast }) {
  const afloat = waypoints.flatMap(({ at }, i) => (coast.isLand(at) ? [] : i));
  const lanes = [];
  for (const from of afloat)
    for (const to of afloat) {
      const [a, b] = [waypoints[from], waypoints[to]];
      if (from < to && rounds(a, b.at) && rounds(b, a.at) && coast.isClear(a.at, b.at))
        lanes.push({ from, to, miles: milesApart(a.at, b.at) });
    }
  return lanes.sort((a, b) => a.miles - b.miles);
}

/** The greedy spanner of the possible lanes, less those that do not lead to the ocean. */
function neededLanes(network) {
  const known = network.waypoints.map(() => new Float32Array(network.waypoints.length).fill(Infinity));
  const spreadFrom = (to, radius) => {
    const spread = new Spread(network, [{ to, miles: 0 }]);
    spread.growTo(radius);
    return spread.miles;
  };
  const needed = possibleLanes(network).filter(({ from, to, miles }) => {
    if (Math.min(known[from][to], known[to][from]) <= allowed(miles)) return false;
    known[from].set(spreadFrom(from, 1.5 * allowed(miles)));
    if (known[from][to] <= allowed(miles)) return false;
    network.join(from, to);
    return true;
  });
  const fromSuez = spreadFrom(network.reaches[0][0], Infinity);
  const lost = network.reaches.find(([from]) => fromSuez[from] === Infinity);
  if (lost) throw new Error(`The passage at ${network.waypoints[lost[0]].at} does not reach the ocean.`);
  return needed.filter(({ from }) => fromSuez[from] < Infinity);
}

const packed = {
  OUTLINES: packLines([...outlines(), ...barriers].map(toMinutes)),
  PASSAGES: packLines(passages.map(toMinutes)),
};
const network = new Network(packed.OUTLINES, packed.PASSAGES, "");
const neighbours = network.waypoints.map(() => []);
for (const { from, to } of neededLanes(network)) neighbours[from].push(to);
packed.LANES = packLists(
  neighbours.map((list, from) => list.sort((a, b) => a - b).map((to, i) => to - (list[i - 1] ?? from))),
);

const constants = Object.entries(packed).map(
  ([name, text]) => `export const ${name}: string =\n  ${JSON.stringify(text)};\n`,
);
writeFileSync(
  "src/sea/chart.ts",
  ["// Written by scripts/chart-seas.js from Natural Earth, which is in the public domain.\n", ...constants].join(""),
);
console.log(
  `${network.coast.shores.length} shores, ${network.waypoints.length} waypoints, ${neighbours.flat().length} lanes`,
);
