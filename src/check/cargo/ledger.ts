import type { CargoInstance } from "../../model/cargo.ts";
import { milesBetween } from "../../model/distances.ts";
import type { Violation } from "../replay.ts";
import type { CargoFindings, OrderService } from "./findings.ts";

/** What the ships' calls add up to. */
export class CargoLedger {
  readonly violations: Violation[] = [];
  readonly costs = { sailing: 0, fees: 0, pumping: 0, waiting: 0 };
  readonly findings: CargoFindings;
  readonly orders: Map<string, OrderService>;
  readonly miles: (from: number, to: number) => number;

  constructor(readonly instance: CargoInstance) {
    const orders = instance.orders.map((order) => ({ ...order, served: 0, calls: [] }));
    this.findings = { orders, legs: [], supplies: [] };
    this.orders = new Map(orders.map((order) => [order.id, order]));
    this.miles = milesBetween(instance);
  }
}
