/** From routes to the calls of a plan, and back. */
import type { StockSchedule } from "../../model/plan.ts";
import type { Board } from "../run/board.ts";
import { roundQuantity, roundTime } from "../run/finish.ts";
import { legDays, legsCost, ORIGIN } from "./legs.ts";
import type { Problem, Route, Ship } from "./problem.ts";
import { RouteRows } from "./route-rows.ts";
import { SmallLp } from "../../lp/small.ts";

/** A route, with what each of its calls moves. */
export interface LadenRoute {
  route: Route;
  lots: readonly number[];
}

/** Each call starts as soon as it can, unless the ship would then wait too long for a later one. */
function startTimes(problem: Problem, ship: Ship, { route, lots }: LadenRoute): number[] {
  const { orders, maxWait } = problem;
  const gaps = route.map((order, i) =>
    i === 0
      ? legDays(problem, ship, ORIGIN, order)
      : orders[route[i - 1]].pumpDays * lots[i - 1] + legDays(problem, ship, route[i - 1], order),
  );
  let time = ship.time;
  const starts = route.map((order, i) => (time = Math.max(time + gaps[i], orders[order].from)));
  for (let i = route.length - 1; i > 0; i--) starts[i - 1] = Math.max(starts[i - 1], starts[i] - gaps[i] - maxWait);
  return starts;
}

export function routeCost(problem: Problem, ship: Ship, { route, lots }: LadenRoute): number {
  let [time, pumping] = [ship.time, 0];
  route.forEach((o, i) => {
    const { from, pumpDays } = problem.orders[o];
    time = Math.max(from, time + legDays(problem, ship, i > 0 ? route[i - 1] : ORIGIN, o)) + pumpDays * lots[i];
    pumping += pumpDays * lots[i];
  });
  return route.length > 0 ? legsCost(problem, ship, route) + ship.portCost * pumping + ship.idleCost * time : 0;
}

export function scheduleOf(problem: Problem, fleet: readonly LadenRoute[]): StockSchedule {
  const { instance, unit } = problem;
  const ships = fleet.map((laden, s) => {
    const starts = startTimes(problem, problem.ships[s], laden);
    const calls = laden.route.map((order, i) => {
      const { id, port, product } = instance.orders[order];
      const operations = [{ product, quantity: roundQuantity(laden.lots[i] * unit) }];
      return { port, order: id, start: roundTime(starts[i]), operations };
    });
    return { id: instance.ships[s].id, calls };
  });
  return { ships };
}

/** The cheapest lots that meet every order on these routes, one for each ship, if there are any. */
export function settle(problem: Problem, routes: readonly Route[]): LadenRoute[] | undefined {
  const { orders, ships } = problem;
  const lp = new SmallLp();
  const rows = new RouteRows(problem, lp);
  const calls = orders.map((): number[] => []);
  const bases = routes.map((route, s) => {
    const [ship, base] = [ships[s], lp.variables];
    for (const o of route) calls[o].push(lp.variable(ship.least[o], ship.most[o], ship.portCost * orders[o].pumpDays));
    if (route.length > 0)
      rows.add(ship, route, base, ship.time + legDays(problem, ship, ORIGIN, route[0]), ship.idleCost);
    return base;
  });
  orders.forEach(({ quantity }, o) => {
    for (const variable of calls[o]) lp.term(variable, 1);
    lp.row(quantity, quantity);
  });
  if (!(lp.solve() < Infinity)) return undefined;
  return routes.map((route, s) => ({ route, lots: lp.values.slice(bases[s], bases[s] + route.length) }));
}

/** Offers the cheapest plan on these routes. */
export function offerRoutes(problem: Problem, board: Board, routes: readonly Route[]): void {
  const fleet = settle(problem, routes);
  if (fleet) board.offer(scheduleOf(problem, fleet));
}

/** The best plan so far, which may be the user's or another worker's. */
export function bestFleet({ instance, unit }: Problem, { best }: Board): LadenRoute[] | undefined {
  if (!best) return undefined;
  const index = new Map(instance.orders.map(({ id }, o) => [id, o]));
  return (best.schedule as StockSchedule).ships.map(({ calls }) => ({
    route: calls.map(({ order }) => index.get(order!)!),
    lots: calls.map(({ operations }) => operations.reduce((sum, { quantity }) => sum + quantity, 0) / unit),
  }));
}
