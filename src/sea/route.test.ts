import { expect, test } from "vitest";
import { packLines, packLists, unpackLines, unpackLists } from "./packing.ts";
import { seaMiles, seaRoute } from "./route.ts";
import { milesApart, positionOf, vectorOf } from "./sphere.ts";

const PORTS = {
  Rotterdam: [51.95, 4.05],
  Singapore: [1.26, 103.84],
  "New York": [40.68, -74.03],
  "Los Angeles": [33.73, -118.26],
  Shanghai: [31.37, 121.6],
  Yokohama: [35.45, 139.66],
  Houston: [29.73, -95.27],
  "Ras Tanura": [26.64, 50.16],
  Santos: [-23.97, -46.3],
  "Cape Town": [-33.9, 18.43],
  Sydney: [-33.86, 151.2],
  Melbourne: [-37.84, 144.92],
  Hamburg: [53.54, 9.95],
  Novorossiysk: [44.72, 37.8],
  Piraeus: [37.94, 23.62],
  "St Petersburg": [59.88, 30.2],
  Colombo: [6.95, 79.85],
  Chennai: [13.1, 80.3],
  Suva: [-18.13, 178.42],
  Apia: [-13.83, -171.76],
  Montreal: [45.55, -73.52],
  Murmansk: [68.98, 33.06],
  "Buenos Aires": [-34.58, -58.37],
  Valparaiso: [-33.03, -71.62],
  Mindelo: [16.887, -25],
  Praia: [14.909, -23.503],
  Basel: [47.58, 7.59],
};
const at = (name) => ({ lat: PORTS[name][0], lon: PORTS[name][1] });
const straight = (a, b) => milesApart(vectorOf(a), vectorOf(b));

// The round figures are the distances as they are commonly quoted.
test.each([
  ["Rotterdam", "Singapore", 8300],
  ["Rotterdam", "Yokohama", 11200],
  ["Rotterdam", "New York", 3400],
  ["Rotterdam", "Houston", 5050],
  ["Rotterdam", "Santos", 5400],
  ["Rotterdam", "Cape Town", 6150],
  ["Rotterdam", "Montreal", 3300],
  ["Rotterdam", "Murmansk", 1630],
  ["Rotterdam", "St Petersburg", 1300],
  ["Rotterdam", "Hamburg", 305],
  ["New York", "Los Angeles", 4930],
  ["Shanghai", "Los Angeles", 5700],
  ["Ras Tanura", "Yokohama", 6600],
  ["Novorossiysk", "Piraeus", 810],
  ["Colombo", "Chennai", 590],
  ["Melbourne", "Sydney", 580],
  ["Buenos Aires", "Valparaiso", 2800],
  ["Suva", "Apia", 640],
  ["Mindelo", "Praia", 160],
])("%s to %s is near %i miles", (from, to, miles) => {
  expect(Math.abs(seaMiles(at(from), at(to)) / miles - 1)).toBeLessThan(0.07);
});

test("a river port is reached along its river", () => {
  const points = seaRoute(at("Basel"), at("Hamburg")).points().map(positionOf);
  expect(points.some((point) => straight(point, at("Rotterdam")) < 5)).toBe(true);
});

test("open water, neighbours and unknown inland waters take the great circle", () => {
  for (const [a, b] of [
    [
      { lat: 10, lon: 179 },
      { lat: 12, lon: -178 },
    ],
    [
      { lat: 51.9, lon: 4.4 },
      { lat: 51.9, lon: 4.4 },
    ],
    [
      { lat: -0.1, lon: 34.75 },
      { lat: -2.5, lon: 32.9 },
    ],
  ])
    expect(seaMiles(a, b)).toBeCloseTo(straight(a, b), 0);
});

test("any two places have one route both ways, no shorter than the great circle, and its miles never change", () => {
  const spiral = Array.from({ length: 40 }, (_, i) => ({ lat: -90 + (180 * i) / 39, lon: ((137.5 * i) % 360) - 180 }));
  const places = [...Object.keys(PORTS).map(at), ...spiral];
  let tenths = 0;
  places.forEach((a, i) => {
    for (const b of places.slice(0, i)) {
      const miles = seaMiles(a, b);
      expect(miles === seaMiles(b, a) && miles >= straight(a, b) - 0.1 && miles < 20_000).toBe(true);
      tenths += Math.round(10 * miles);
    }
  });
  // Stored plans are timed on these estimates. A new chart would break them, so it needs a new format version.
  expect(tenths).toBe(155_568_594);
}, 30_000);

test("packing keeps lists and lines", () => {
  const lists = [[0, 31, 32, 5000], [], [7]];
  expect(unpackLists(packLists(lists))).toEqual(lists);
  expect(
    unpackLines(
      packLines([
        [
          [-90, 10_790],
          [600, -30],
        ],
      ]),
    ),
  ).toEqual([[vectorOf({ lat: -1.5, lon: 10_790 / 60 }), vectorOf({ lat: 10, lon: -0.5 })]]);
});
