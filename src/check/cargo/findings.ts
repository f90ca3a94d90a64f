import type { Order } from "../../model/cargo.ts";

/** What the checker makes of a cargo plan, beside the timelines that every plan has. */
export interface CargoFindings {
  orders: OrderService[];
  /** By ship, in the order of `Replay.ships`: the leg that leads to each of its calls. */
  legs: LegLoad[][];
  supplies: Supply[];
}

export interface OrderService extends Order {
  /** What the calls add up to. */
  served: number;
  /** In order of time. An order with more than one is split. */
  calls: { ship: string; start: number; end: number; quantity: number }[];
}

export interface LegLoad {
  weight: number;
  volume: number;
  /** The most weight that the leg allows. For `volume`, that is of the mix aboard. */
  limit: number;
  limitedBy: "capacity" | "bunkers" | "volume" | "maxCargoOut" | "maxCargoIn";
}

/** Cargo that one ship takes from a load to a discharge. Within a grade, what is loaded first is discharged first. */
export interface Supply {
  ship: string;
  /** Which of the ship's voyages, from 1. */
  voyage: number;
  product: string;
  load: string;
  discharge: string;
  quantity: number;
}

export type CargoViolationType =
  | "wrong-order"
  | "repeated-order"
  | "outside-window"
  | "order-unmet"
  | "order-exceeded"
  | "long-wait"
  | "too-many-orders"
  | "too-many-ports"
  | "over-volume"
  | "over-draft"
  | "over-bunker-limit";
