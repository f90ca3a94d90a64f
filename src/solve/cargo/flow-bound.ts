/** A bound for instances with too many voyages to list: ships and weight flow between orders, whatever the grade. */
import { LinearModel, sumOf, type Terms } from "../../lp/model.ts";
import type { Context, Steps } from "../task.ts";
import { clustersOf } from "./clusters.ts";
import { advance, legDays, legLimit, ORIGIN } from "./legs.ts";
import { type Problem, type Ship, SPECK } from "./problem.ts";

/** Ships of like cost share one flow, at the best figures of any of them, so that there are about this many legs. */
const MOST_LEGS = 12_000;

interface Leg {
  from: number;
  to: number;
  cost: number;
  limit: number;
}

/** The whole cost of a leg, with the least wait that its windows force. */
function leastCost(problem: Problem, ship: Ship, from: number, to: number, latest: number): number {
  const { orders, ports } = problem;
  const days = legDays(problem, ship, from, to);
  const fee = from !== ORIGIN && orders[from].port === orders[to].port ? 0 : ports[orders[to].port].fee;
  return (ship.sailCost + ship.idleCost) * days + fee + ship.idleCost * Math.max(0, ship.reach[to] - latest - days);
}

function legsOf(problem: Problem, ships: readonly Ship[]): Leg[] {
  const { orders } = problem;
  const legs = new Map<number, Leg>();
  for (const ship of ships)
    for (const from of orders.keys()) {
      const progress = ship.reach[from] < Infinity && advance(problem, ship, undefined, [from]);
      for (let to = 0; progress && to < orders.length; to++) {
        if (to === from || ship.reach[to] === Infinity || !advance(problem, ship, progress, [to])) continue;
        const key = from * orders.length + to;
        if (!legs.has(key)) legs.set(key, { from, to, cost: Infinity, limit: 0 });
        const leg = legs.get(key)!;
        leg.cost = Math.min(leg.cost, leastCost(problem, ship, from, to, progress.latest));
        if (orders[from].isLoad || !orders[to].isLoad)
          leg.limit = Math.max(leg.limit, legLimit(problem, ship, from, to));
      }
    }
  return [...legs.values()];
}

interface Sailing {
  variable: number;
  from: number;
  to: number;
}

/** Ships come in whole numbers: to each order, to each port for a run of its orders, and across with the cargo. */
function addLeastCalls(model: LinearModel, { orders, ships }: Problem, sailings: readonly Sailing[]): void {
  const largest = Math.max(...ships.map(({ capacity }) => capacity));
  const demand = (set: readonly number[], counts: (sailing: Sailing) => boolean): void => {
    const weight = set.reduce((sum, o) => sum + orders[o].quantity, 0);
    const least = Math.ceil(weight / largest - 100 * SPECK);
    // Where a port both loads and discharges, one ship can do any amount in one stay.
    const mixed = set.some((o) => orders[o].isLoad !== orders[set[0]].isLoad);
    model.atLeast(sumOf(sailings.filter(counts).map(({ variable }) => variable)), mixed ? Math.min(1, least) : least);
  };
  const shifts = sailings
    .filter(({ from, to }) => orders[from]?.port === orders[to].port)
    .map(({ from, to }) => [from, to]);
  const stays = clustersOf(orders.length, shifts).filter(({ length }) => length > 1);
  for (const set of [...orders.map((_, o) => [o]), ...stays])
    demand(set, ({ from, to }) => set.includes(to) && !set.includes(from));
  const loads = [...orders.keys()].filter((o) => orders[o].isLoad);
  demand(loads, ({ from, to }) => orders[from]?.isLoad && !orders[to].isLoad);
}

export function* flowBound(problem: Problem, { lp: solver, board }: Context): Steps {
  const { orders, ships } = problem;
  const model = new LinearModel();
  const byOrder = (): Terms[number][][] => orders.map(() => []);
  const lots = byOrder();
  const sailings: Sailing[] = [];
  const rate = ({ sailCost, idleCost, daysPerMile, capacity }: Ship): number =>
    ((sailCost + idleCost) * daysPerMile) / capacity;
  const ranked = ships.toSorted((a, b) => rate(a) - rate(b));
  const legsEach = Math.max(
    ...[0, ships.length >> 1, ships.length - 1].map((s) => legsOf(problem, [ranked[s]]).length),
  );
  const size = Math.max(1, Math.ceil((ships.length * legsEach) / MOST_LEGS));
  for (let first = 0; first < ships.length; first += size) {
    const group = ranked.slice(first, first + size);
    const [traffic, weight] = [byOrder(), byOrder()];
    const arrive = (variable: number, from: number, to: number): void => {
      sailings.push({ variable, from, to });
      traffic[to].push([variable, 1]);
    };
    for (const ship of group) {
      const starts = [...orders.keys()].filter((o) => orders[o].isLoad && ship.reach[o] < Infinity);
      const variables = starts.map((o) => model.variable(0, 1, leastCost(problem, ship, ORIGIN, o, ship.time)));
      starts.forEach((o, i) => arrive(variables[i], ORIGIN, o));
      model.atMost(sumOf(variables), 1);
    }
    // A part load is a blend of sailing full and sailing empty, which saves a row for each leg.
    for (const { from, to, cost, limit } of legsOf(problem, group))
      for (const aboard of new Set([0, limit])) {
        const variable = model.variable(0, group.length, cost);
        arrive(variable, from, to);
        traffic[from].push([variable, -1]);
        weight[to].push([variable, aboard]);
        weight[from].push([variable, -aboard]);
      }
    const portCost = Math.min(...group.map((ship) => ship.portCost + ship.idleCost));
    orders.forEach(({ isLoad, pumpDays, quantity }, o) => {
      const lot = model.variable(0, quantity, portCost * pumpDays);
      lots[o].push([lot, 1]);
      model.equal([...weight[o], [lot, isLoad ? 1 : -1]], 0);
      model.between(traffic[o], 0, isLoad ? 0 : Infinity);
      // A call moves no more than its order, however large the ship.
      model.atLeast(
        [...traffic[o].flatMap(([variable, sign]) => (sign > 0 ? [[variable, quantity] as const] : [])), [lot, -1]],
        0,
      );
    });
    yield;
  }
  orders.forEach(({ quantity }, o) => model.equal(lots[o], quantity));
  addLeastCalls(model, problem, sailings);

  const lp = solver.open(model);
  try {
    const status = yield* lp.solveInSteps();
    if (status === "optimal") board.raiseBound(lp.solution().objective);
    else if (status === "infeasible" && !board.best) board.raiseBound(Infinity);
  } finally {
    lp.dispose();
  }
}
