/** A stock instance as the methods see it: numbered, with supply and demand tanks under one description. */
import { milesTable } from "../../model/distances.ts";
import type { Port, Ship, StockInstance, Tank } from "../../model/stock.ts";
import { type Opening, openingsOf } from "./openings.ts";
import { Usage } from "./usage.ts";

/**
 * Ships must keep pace with a tank's usage: at any time t, what they have moved so far lies between
 * usage(t) − `cover` and usage(t) + `room`, and by the horizon between `least` and `most`.
 */
export interface TankData {
  index: number;
  port: number;
  /** The tank's position among its port's. */
  slot: number;
  product: number;
  /** Whether ships load here. */
  supply: boolean;
  usage: Usage;
  cover: number;
  room: number;
  least: number;
  most: number;
  setupTime: number;
  daysPerUnit: number;
  setupCost: number;
  unitCost: number;
  minLot: number;
  maxLot: number;
}

export interface PortData {
  index: number;
  tanks: TankData[];
  fee: number;
  gap: number;
  /** Counting the slots too. `Infinity` if the instance sets no limit. */
  maxCalls: number;
  slots?: readonly (readonly [number, number])[];
  parallel: boolean;
  openings: readonly Opening[] | undefined;
  /** For a day of work past closing time. */
  overtimeCost: number;
}

/** A compartment. A pooled hold appears as one for each product, which share the ship's `capacity`. */
export interface HoldData {
  capacity: number;
  allows: boolean[];
  /** What is in it at the start, or −1. */
  product: number;
  quantity: number;
}

export interface ShipData {
  index: number;
  sailCost: number;
  /** Sailing time from port to port. */
  days: number[][];
  startPort: number;
  startTime: number;
  /** The ports where it may call and has work to do. */
  ports: number[];
  pooled: boolean;
  capacity: number;
  holds: HoldData[];
  /** By product, the most that it can carry. */
  carries: number[];
}

export interface Problem {
  instance: StockInstance;
  horizon: number;
  /** Whether stocks are counted only at the end of each day, and a port takes one call a day. */
  daily: boolean;
  products: number;
  tanks: TankData[];
  ports: PortData[];
  ships: ShipData[];
}

function tankLimits(tank: Tank, used: number): Pick<TankData, "cover" | "room" | "least" | "most"> {
  const { stock, min, max = Infinity } = tank;
  if (stock === undefined) return { cover: Infinity, room: Infinity, least: 0, most: Infinity };
  const floor = Math.max(min, tank.endMin ?? 0);
  return tank.role === "demand"
    ? { cover: stock - min, room: max - stock, least: Math.max(0, used + floor - stock), most: used + max - stock }
    : { cover: max - stock, room: stock - min, least: Math.max(0, used + stock - max), most: used + stock - floor };
}

function holdsOf(ship: Ship, products: readonly string[]): HoldData[] {
  const hold = (capacity: number, allowed: readonly string[], product: string, quantity: number): HoldData => ({
    capacity,
    allows: products.map((id) => allowed.includes(id)),
    product: quantity > 0 ? products.indexOf(product) : -1,
    quantity,
  });
  const aboard = (id: string): number =>
    (ship.load ?? []).reduce((sum, load) => sum + (load.product === id ? load.quantity : 0), 0);
  return (
    ship.compartments?.map((c) =>
      hold(c.capacity, c.products ?? products, c.load?.product ?? "", c.load?.quantity ?? 0),
    ) ?? products.map((id) => hold(ship.capacity!, [id], id, aboard(id)))
  );
}

