/** Seeded, invented stock instances of any size, in two families. Nothing assures that one has a plan. */
import { parseInstance } from "../src/io/read.ts";
import type { StockInstance } from "../src/model/stock.ts";
import { Random } from "../src/solve/random.ts";

export const FAMILIES = ["islands", "refineries"] as const;

export interface Shape {
  family: (typeof FAMILIES)[number];
  horizon: number;
  /** Each region has its own sources, customers and ships. Any ship may call anywhere. */
  regions: number;
}

/**
 * `islands`: unlimited sources that are customers too, four products, dedicated compartments, sequential pumping.
 * `refineries`: sources with stocks, three products, compartments for any, parallel pumping.
 */
const TRAITS = {
  islands: {
    products: 4,
    ports: 7,
    ships: 2,
    span: 140,
    rate: 32,
    speed: 10,
    sailCost: 5000,
    fee: 400,
    setupCost: 140,
    pumpRate: 3000,
  },
  refineries: {
    products: 3,
    ports: 8,
    ships: 4,
    span: 420,
    rate: 480,
    speed: 12.5,
    sailCost: 20000,
    fee: 9000,
    setupCost: 1100,
    pumpRate: 16000,
  },
};

export function generateInstance(seed: number, { family, horizon, regions }: Shape): StockInstance {
  const random = new Random(seed);
  const traits = TRAITS[family];
  const islands = family === "islands";
  const about = (value: number, spread = 0.3): number => Math.round(value * random.between(1 - spread, 1 + spread));
  const products = Array.from({ length: traits.products }, (_, p) => `product ${p + 1}`);
  const handling = () => ({
    pumpRate: about(traits.pumpRate),
    setupTime: islands ? 0.04 : 0.1,
    setupCost: about(traits.setupCost),
  });

  const regionOf = (region: number) => {
    const demand = products.map(() => 0);
    const customer = (p: number, size: number) => {
      const rate = about(traits.rate * size * (islands && p === 0 ? 2 : 1), 0.4) + 1;
      const max = about(12 * rate, 0.2);
      demand[p] += rate;
      return {
        product: products[p],
        role: "demand",
        rate,
        max,
        min: about(1.5 * rate, 0),
        stock: about(0.72 * max, 0.25),
        minLot: about(2 * rate),
        ...handling(),
      };
    };
    // The first two ports are the sources. On the islands each supplies half of the products, and needs the rest.
    const supplies = (port: number, p: number): boolean => port < 2 && (!islands || p % 2 === port);
    const needs = Array.from({ length: traits.ports }, (_, port) =>
      products.flatMap((_, p) => {
        const wanted =
          port < 2 ? !supplies(port, p) : port === 2 || p === port % products.length || random.chance(0.35);
        return wanted ? [customer(p, !islands ? 1 : port === 2 ? 2.2 : port < 2 ? 1 : 0.45)] : [];
      }),
    );
    const source = (p: number) => {
      const rate = Math.round(demand[p] / 2);
      const stocks = islands ? {} : { rate, stock: about(9 * rate, 0.15), min: rate, max: about(20 * rate, 0.1) };
      return { product: products[p], role: "supply", minLot: about(traits.rate), ...stocks, ...handling() };
    };
    const ports = needs.map((tanks, port) => ({
      id: `Port ${region + 1}.${port + 1}`,
      lat: (1.5 * Math.floor(region / 4) + random.next()) * (traits.span / 60),
      lon: (1.5 * (region % 4) + random.next()) * (traits.span / 60),
      fee: about(traits.fee),
      gap: islands ? 0.1 : 0.25,
      pumping: islands ? "sequential" : "parallel",
      tanks: [...products.flatMap((_, p) => (supplies(port, p) ? [source(p)] : [])), ...tanks],
    }));
    const total = demand.reduce((sum, rate) => sum + rate);
    const ships = Array.from({ length: traits.ships }, (_, ship) => ({
      id: `Ship ${region + 1}.${ship + 1}`,
      speed: about(traits.speed, 0.1),
      sailCost: about(traits.sailCost, 0.12),
      start: { port: ports[ship % 2].id, time: random.below(3) / 4 },
      compartments: Array.from({ length: 4 }, (_, c) => ({
        id: `C${c + 1}`,
        ...(islands
          ? { capacity: about(2.4 * demand[c], 0.2), products: [products[c]] }
          : { capacity: about(0.55 * total) }),
      })),
    }));
    return { ports, ships };
  };

  const all = Array.from({ length: regions }, (_, region) => regionOf(region));
  const ports = all.flatMap((region) => region.ports);
  const distances = ports.flatMap((a, i) =>
    ports
      .slice(0, i)
      .map((b) => ({ from: a.id, to: b.id, miles: Math.round(5 + 66 * Math.hypot(a.lat - b.lat, a.lon - b.lon)) })),
  );
  return parseInstance({
    format: "ullage/1",
    name: `Invented ${family}, ${horizon} days, seed ${seed}`,
    horizon,
    products: products.map((id) => ({ id })),
    ports,
    ships: all.flatMap((region) => region.ships),
    distances,
  }) as StockInstance;
}
