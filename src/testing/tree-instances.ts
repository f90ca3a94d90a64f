/** Seeded, invented instances with demand trees: tiny ones that use every rule, and ones of the paper's shape. */
import type { DemandNode } from "../model/demand-tree.ts";
import type { StockInstance } from "../model/stock.ts";
import { Random } from "../solve/random.ts";
import { stockInstance } from "./stock-instances.ts";

/** A tree that forks `branches` ways at the end of each period but the last. */
export function treeOf(
  random: Random,
  ends: readonly number[],
  branches: number,
  rates: () => DemandNode["rates"],
): DemandNode[] {
  const grow = (node: DemandNode, depth: number): DemandNode[] => {
    if (depth === ends.length) return [node];
    const odds = Array.from({ length: branches }, () => 2 + random.below(4));
    const total = odds.reduce((sum, share) => sum + share, 0);
    const children = odds.map((share, i) => ({
      id: (depth > 1 ? node.id : "") + "ABCDEFGH"[i],
      parent: node.id,
      until: ends[depth],
      probability: share / total,
      rates: rates(),
    }));
    return [node, ...children.flatMap((child) => grow(child, depth + 1))];
  };
  return grow({ id: "root", until: ends[0], probability: 1 }, 1);
}

export interface TreeShape {
  sources: number;
  towns: number;
  ships: number;
  periods: number;
  days: number;
  branches: number;
  maxCalls?: number;
  /** With more than one, ships have two compartments for each, or every third ship one pooled hold. */
  products?: number;
}

/** Producers that must not overflow and towns that must not run dry, on a sea 500 miles across. It may have no plan. */
export function generatedTree(seed: number, shape: TreeShape): StockInstance {
  const random = new Random(seed);
  const about = (least: number, most: number, unit: number): number =>
    unit * Math.round(random.between(least, most) / unit);
  const grades = Array.from({ length: shape.products ?? 1 }, (_, p) => `grade ${p + 1}`);
  const horizon = shape.periods * shape.days;
  const port = (id: string, tank: (product: string) => object) => ({
    id,
    fee: about(4500, 8500, 500),
    gap: 0.25,
    maxCalls: shape.maxCalls,
    tanks: grades.map((product) => ({ product, setupTime: 0.1, minLot: 500 / grades.length, ...tank(product) })),
  });
  const usual = Array.from({ length: shape.towns }, () => grades.map(() => about(380, 680, 10) / grades.length));
  const towns = usual.map((rates, i) =>
    port(`Town ${i + 1}`, (product) => {
      const rate = rates[grades.indexOf(product)];
      const max = about(7 * rate, 12 * rate, 10);
      const stock = Math.min(max, about(4.5 * rate, 9.5 * rate, 10));
      return { role: "demand", rate, stock, min: 0.75 * rate, max, pumpRate: about(10_000, 14_000, 1000) };
    }),
  );
  const made = Math.round(usual.flat().reduce((sum, rate) => sum + rate, 0) / grades.length / shape.sources);
  const sources = Array.from({ length: shape.sources }, (_, i) =>
    port(`Source ${i + 1}`, () => {
      const [stock, max] = [about(5 * made, 8 * made, 10), about(14 * made, 19 * made, 10)];
      return {
        role: "supply",
        rate: made,
        stock,
        min: 0.4 * made,
        max,
        pumpRate: 16_000,
        unitCost: about(10, 13, 1) / 10,
      };
    }),
  );
  const ports = [...sources, ...towns];
  const ships = Array.from({ length: shape.ships }, (_, s) => {
    const capacity = about(4000, 5000 + 700 * shape.towns, 100);
    const laden = s % 2 === 1;
    const holds = grades.flatMap((product) => (grades.length > 1 ? [product, product] : [product]));
    const cargo = holds.map((product) => ({ product, quantity: Math.round((0.7 * capacity) / holds.length) }));
    const compartments = cargo.map((load, c) => ({
      id: `C${c + 1}`,
      capacity: capacity / holds.length,
      ...(laden && { load }),
    }));
    return {
      id: `Ship ${s + 1}`,
      speed: about(13, 14, 0.5),
      sailCost: 6000 + 1.6 * capacity,
      start: { port: random.pick(laden ? towns : sources).id, time: about(0, 0.75, 0.25) },
      ...(s % 3 === 2 ? { capacity, ...(laden && { load: cargo }) } : { compartments }),
    };
  });
  const places = ports.map(({ id }) => ({ id, x: random.between(0, 500), y: random.between(0, 450) }));
  const distances = places.flatMap((from, i) =>
    places
      .slice(i + 1)
      .map((to) => ({ from: from.id, to: to.id, miles: 60 + Math.round(Math.hypot(from.x - to.x, from.y - to.y)) })),
  );
  // Demand shifts from one town to another.
  const shifted = (): DemandNode["rates"] => {
    const first = random.below(shape.towns);
    const swing = random.between(0.25, 0.6);
    const ratesOf = (town: number, factor: number) =>
      [towns[town].id, Object.fromEntries(grades.map((id, p) => [id, Math.round(factor * usual[town][p])]))] as const;
    return Object.fromEntries([
      ratesOf(first, 1 + swing),
      ratesOf((first + 1 + random.below(shape.towns - 1)) % shape.towns, 1 - swing),
    ]);
  };
  const ends = Array.from({ length: shape.periods }, (_, i) => (i + 1) * shape.days);
  return stockInstance({
    name: `Generated demand tree ${seed} (invented figures)`,
    horizon,
    products: grades.map((id) => ({ id })),
    ports,
    ships,
    distances,
    demandTree: treeOf(random, ends, shape.branches, shifted),
  });
}

