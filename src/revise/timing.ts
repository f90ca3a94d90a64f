/** Gives calls the times that an edit leaves open. The checker says how long legs and calls take. */
import { replayPlan } from "../check/check.ts";
import type { Replay } from "../check/replay.ts";
import type { Voyaging } from "../model/distances.ts";
import { TOLERANCE } from "../model/limits.ts";
import type { Call } from "../model/plan.ts";
import type { Port, StockInstance } from "../model/stock.ts";
import { firstReaching } from "./levels.ts";
import { nextOpening } from "./openings.ts";
import { lotsOf, type Routes } from "./routes.ts";

/** Delays change no time of the plan itself, and are slow to replay. */
const replayRoutes = (instance: Voyaging, ships: Routes): Replay =>
  replayPlan(instance.kind === "cargo" ? instance : { ...instance, delays: undefined }, { ships });

/** The replay of the routes with one ship stopped before one of its calls. */
export const replayBefore = (instance: Voyaging, routes: Routes, ship: number, index: number): Replay =>
  replayRoutes(instance, routes.with(ship, { ...routes[ship], calls: routes[ship].calls.slice(0, index) }));

/** When the tanks have the room or the stock for a call, or `from` if they never do. */
function tanksReady({ tanks }: Replay, call: Call, from: number): number {
  return [...lotsOf(call)].reduce((time, [product, lot]) => {
    const tank = tanks.find((candidate) => candidate.port === call.port && candidate.product === product);
    if (!tank) return time;
    const { role, min, max = Infinity, series } = tank;
    return (
      firstReaching(series, time, (level) => (role === "supply" ? level - min : max - level) - lot + TOLERANCE / 2) ??
      time
    );
  }, from);
}

/** When the port is open and its berth is free for so many days, or `from` if that never is. */
function berthReady({ counting }: StockInstance, { ships }: Replay, port: Port, from: number, days: number): number {
  const stays = ships.flatMap(({ calls }) => calls.filter((call) => call.port === port.id));
  const slots = port.slots?.slice();
  for (const { start } of stays) {
    const taken = slots?.findIndex(([first, last]) => first - TOLERANCE <= start && start <= last + TOLERANCE) ?? -1;
    if (taken >= 0) slots!.splice(taken, 1);
  }
  for (let time = from; ;) {
    time = nextOpening({ ...port, slots }, time);
    if (time === Infinity) return from;
    const clash = stays.find(({ start, end }) => time < end + port.gap - 1e-9 && start < time + days + port.gap - 1e-9);
    const dayTaken =
      counting === "daily" && stays.some(({ start }) => Math.floor(start + 1e-6) === Math.floor(time + 1e-6));
    if (!clash && !dayTaken) return time;
    time = clash ? clash.end + port.gap : Math.floor(time + 1e-6) + 1;
  }
}

/** `fixed`: the call keeps its time. `loose`: it starts as soon as it can. `kept`: it moves only if its ship is late. */
export type Freedom = "fixed" | "loose" | "kept";

/** Sets the starts of one ship's calls, in place. No other ship's calls move. */
export function retime(
  instance: Voyaging,
  routes: Routes,
  ship: number,
  freedomOf: (call: Call) => Freedom,
  notBefore = 0,
): void {
  const timed = replayRoutes(instance, routes).ships[ship];
  let free = timed.start.time;
  routes[ship].calls.forEach((call, index) => {
    const { distance, start, end } = timed.calls[index];
    const arrival = free + distance / (24 * instance.ships[ship].speed);
    const freedom = freedomOf(call);
    if (freedom === "loose" || (freedom === "kept" && call.start < arrival - TOLERANCE / 2)) {
      let time = Math.max(arrival, notBefore);
      if (instance.kind === "cargo")
        time = Math.max(time, instance.orders.find(({ id }) => id === call.order)?.from ?? 0);
      else {
        const others = replayBefore(instance, routes, ship, index);
        if (freedom === "loose") time = tanksReady(others, call, time);
        time = berthReady(
          instance,
          others,
          instance.ports.find(({ id }) => id === call.port)!,
          time,
          end - start,
        );
      }
      call.start = Number(time.toFixed(8));
    }
    free = call.start + end - start;
  });
}
