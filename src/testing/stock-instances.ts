/** Seeded, invented stock instances that are small enough for brute force, and between them use every rule. */
import { readFileSync } from "node:fs";
import { parseInstance, parsePlan } from "../io/read.ts";
import type { Plan, StockSchedule } from "../model/plan.ts";
import type { StockInstance } from "../model/stock.ts";
import { Random } from "../solve/random.ts";

export function stockInstance(document: object): StockInstance {
  return parseInstance({ format: "ullage/1", ...document }) as StockInstance;
}

/** An instance from `fixtures/`, and its reference plan. */
export function fixture(name: string): { instance: StockInstance; plan: Plan & StockSchedule } {
  const read = (ending: string): Uint8Array =>
    readFileSync(new URL(`../../fixtures/${name}${ending}`, import.meta.url));
  const instance = parseInstance(read(".json")) as StockInstance;
  return { instance, plan: parsePlan(read(".plan.json"), instance) as Plan & StockSchedule };
}

export interface TinyShape {
  /** By port. The first port supplies every product. */
  maxCalls?: number[];
  dailyRates?: boolean;
  /** Opening hours at most ports. */
  hours?: boolean;
  counting?: "daily";
}

export function tinyInstance(seed: number, shape: TinyShape = {}): StockInstance {
  const random = new Random(seed);
  const whole = (least: number, most: number): number => least + random.below(most - least + 1);
  const maybe = <T>(probability: number, value: T): T | undefined => (random.chance(probability) ? value : undefined);
  const horizon = whole(6, 9);
  const products = ["a", "b"].slice(0, random.chance(0.8) ? 2 : 1);
  const maxCalls =
    shape.maxCalls ??
    random.pick([
      [2, 1, 1],
      [1, 2, 1],
      [2, 2],
      [1, 2, 2],
    ]);

  const tank = (product: string, role: string): object => {
    const max = whole(35, 80);
    const rate = whole(3, 10);
    const stock = role === "demand" ? whole(18, max) : whole(15, max - 10);
    const stocks = {
      stock,
      max: maybe(0.9, max),
      min: whole(0, 5),
      endMin: maybe(0.2, whole(5, 20)),
      rate: shape.dailyRates ? Array.from({ length: 4 }, () => whole(0, 2 * rate)) : rate,
    };
    return {
      product,
      role,
      ...((role === "demand" || random.chance(0.4)) && stocks),
      pumpRate: maybe(0.8, whole(60, 200)),
      setupTime: maybe(0.7, whole(1, 3) / 10),
      setupCost: maybe(0.8, whole(1, 20)),
      unitCost: maybe(0.3, whole(-1, 4) / 4),
      minLot: maybe(0.7, whole(2, 15)),
      maxLot: maybe(0.2, whole(25, 50)),
    };
  };
  const ports = maxCalls.map((calls, i) => ({
    id: `P${i}`,
    fee: whole(0, 40),
    gap: maybe(0.6, whole(1, 5) / 10),
    pumping: random.pick(["sequential", "parallel"]),
    maxCalls: calls,
    hours:
      shape.hours &&
      maybe(0.8, {
        open: whole(0, 9),
        close: whole(14, 24),
        overtimeCost: whole(0, 4),
        closedDays: maybe(0.5, [whole(0, 5)]),
      }),
    slots: maybe(
      0.2,
      [0, 2.5, 5].map((from) => [from + whole(0, 4) / 4, from + whole(4, 11) / 4]),
    ),
    tanks: products
      .filter((_, p) => i === 0 || p === i % products.length || random.chance(0.5))
      .map((product, t) => tank(product, i === 0 || (t === 1 && random.chance(0.25)) ? "supply" : "demand")),
  }));

  const load = (most: number): { product: string; quantity: number } => ({
    product: random.pick(products),
    quantity: whole(5, most),
  });
  const compartment = (id: string): object => {
    const capacity = whole(25, 70);
    const cargo = load(capacity);
    return { id, capacity, products: maybe(0.25, [cargo.product]), load: maybe(0.4, cargo) };
  };
  const ships = ["S0", "S1"].slice(0, whole(1, 2)).map((id) => ({
    id,
    speed: whole(8, 12),
    sailCost: whole(50, 150),
    start: { port: random.pick([...ports.map((port) => port.id), "sea"]), time: whole(0, 3) / 4 },
    ports: maybe(0.15, ["P0", "P1"]),
    ...(random.chance(0.3)
      ? { capacity: whole(60, 120), load: [load(30), load(30)].slice(whole(0, 2)) }
      : { compartments: ["C0", "C1"].slice(random.chance(0.75) ? 0 : 1).map(compartment) }),
  }));

  const places = [...ports.map(({ id }) => id), "sea"];
  const distances = places.flatMap((from, i) =>
    places.filter((_, j) => j > i || (j < i && random.chance(0.2))).map((to) => ({ from, to, miles: whole(30, 240) })),
  );
  return stockInstance({
    horizon,
    counting: shape.counting,
    products: products.map((id) => ({ id })),
    ports: [...ports, { id: "sea" }],
    ships,
    distances,
  });
}
