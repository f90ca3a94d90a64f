import { TOLERANCE } from "../../model/limits.ts";
import type { Call } from "../../model/plan.ts";
import type { Port, Ship, Tank } from "../../model/stock.ts";
import { type CallTimeline, type ShipTimeline, shown } from "../replay.ts";
import { Holds, type Report } from "./holds.ts";
import { closingTime, dayOf } from "./hours.ts";
import type { Ledger } from "./ledger.ts";

/** Sorts a call's operations by tank, leaving out those that make no sense. */
function readOperations(call: Call, port: Port, report: Report): [CallTimeline["operations"], Map<Tank, number>] {
  const operations: CallTimeline["operations"] = [];
  const lots = new Map<Tank, number>();
  if (call.operations.length === 0) report("empty-call", "the call has no operation", 0);
  for (const operation of call.operations) {
    const { product, quantity } = operation;
    const tank = port.tanks.find((candidate) => candidate.product === product);
    if (!tank) report("no-tank", `the port has no tank for "${product}"`, Math.abs(quantity), { product });
    else if (!(quantity >= -TOLERANCE))
      report("negative-quantity", `the quantity of ${product} is ${shown(quantity)}`, -quantity, { product });
    else {
      operations.push({ ...operation, type: tank.role === "supply" ? "load" : "discharge" });
      lots.set(tank, (lots.get(tank) ?? 0) + quantity);
    }
  }
  for (const [{ product, minLot, maxLot = Infinity }, lot] of lots) {
    const moved = `${shown(lot)} of ${product} is`;
    if (lot < minLot - TOLERANCE)
      report("below-min-lot", `${moved} under the least lot, ${minLot}`, minLot - lot, { product });
    if (lot > maxLot + TOLERANCE)
      report("above-max-lot", `${moved} over the largest lot, ${maxLot}`, lot - maxLot, { product });
  }
  return [operations, lots];
}

/** Books a call's flows and costs, and returns when it ends. */
function pump(port: Port, start: number, lots: Map<Tank, number>, ledger: Ledger): { end: number; cost: number } {
  const times = [...lots].map(([tank, lot]) => tank.setupTime + lot / (tank.pumpRate ?? Infinity));
  const parallel = port.pumping === "parallel";
  const end = start + (parallel ? Math.max(0, ...times) : times.reduce((sum, time) => sum + time, 0));
  let cost = port.fee;
  ledger.costs.fees += port.fee;
  [...lots].forEach(([tank, quantity], i) => {
    ledger.flows.get(tank)!.push({ from: start, until: parallel ? start + times[i] : end, quantity });
    ledger.costs.setups += tank.setupCost;
    ledger.costs.handling += tank.unitCost * quantity;
    cost += tank.setupCost + tank.unitCost * quantity;
  });
  return { end, cost };
}

/** Checks the leg to a call, and any times that the plan states for it. */
export function sail(call: Call, free: number, days: number, report: Report): { depart: number; arrive: number } {
  const depart = call.depart ?? free;
  const arrive = call.arrive ?? depart + days;
  const early = free + days - call.start;
  if (!(early <= TOLERANCE)) {
    report("too-early", `the ship cannot be there before day ${shown(free + days)}`, early);
    return { depart, arrive };
  }
  const misses: [number, string][] = [
    [free - depart, `it departs on day ${shown(depart)}, before it is free on day ${shown(free)}`],
    [depart + days - arrive, `it arrives on day ${shown(arrive)}, but the leg takes until day ${shown(depart + days)}`],
    [arrive - call.start, `the call starts before the ship arrives on day ${shown(arrive)}`],
  ];
  for (const [miss, cause] of misses) if (miss > TOLERANCE) report("wrong-time", cause, miss);
  return { depart, arrive };
}

export function replayShip(ship: Ship, route: readonly Call[], ledger: Ledger): ShipTimeline {
  const { horizon } = ledger.instance;
  const daily = ledger.instance.counting === "daily";
  const holds = new Holds(ship);
  const calls: CallTimeline[] = [];
  let { port: from, time: free } = ship.start;
  for (const call of route) {
    const { start } = call;
    const report: Report = (type, cause, amount, about) => {
      const message = `${ship.id} at ${call.port} on day ${shown(start)}: ${cause}.`;
      ledger.violations.push({ type, message, day: start, amount, ship: ship.id, port: call.port, ...about });
    };
    const port = ledger.port(call.port);
    if (!port) {
      report("unknown-name", "there is no such port", 0);
      continue;
    }
    if (ship.ports && !ship.ports.includes(port.id)) report("port-not-allowed", "the ship may not call there", 0);

    const distance = ledger.distance(from, port.id);
    const days = distance / (24 * ship.speed);
    const leg = sail(call, free, days, report);
    ledger.costs.sailing += ship.sailCost * days;

    const [operations, lots] = readOperations(call, port, report);
    const { end, cost } = pump(port, start, lots, ledger);
    const misstated = Math.abs((call.end ?? end) - end);
    if (misstated > TOLERANCE) report("wrong-time", `the work ends on day ${shown(end)}, not as stated`, misstated);
    if (end > horizon + TOLERANCE) report("past-horizon", `the call ends after day ${horizon}`, end - horizon);
    else if (daily && dayOf(start) >= horizon)
      report("past-horizon", `the last day that is counted is day ${horizon - 1}`, 0);
    holds.work(operations, start, end, report);
    ledger.stays.get(port)!.push({ ship: ship.id, start, end });

    const closing = port.hours ? closingTime(port.hours, start, daily, report) : Infinity;
    const overtime = 24 * Math.max(0, end - closing) * (port.hours?.overtimeCost ?? 0);
    ledger.costs.overtime += overtime;

    calls.push({
      port: port.id,
      from,
      distance,
      ...leg,
      start,
      end,
      ...(end > closing + TOLERANCE && { overtimeFrom: closing }),
      operations,
      cost: cost + overtime + ship.sailCost * days,
    });
    [from, free] = [port.id, end];
  }
  return { id: ship.id, start: ship.start, calls, holds: holds.timelines(horizon) };
}