export function problemOf(instance: StockInstance): Problem {
  const { horizon } = instance;
  const products = instance.products.map(({ id }) => id);
  const tanks: TankData[] = [];
  const portOf = (port: Port, index: number): PortData => ({
    index,
    tanks: port.tanks.map((tank, slot) => {
      const usage = new Usage(tank.stock === undefined ? 0 : tank.rate);
      const { setupTime, setupCost, unitCost, minLot, maxLot = Infinity, pumpRate = Infinity } = tank;
      const { cover, room, least, most } = tankLimits(tank, usage.by(horizon));
      // No spread here: it gives each object a shape of its own, which slows the hot loops several times over.
      const data: TankData = {
        index: tanks.length,
        port: index,
        slot,
        product: products.indexOf(tank.product),
        supply: tank.role === "supply",
        usage,
        cover,
        room,
        least,
        most,
        setupTime,
        daysPerUnit: 1 / pumpRate,
        setupCost,
        unitCost,
        minLot,
        maxLot,
      };
      tanks.push(data);
      return data;
    }),
    fee: port.fee,
    gap: port.gap,
    maxCalls: Math.min(port.maxCalls ?? Infinity, port.slots?.length ?? Infinity),
    slots: port.slots,
    parallel: port.pumping === "parallel",
    openings: openingsOf(instance, port),
    overtimeCost: 24 * (port.hours?.overtimeCost ?? 0),
  });
  const ports = instance.ports.map(portOf);

  const miles = milesTable(instance);
  const daysBySpeed = new Map<number, number[][]>();
  const ships = instance.ships.map((ship, index): ShipData => {
    if (!daysBySpeed.has(ship.speed))
      daysBySpeed.set(
        ship.speed,
        miles.map((row) => row.map((distance) => distance / (24 * ship.speed))),
      );
    const holds = holdsOf(ship, products);
    const carries = products.map((_, p) => holds.reduce((sum, hold) => sum + (hold.allows[p] ? hold.capacity : 0), 0));
    const mayCall = ({ index: i, maxCalls, tanks: here }: PortData): boolean =>
      maxCalls > 0 &&
      (ship.ports?.includes(instance.ports[i].id) ?? true) &&
      here.some(({ product }) => carries[product] > 0);
    return {
      index,
      sailCost: ship.sailCost,
      days: daysBySpeed.get(ship.speed)!,
      startPort: instance.ports.findIndex(({ id }) => id === ship.start.port),
      startTime: ship.start.time,
      ports: ports.filter(mayCall).map((port) => port.index),
      pooled: !ship.compartments,
      capacity: ship.capacity ?? holds.reduce((sum, { capacity }) => sum + capacity, 0),
      holds,
      carries,
    };
  });
  return { instance, horizon, daily: instance.counting === "daily", products: products.length, tanks, ports, ships };
}

export function pumpTime(tank: TankData, quantity: number): number {
  return tank.setupTime + quantity * tank.daysPerUnit;
}

/** Under daily counts, the least that ships must have moved on the days before `day`. */
export function dueBefore({ usage, cover }: TankData, day: number): number {
  return day > 0 ? usage.by(day) - cover : 0;
}

/** The shortest that a call at the port can be. */
export function shortestCall(port: PortData): number {
  return Math.min(...port.tanks.map((tank) => pumpTime(tank, tank.minLot)));
}

/** The cost of a call and the leg to it, roughly. It sets the scale of temperatures and penalties. */
export function typicalCallCost(problem: Problem): number {
  const stride = Math.ceil(problem.ships.length / 10);
  const sample = problem.ships.filter(({ index }) => index % stride === 0);
  const costs = sample.flatMap(({ ports, days, sailCost }) =>
    ports.map((port) => {
      const near = ports
        .map((other) => days[port][other])
        .sort((a, b) => a - b)
        .slice(1, 7);
      const { fee, tanks } = problem.ports[port];
      return fee + tanks[0].setupCost + (sailCost * near.reduce((sum, leg) => sum + leg, 0)) / Math.max(1, near.length);
    }),
  );
  return costs.reduce((sum, cost) => sum + cost, 0) / costs.length || 1;
}

/** Whether more than one product may go in the hold. */
export function isShared({ allows }: HoldData): boolean {
  return allows.indexOf(true) !== allows.lastIndexOf(true);
}
