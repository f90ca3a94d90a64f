/** Seeded, invented cargo instances. */
import { parseCargoInstance } from "../model/cargo-schema.ts";
import type { CargoInstance, Order } from "../model/cargo.ts";
import { Random } from "../solve/random.ts";

/**
 * Small enough for brute force, and odd on purpose: ports that both load and discharge, distances that break the
 * triangle inequality, waiting that costs more than sailing, calls that move nothing. Many have no plan.
 */
export function tinyCargo(seed: number): CargoInstance {
  const random = new Random(seed);
  const whole = (least: number, most: number): number => least + random.below(most - least + 1);
  const maybe = <T>(probability: number, value: T): T | undefined => (random.chance(probability) ? value : undefined);
  const ports = ["A", "B", "C", "D"].map((id) => ({
    id,
    fee: whole(0, 40),
    maxCargoIn: maybe(0.3, whole(40, 90)),
    maxCargoOut: maybe(0.3, whole(40, 90)),
  }));
  const wide = random.chance(0.4);
  const order = (product: string, type: Order["type"], quantity: number) => {
    const from = whole(0, 6) + (type === "load" || wide ? 0 : 5);
    return {
      ...{ product, type, quantity, from, until: from + (wide ? whole(6, 20) : whole(2, 8)) },
      port: random.pick(ports).id,
      pumpRate: maybe(0.8, whole(25, 120)),
      minLot: maybe(0.6, Math.min(quantity, whole(5, 25))),
    };
  };
  const grade = (product: string, loads: number, discharges: number, total: number) =>
    (["load", "discharge"] as const).flatMap((type) => {
      const cuts = Array.from({ length: (type === "load" ? loads : discharges) - 1 }, () => whole(1, total - 1));
      const marks = [...new Set([0, ...cuts, total])].sort((a, b) => a - b);
      return marks.slice(1).map((mark, i) => order(product, type, mark - marks[i]));
    });
  const orders = random.chance(0.5)
    ? grade("light", 2, whole(2, 3), whole(60, 150))
    : [...grade("light", 1, whole(1, 2), whole(40, 110)), ...grade("heavy", 1, 1, whole(20, 70))];
  return parseCargoInstance({
    format: "ullage/1",
    kind: "cargo",
    horizon: whole(16, 26),
    products: [
      { id: "light", density: 0.8 },
      { id: "heavy", density: 0.95 },
    ],
    ports,
    orders: orders.map((fields, i) => ({ id: `order ${i + 1}`, ...fields })),
    ships: Array.from({ length: random.chance(0.2) ? 3 : 2 }, (_, i) => ({
      ...{ id: `ship ${i + 1}`, speed: whole(10, 15), sailCost: whole(10, 40), capacity: whole(60, 110) },
      start: { port: random.pick(ports).id, time: whole(0, 2) },
      portCost: whole(0, 20),
      idleCost: maybe(0.8, whole(1, 15)),
      volume: maybe(0.5, whole(70, 120)),
      bunkerUse: maybe(0.5, whole(1, 6)),
      ports: maybe(0.1, ["A", "B", "C"]),
    })),
    voyage: { maxPorts: whole(1, 3), maxOrders: whole(2, 4), maxWait: maybe(0.6, whole(0, 3)) },
    distances: ports.flatMap((a, i) => ports.slice(0, i).map((b) => ({ from: a.id, to: b.id, miles: whole(60, 900) }))),
  });
}

export interface Trade {
  ships: number;
  /** How many times the ships load, about 45 days apart. */
  waves: number;
  grades: number;
  /** Discharging ports. */
  refineries: number;
}

/**
 * Crude oil between two far regions, in the shape of Hennig's cases. The orders are drawn around a hidden plan with
 * nearly full ships, so there is always a plan.
 */
