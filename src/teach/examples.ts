/** The lessons' own instances. All figures are invented. Links name them, so an id never changes. */
import { parseInstance } from "../io/read.ts";
import type { StockInstance } from "../model/stock.ts";

const PLACES = {
  Marseille: { lat: 43.3, lon: 5.35 },
  Palma: { lat: 39.55, lon: 2.63 },
  Cagliari: { lat: 39.2, lon: 9.11 },
  Ajaccio: { lat: 41.92, lon: 8.74 },
};
type Place = keyof typeof PLACES;

/** In days at 12 knots. */
const LEGS: [Place, Place, number][] = [
  ["Marseille", "Palma", 1],
  ["Marseille", "Cagliari", 1.25],
  ["Palma", "Cagliari", 1],
  ["Marseille", "Ajaccio", 0.75],
  ["Ajaccio", "Cagliari", 0.75],
  ["Ajaccio", "Palma", 1.25],
];

const port = (id: Place, maxCalls: number, ...tanks: object[]) => ({
  id,
  ...PLACES[id],
  fee: 100,
  maxCalls,
  tanks: tanks.map((tank) => ({ product: "diesel", pumpRate: 400, ...tank })),
});
const refinery = (...products: string[]) =>
  port("Marseille", 2, ...products.map((product) => ({ product, role: "supply" })));
const depot = (stock: number, rate: number, max: number, more?: object) => ({
  role: "demand",
  stock,
  rate,
  max,
  ...more,
});
const ship = (id: string, sailCost: number, start: Place, holds: object) => ({
  id,
  speed: 12,
  sailCost,
  start: { port: start },
  ...holds,
});

function example(name: string, ports: ReturnType<typeof port>[], ships: object[], more?: object): StockInstance {
  const has = (place: Place): boolean => ports.some(({ id }) => id === place);
  return parseInstance({
    format: "ullage/1",
    name: `${name} (invented figures)`,
    units: { quantity: "t", money: "EUR" },
    horizon: 10,
    products: ports[0].tanks.map(({ product }) => ({ id: product })),
    ports,
    ships,
    distances: LEGS.filter(([from, to]) => has(from) && has(to)).map(([from, to, days]) => ({
      from,
      to,
      miles: 288 * days,
    })),
    ...more,
  }) as StockInstance;
}

export const EXAMPLES = {
  "three-depots": example(
    "Three depots",
    [
      refinery("diesel"),
      port("Palma", 2, depot(80, 20, 150)),
      port("Cagliari", 2, depot(60, 10, 100)),
      port("Ajaccio", 2, depot(120, 20, 150)),
    ],
    [ship("Gannet", 600, "Marseille", { capacity: 250 }), ship("Tern", 300, "Marseille", { capacity: 120 })],
  ),
  "two-ships": example(
    "Two ships",
    [refinery("diesel"), port("Palma", 1, depot(40, 10, 200)), port("Cagliari", 1, depot(180, 30, 200))],
    [ship("Gannet", 600, "Marseille", { capacity: 150 }), ship("Tern", 200, "Cagliari", { capacity: 100 })],
  ),
  "two-grades": example(
    "Two grades",
    [
      refinery("diesel", "petrol"),
      port("Palma", 2, depot(150, 30, 150)),
      port("Cagliari", 2, depot(100, 20, 300, { product: "petrol" })),
    ],
    [
      ship("Gannet", 400, "Marseille", {
        compartments: [
          { id: "fore", capacity: 120 },
          { id: "aft", capacity: 40 },
        ],
      }),
    ],
  ),
  "rough-weather": example(
    "Rough weather",
    [
      refinery("diesel"),
      port("Palma", 1, depot(160, 25, 280, { min: 60 })),
      port("Cagliari", 1, depot(160, 30, 320, { min: 60 })),
    ],
    [ship("Gannet", 400, "Marseille", { capacity: 450 }), ship("Tern", 400, "Marseille", { capacity: 200 })],
    {
      delays: {
        weather: [
          { probability: 0.6, factor: 1 },
          { probability: 0.3, factor: 1.3 },
          { probability: 0.1, factor: 1.7 },
        ],
        congestion: { Palma: { probability: 0.3, lambda: 2, maxWait: 1.5 } },
        shortageCost: 40,
      },
    },
  ),
  "cold-spell": example(
    "Cold spell",
    [
      refinery("diesel"),
      port("Palma", 1, depot(140, 20, 200, { min: 60 })),
      port("Cagliari", 1, depot(180, 15, 240, { min: 60 })),
    ],
    [ship("Gannet", 400, "Marseille", { capacity: 180 })],
    {
      demandTree: [
        { id: "now", until: 4 },
        { id: "mild", parent: "now", until: 10, probability: 0.3, rates: { Palma: { diesel: 10 } } },
        { id: "usual", parent: "now", until: 10, probability: 0.4 },
        { id: "cold", parent: "now", until: 10, probability: 0.3, rates: { Palma: { diesel: 30 } } },
      ],
    },
  ),
};

export type ExampleId = keyof typeof EXAMPLES;