/** One product and a few calls. Periods end in mid-day, and between them the seeds use every rule. */
export function tinyTree(seed: number): StockInstance {
  const random = new Random(seed);
  const whole = (least: number, most: number): number => least + random.below(most - least + 1);
  const maybe = <T>(probability: number, value: T): T | undefined => (random.chance(probability) ? value : undefined);
  const deep = random.chance(0.2);
  const ends = deep ? [whole(4, 8) / 4, whole(9, 14) / 4, 6] : [whole(6, 14) / 4, 6];
  const ports = (deep ? ["P0", "P1"] : ["P0", "P1", "P2"]).map((id, i) => {
    const max = whole(35, 70);
    const rate = maybe(0.15, [whole(2, 12), whole(2, 12), whole(2, 12), whole(2, 12)]) ?? whole(3, 9);
    const stocks = { stock: whole(20, max - 5), max, min: whole(0, 5), endMin: maybe(0.2, whole(5, 20)), rate };
    const tank = {
      product: "oil",
      role: i === 0 ? "supply" : "demand",
      ...((i > 0 || random.chance(0.3)) && stocks),
      pumpRate: maybe(0.8, whole(80, 200)),
      setupTime: maybe(0.7, whole(1, 3) / 10),
      setupCost: maybe(0.5, whole(1, 20)),
      unitCost: maybe(0.4, whole(-1, 4) / 4),
      minLot: maybe(0.7, whole(2, 15)),
      maxLot: maybe(0.2, whole(25, 50)),
    };
    return {
      id,
      fee: whole(0, 40),
      gap: maybe(0.6, whole(1, 8) / 10),
      maxCalls: i === 1 && !deep && random.chance(0.3) ? 2 : 1,
      slots: maybe(
        0.15,
        [0, 2, 4].map((from) => [from + whole(0, 3) / 4, from + whole(4, 9) / 4]),
      ),
      hours: maybe(0.15, { open: 6, close: 16, overtimeCost: whole(0, 3), closedDays: [whole(1, 8)] }),
      tanks: [tank],
    };
  });
  const places = [...ports.map(({ id }) => id), "sea"];
  const ships = ["S0", "S1"].slice(0, deep ? 1 : whole(1, 2)).map((id) => ({
    id,
    speed: whole(8, 12),
    sailCost: whole(50, 150),
    start: { port: random.pick(places), time: random.chance(0.1) ? 3 : whole(0, 3) / 4 },
    capacity: whole(40, 90),
    load: maybe(0.5, [{ product: "oil", quantity: whole(5, 40) }]),
  }));
  const rates = (): DemandNode["rates"] =>
    Object.fromEntries(ports.slice(1).flatMap(({ id }) => (random.chance(0.7) ? [[id, { oil: whole(0, 16) }]] : [])));
  return stockInstance({
    horizon: 6,
    counting: maybe(0.15, "daily"),
    products: [{ id: "oil" }],
    ports: [...ports, { id: "sea" }],
    ships,
    distances: places.flatMap((from, i) =>
      places.slice(i + 1).map((to) => ({ from, to, miles: maybe(0.1, 2) ?? whole(60, 400) })),
    ),
    demandTree: treeOf(random, ends, 2, rates),
  });
}
