/** A cargo instance by index. Weights are in units of the largest hold, which keeps the linear programs well scaled. */
import type { CargoInstance, CargoPort } from "../../model/cargo.ts";
import { milesTable, shortestMiles } from "../../model/distances.ts";
import { TOLERANCE } from "../../model/limits.ts";

export interface Order {
  port: number;
  grade: number;
  isLoad: boolean;
  quantity: number;
  from: number;
  until: number;
  /** Days and volume for a unit of weight. */
  pumpDays: number;
  bulk: number;
  minLot: number;
}

/** By order, the least and the most that one call moves. */
export interface Lots {
  least: Float64Array;
  most: Float64Array;
}

/**
 * As in Hennig's (1), a ship pays its idle cost for all its time in service, and `sailCost` and `portCost` are net of
 * that. Either may therefore be negative.
 */
export interface Ship extends Lots {
  index: number;
  daysPerMile: number;
  sailCost: number;
  portCost: number;
  idleCost: number;
  capacity: number;
  volume: number;
  bunkerUse: number;
  port: number;
  time: number;
  /** By order, the earliest start on any route. `Infinity` if the ship cannot serve it. */
  reach: Float64Array;
}

export interface Problem {
  instance: CargoInstance;
  /** The user's weight that is 1 here. */
  unit: number;
  orders: Order[];
  ships: Ship[];
  ports: { fee: number; maxIn: number; maxOut: number }[];
  miles: number[][];
  horizon: number;
  maxPorts: number;
  maxOrders: number;
  maxWait: number;
}

/** The orders that a ship serves, in turn. A voyage ends wherever a load follows a discharge. */
export type Route = readonly number[];

/** Rounding error that comparisons of times and weights allow for. */
export const SPECK = 1e-9;

function ordersOf({ orders, ports, products, horizon }: CargoInstance, unit: number): Order[] {
  const sign = (type: string): number => (type === "load" ? 1 : -1);
  // Totals that differ by rounding, as thirds do, are evened out within the format's tolerance.
  const surplus = products.map(({ id }) => {
    const own = orders.filter(({ product }) => product === id);
    const each = own.reduce((sum, { type, quantity }) => sum + sign(type) * quantity, 0) / own.length;
    return Math.abs(each) <= TOLERANCE ? each : 0;
  });
  return orders.map((order) => {
    const grade = products.findIndex(({ id }) => id === order.product);
    const quantity = Math.max(0, order.quantity - sign(order.type) * surplus[grade]) / unit;
    return {
      port: ports.findIndex(({ id }) => id === order.port),
      grade,
      isLoad: order.type === "load",
      quantity,
      from: order.from,
      until: Math.min(order.until, horizon),
      pumpDays: unit / (order.pumpRate ?? Infinity),
      bulk: 1 / products[grade].density,
      minLot: Math.min(order.minLot / unit, quantity),
    };
  });
}

function shipsOf(instance: CargoInstance, orders: readonly Order[], unit: number): Ship[] {
  const shortest = shortestMiles(instance);
  const ships = instance.ships.map((ship, index): Ship => {
    const { idleCost, start } = ship;
    const port = instance.ports.findIndex(({ id }) => id === start.port);
    const [daysPerMile, capacity, volume] = [
      1 / (24 * ship.speed),
      ship.capacity / unit,
      (ship.volume ?? Infinity) / unit,
    ];
    const most = Float64Array.from(orders, ({ quantity, bulk }) => Math.min(quantity, capacity, volume / bulk));
    const reach = Float64Array.from(orders, (order, o) => {
      const earliest = Math.max(order.from, start.time + shortest[port][order.port] * daysPerMile);
      const allowed = ship.ports?.includes(instance.orders[o].port) ?? true;
      return allowed && earliest <= order.until + SPECK && order.minLot <= most[o] + SPECK ? earliest : Infinity;
    });
    return {
      ...{ index, daysPerMile, capacity, volume, port, reach, most, idleCost, time: start.time },
      sailCost: ship.sailCost - idleCost,
      portCost: ship.portCost - idleCost,
      bunkerUse: ship.bunkerUse / unit,
      least: Float64Array.from(orders, ({ minLot }) => minLot),
    };
  });
  // A call takes what the other ships cannot, and all of an order that is too small for two lots.
  orders.forEach(({ quantity, minLot }, o) => {
    const able = ships.filter(({ reach }) => reach[o] < Infinity);
    const room = able.reduce((sum, { most }) => sum + most[o], 0);
    for (const { least, most, reach } of able) {
      const needed = 2 * minLot > quantity + SPECK ? quantity : Math.max(minLot, quantity - room + most[o]);
      if (needed > most[o] + SPECK) reach[o] = Infinity;
      least[o] = Math.min(needed, most[o]);
    }
  });
  return ships;
}

export function problemOf(instance: CargoInstance): Problem {
  const largest = (values: number[]): number => Math.max(0, ...values) || 1;
  const unit = Math.min(
    largest(instance.ships.map(({ capacity }) => capacity)),
    instance.voyage.maxOrders * largest(instance.orders.map(({ quantity }) => quantity)),
  );
  const orders = ordersOf(instance, unit);
  const portOf = ({ fee, maxCargoIn = Infinity, maxCargoOut = Infinity }: CargoPort) => ({
    fee,
    maxIn: maxCargoIn / unit,
    maxOut: maxCargoOut / unit,
  });
  const { maxPorts, maxOrders, maxWait = Infinity } = instance.voyage;
  return {
    ...{ instance, unit, orders, maxPorts, maxOrders, maxWait, horizon: instance.horizon },
    ships: shipsOf(instance, orders, unit),
    ports: instance.ports.map(portOf),
    miles: milesTable(instance),
  };
}

/** No plan costs more. */
export function costCeiling({ instance, orders, ports, horizon }: Problem): number {
  const fees = orders.reduce((sum, { port }) => sum + ports[port].fee, 0);
  return instance.ships.reduce((sum, s) => sum + fees + horizon * Math.max(s.sailCost, s.portCost, s.idleCost), 0);
}
