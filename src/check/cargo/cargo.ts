import type { CargoInstance } from "../../model/cargo.ts";
import { TOLERANCE } from "../../model/limits.ts";
import type { StockSchedule } from "../../model/plan.ts";
import { costsOf, headingOf } from "../heading.ts";
import { type Replay, shown, type Violation } from "../replay.ts";
import { callsByShip } from "../routes.ts";
import type { OrderService } from "./findings.ts";
import { CargoLedger } from "./ledger.ts";
import { replayShip } from "./ships.ts";

function checkTotal({ id, port, product, type, quantity, served, until }: OrderService, violations: Violation[]): void {
  const amount = Math.abs(served - quantity);
  if (amount <= TOLERANCE) return;
  const short = served < quantity;
  const message = `Order ${id} is to ${type} ${shown(quantity)} of ${product} at ${port}, and the calls are ${shown(amount)} ${short ? "short" : "over"}.`;
  violations.push({
    type: short ? "order-unmet" : "order-exceeded",
    message,
    day: until,
    amount,
    port,
    product,
    order: id,
  });
}

export function replayCargo(instance: CargoInstance, routes: StockSchedule["ships"]): Replay {
  const ledger = new CargoLedger(instance);
  const { violations, costs, findings } = ledger;
  const calls = callsByShip(instance, routes, violations);
  const ships = instance.ships.map((ship) => replayShip(ship, calls.get(ship.id) ?? [], ledger));
  for (const order of findings.orders) {
    order.calls.sort((a, b) => a.start - b.start);
    checkTotal(order, violations);
  }
  return {
    ...costsOf({ Sailing: costs.sailing, "Port fees": costs.fees, Pumping: costs.pumping, Waiting: costs.waiting }),
    violations,
    ...headingOf(instance),
    ships,
    tanks: [],
    cargo: findings,
  };
}
