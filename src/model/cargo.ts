import type { InstanceBase, Place, Vessel } from "./base.ts";

/** Orders with time windows, in place of tanks. Quantities are weights. */
export interface CargoInstance extends InstanceBase {
  kind: "cargo";
  products: { id: string; density: number }[];
  ports: CargoPort[];
  orders: Order[];
  ships: CargoShip[];
  voyage: { maxPorts: number; maxOrders: number; maxWait?: number };
}

export interface CargoPort extends Place {
  maxCargoIn?: number;
  maxCargoOut?: number;
}

export interface Order {
  id: string;
  port: string;
  product: string;
  type: "load" | "discharge";
  quantity: number;
  from: number;
  until: number;
  pumpRate?: number;
  minLot: number;
}

export interface CargoShip extends Vessel {
  portCost: number;
  idleCost: number;
  capacity: number;
  volume?: number;
  bunkerUse: number;
}
