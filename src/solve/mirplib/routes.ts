/** Between the methods' routes and a plan's schedule. */
import type { MirplibCall, MirplibSchedule, SpotTrade } from "../../model/mirplib.ts";
import type { Board } from "../run/board.ts";
import { roundQuantity } from "../run/finish.ts";
import type { Network, Terminal, Vessel } from "./network.ts";

/** One period's work by one ship. */
export interface Lot {
  port: number;
  period: number;
  quantity: number;
}

/** Each ship's lots in order of time. They settle the whole plan. */
export type Routes = Lot[][];

function callsOf({ ports, fleets }: Network, ship: Vessel, lots: readonly Lot[]): MirplibCall[] {
  const callAt = (port: number, start: number): MirplibCall => ({
    port: ports[port].id,
    start,
    end: start,
    operations: [],
  });
  const calls = [callAt(ship.port, ship.firstPeriod)];
  let here = ship.port;
  for (const { port, period, quantity } of lots) {
    if (port !== here)
      calls.push(callAt(port, calls[calls.length - 1].end + fleets[ship.fleet].periods[here * ports.length + port]));
    here = port;
    const call = calls[calls.length - 1];
    call.end = period;
    call.operations.push({ period, quantity: roundQuantity(quantity) });
  }
  return calls;
}

/** The least spot trade that keeps the cover from running out, as late as its limits allow, which is cheapest. */
function spotTrades({ id, cover, rates, spotLimits }: Terminal, moved: Float64Array): SpotTrade[] {
  let [short, worst] = [-cover, 0];
  const due = rates.map((rate, period) => (worst = Math.max(worst, (short += rate - moved[period]))));
  for (let period = due.length - 1; period > 0; period--)
    due[period - 1] = Math.max(due[period - 1], due[period] - spotLimits[period]);
  return Array.from(due, (total, period) => ({
    port: id,
    period,
    quantity: roundQuantity(total - (period > 0 ? due[period - 1] : 0)),
  })).filter(({ quantity }) => quantity > 0);
}

export function scheduleOf(network: Network, routes: Routes): MirplibSchedule {
  const { horizon, ports, ships } = network;
  const moved = ports.map(() => new Float64Array(horizon));
  for (const { port, period, quantity } of routes.flat()) moved[port][period] += quantity;
  return {
    horizon,
    ships: ships.map((ship, i) => ({ id: ship.id, calls: callsOf(network, ship, routes[i]) })),
    spot: ports.flatMap((port, i) => spotTrades(port, moved[i])),
  };
}

/** The routes of the best plan so far, from whichever method or worker. */
export function bestRoutes({ ships, ports }: Network, board: Board): Routes | undefined {
  const schedule = board.best?.schedule;
  if (!schedule || !("spot" in schedule)) return undefined;
  return ships.map(({ id }) =>
    schedule.ships
      .find((ship) => ship.id === id)!
      .calls.flatMap((call) => {
        const port = ports.findIndex((candidate) => candidate.id === call.port);
        const lots = new Map<number, number>();
        for (const { period, quantity } of call.operations) lots.set(period, (lots.get(period) ?? 0) + quantity);
        return [...lots].map(([period, quantity]) => ({ port, period, quantity })).sort((a, b) => a.period - b.period);
      }),
  );
}
