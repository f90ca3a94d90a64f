import type { CargoShip } from "../../model/cargo.ts";
import { TOLERANCE } from "../../model/limits.ts";
import type { Call } from "../../model/plan.ts";
import { type CallTimeline, type ShipTimeline, shown } from "../replay.ts";
import { Holds, type Report } from "../stock/holds.ts";
import { sail } from "../stock/ships.ts";
import type { LegLoad, OrderService } from "./findings.ts";
import type { CargoLedger } from "./ledger.ts";
import { Voyages } from "./voyages.ts";

function orderOf(call: Call, ledger: CargoLedger, report: Report): OrderService | undefined {
  const order = call.order === undefined ? undefined : ledger.orders.get(call.order);
  if (call.order === undefined) report("wrong-order", "the call names no order", 0);
  else if (!order) report("unknown-name", `there is no order "${call.order}"`, 0);
  else if (order.port !== call.port) report("wrong-order", `order ${order.id} is at ${order.port}`, 0);
  return order;
}

/** A call's operations, leaving out those that make no sense. */
function readOperations(call: Call, order: OrderService, report: Report): CallTimeline["operations"] {
  if (call.operations.length === 0) report("empty-call", "the call has no operation", 0);
  return call.operations.flatMap((operation) => {
    const { product, quantity } = operation;
    if (product !== order.product)
      report("wrong-order", `order ${order.id} is for ${order.product}, not "${product}"`, Math.abs(quantity));
    else if (!(quantity >= -TOLERANCE))
      report("negative-quantity", `the quantity of ${product} is ${shown(quantity)}`, -quantity, { product });
    else return { ...operation, type: order.type };
    return [];
  });
}

function checkOrder(order: OrderService, ship: string, start: number, quantity: number, report: Report): void {
  const { id, from, until, minLot } = order;
  const outside = Math.max(from - start, start - until);
  if (outside > TOLERANCE) report("outside-window", `order ${id} must start from day ${from} to day ${until}`, outside);
  if (quantity < minLot - TOLERANCE)
    report("below-min-lot", `${shown(quantity)} is under the least lot of order ${id}, ${minLot}`, minLot - quantity);
  if (order.calls.some((call) => call.ship === ship)) report("repeated-order", `it has served order ${id} before`, 1);
}

export function replayShip(ship: CargoShip, route: readonly Call[], ledger: CargoLedger): ShipTimeline {
  const { instance, costs, findings } = ledger;
  const { horizon, ports, voyage } = instance;
  const { maxWait = Infinity } = voyage;
  const holds = new Holds(ship);
  const voyages = new Voyages(instance, ship);
  const calls: CallTimeline[] = [];
  const legs: LegLoad[] = [];
  const reporter =
    ({ port, start, order }: Pick<Call, "port" | "start" | "order">): Report =>
    (type, cause, amount, about) => {
      const message = `${ship.id} at ${port} on day ${shown(start)}: ${cause}.`;
      ledger.violations.push({ type, message, day: start, amount, ship: ship.id, port, order, ...about });
    };
  let from = ports.findIndex(({ id }) => id === ship.start.port);
  let free = ship.start.time;
  for (const call of route) {
    const { port, start } = call;
    const report = reporter(call);
    const to = ports.findIndex(({ id }) => id === port);
    if (to < 0) {
      report("unknown-name", "there is no such port", 0);
      continue;
    }
    if (ship.ports && !ship.ports.includes(port)) report("port-not-allowed", "the ship may not call there", 0);
    const order = orderOf(call, ledger, report);

    // A leg has no distance only if it joins ports where the ship has no business, which is a violation of its own.
    const miles = ledger.miles(from, to);
    const distance = Number.isFinite(miles) ? miles : 0;
    const days = distance / (24 * ship.speed);
    const leg = { from: ports[from].id, distance, ...sail(call, free, days, report) };
    const wait = start - free - days;
    if (calls.length > 0 && wait > maxWait + TOLERANCE)
      report("long-wait", `it has waited ${shown(wait)} days, and may wait ${maxWait}`, wait - maxWait);
    legs.push(voyages.sail(ports[from], ports[to], days, order, report));

    const operations = order ? readOperations(call, order, report) : [];
    const quantity = operations.reduce((sum, operation) => sum + operation.quantity, 0);
    const end = start + quantity / (order?.pumpRate ?? Infinity);
    const misstated = Math.abs((call.end ?? end) - end);
    if (misstated > TOLERANCE) report("wrong-time", `the work ends on day ${shown(end)}, not as stated`, misstated);
    if (end > horizon + TOLERANCE) report("past-horizon", `the call ends after day ${horizon}`, end - horizon);
    holds.work(operations, start, end, report);
    if (order) {
      checkOrder(order, ship.id, start, quantity, report);
      voyages.serve(order, quantity, report);
      order.served += quantity;
      order.calls.push({ ship: ship.id, start, end, quantity });
    }

    const charges = {
      sailing: ship.sailCost * days,
      fees: calls.length === 0 || from !== to ? ports[to].fee : 0,
      pumping: ship.portCost * (end - start),
      waiting: ship.idleCost * Math.max(0, wait),
    };
    for (const kind of ["sailing", "fees", "pumping", "waiting"] as const) costs[kind] += charges[kind];
    const cost = charges.sailing + charges.fees + charges.pumping + charges.waiting;
    calls.push({ port, order: call.order, ...leg, start, end, operations, cost });
    [from, free] = [to, end];
  }
  const last = calls.at(-1);
  if (last) voyages.finish(reporter(last));
  findings.legs.push(legs);
  findings.supplies.push(...voyages.supplies);
  return { id: ship.id, start: ship.start, calls, holds: holds.timelines(horizon) };
}