export function crudeTrade(seed: number, { ships: fleetSize, waves, grades, refineries }: Trade): CargoInstance {
  const random = new Random(seed);
  const round = (least: number, most: number, step: number): number =>
    step * Math.round(random.between(least, most) / step);
  const place = (id: string, x: number, span: number) => ({
    ...{ id, x: x + random.between(0, span), y: random.between(0, span / 2) },
    fee: round(45_000, 105_000, 1000),
    draft: random.chance(0.3) ? round(215_000, 280_000, 5000) : Infinity,
  });
  const terminals = Array.from({ length: grades + 2 }, (_, i) => place(`Terminal ${i + 1}`, 0, 700));
  const customers = Array.from({ length: refineries }, (_, i) => place(`Refinery ${i + 1}`, 5500, 1400));
  type Place = (typeof terminals)[number];
  const miles = (a: Place, b: Place): number => (a === b ? 0 : Math.ceil(Math.hypot(a.x - b.x, a.y - b.y)) + 20);
  const products = Array.from({ length: grades }, (_, i) => ({
    id: `Grade ${i + 1}`,
    density: round(820, 890, 1) / 1000,
  }));
  const PUMP_RATES = { load: 200_000, discharge: 140_000 };

  const orders: (Order & { ships: Set<number> })[] = [];
  const longestWait = 3;
  const book = (
    ship: number,
    type: Order["type"],
    port: Place,
    product: string,
    quantity: number,
    day: number,
  ): void => {
    const shared = orders.find(
      (order) =>
        order.port === port.id &&
        order.product === product &&
        !order.ships.has(ship) &&
        day > order.until - 9 &&
        day < order.from + 9,
    );
    const [from, until] = [Math.floor(day - random.between(0, 3)), Math.ceil(day + random.between(0, 3))];
    const id = `${type === "load" ? "L" : "D"}${1 + orders.filter((order) => order.type === type).length}`;
    const fresh = { id, port: port.id, product, type, quantity: 0, from, until, pumpRate: PUMP_RATES[type] };
    const order =
      shared ?? orders[orders.push({ ...fresh, minLot: round(10_000, 30_000, 10_000), ships: new Set() }) - 1];
    order.quantity += quantity;
    [order.from, order.until] = [Math.min(order.from, Math.floor(day)), Math.max(order.until, Math.ceil(day))];
    order.minLot = Math.min(order.minLot, quantity);
    order.ships.add(ship);
  };

  const ships = Array.from({ length: fleetSize }, (_, s) => {
    const [speed, capacity, time] = [round(13, 15, 0.5), round(276_000, 306_000, 1000), round(8, 14, 0.25)];
    const volume = 1000 * Math.round((capacity * random.between(1.12, 1.17)) / 1000);
    const start = random.pick(terminals);
    let [at, day] = [start, time];
    const call = (type: Order["type"], port: Place, product: string, quantity: number): void => {
      day += miles(at, port) / (24 * speed);
      book(s, type, port, product, quantity, day);
      [at, day] = [port, day + quantity / PUMP_RATES[type] + random.between(0, longestWait / 2)];
    };
    for (let wave = 0; wave < waves; wave++) {
      const mix = [random.pick(products), random.pick(products)];
      const stops = Array.from({ length: 3 }, () => random.pick(customers)).sort((a, b) => a.x - b.x);
      const sources = new Map(mix.map((grade) => [grade, terminals[products.indexOf(grade) + random.below(2)]]));
      const drafts = [...sources.values(), ...stops].map(({ draft }) => draft);
      const room = Math.min(capacity - 2500, volume * Math.min(...mix.map(({ density }) => density)), ...drafts);
      const shares = stops.map(() => random.between(1, 2.5));
      const scale = (room * random.between(0.85, 1)) / shares.reduce((sum, share) => sum + share);
      const parcels = stops.map((port, i) => ({
        port,
        grade: mix[i % 2],
        quantity: 500 * Math.floor((shares[i] * scale) / 500),
      }));
      for (const [grade, port] of sources)
        call(
          "load",
          port,
          grade.id,
          parcels.reduce((sum, parcel) => sum + (parcel.grade === grade ? parcel.quantity : 0), 0),
        );
      for (const { port, grade, quantity } of parcels) call("discharge", port, grade.id, quantity);
    }
    const costs = {
      sailCost: round(29_000, 45_000, 50),
      portCost: round(15_000, 21_000, 500),
      idleCost: round(3000, 6000, 250),
    };
    return {
      id: `Tanker ${s + 1}`,
      speed,
      capacity,
      volume,
      bunkerUse: round(65, 95, 1),
      start: { port: start.id, time },
      ...costs,
    };
  });

  const places = [...terminals, ...customers];
  return parseCargoInstance({
    format: "ullage/1",
    kind: "cargo",
    name: `Crude trade ${seed} (invented figures)`,
    units: { quantity: "t", money: "USD" },
    horizon: Math.max(...orders.map(({ until }) => until)) + 5,
    products,
    ports: places.map((port) => ({
      id: port.id,
      fee: port.fee,
      ...(port.draft < Infinity && { [terminals.includes(port) ? "maxCargoOut" : "maxCargoIn"]: port.draft }),
    })),
    orders: orders.map((order) => ({ ...order, ships: undefined })),
    ships,
    voyage: { maxWait: longestWait },
    distances: places.flatMap((a, i) => places.slice(0, i).map((b) => ({ from: a.id, to: b.id, miles: miles(a, b) }))),
  });
}
