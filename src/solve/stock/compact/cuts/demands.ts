/** What the cuts are made from: amounts that certain arrivals must move between them. */
import type { Row } from "../../../../lp/model.ts";
import type { Arrival } from "../../arrivals.ts";
import type { TankData } from "../../problem.ts";
import type { ArcFlowModel } from "../model.ts";

/** Gives rows of the form `terms` ≥ `lower` that every plan keeps, and that the values may break. */
export type Separator = (values: Float64Array) => Iterable<Row>;

/** The arrivals must load or discharge at least `quantity` of the product. */
export interface Demand {
  product: number;
  arrivals: readonly Arrival[];
  quantity: number;
}

/** Less than this is not worth a cut, and may be a rounding error. */
export const NEGLIGIBLE = 1e-3;

/** By turn, the least that must have been moved once that arrival is past. */
export function dueAfter({ queues, implied }: ArcFlowModel, tank: TankData): number[] {
  let due = 0;
  return queues[tank.port].map(({ services }, turn, queue) => {
    due = Math.max(due, implied.lower[services[tank.slot].total], turn === queue.length - 1 ? tank.least : 0);
    return due;
  });
}

/** For each run of a port's arrivals, what it must move even if those before it moved all that they could. */
export function demandsOf(compact: ArcFlowModel, tank: TankData): Demand[] {
  const queue = compact.queues[tank.port];
  const due = dueAfter(compact, tank);
  const mostBefore = (turn: number): number =>
    turn > 0 ? compact.implied.upper[queue[turn - 1].services[tank.slot].total] : 0;
  // A run is of use only if neither end can be dropped for free.
  const firsts = [...queue.keys()].filter((turn) => mostBefore(turn + 1) > mostBefore(turn) + NEGLIGIBLE);
  const lasts = [...queue.keys()].filter((turn) => due[turn] > (due[turn - 1] ?? 0) + NEGLIGIBLE);
  return lasts.flatMap((last) =>
    firsts
      .filter((first) => first <= last && due[last] > mostBefore(first) + NEGLIGIBLE)
      .map((first) => ({
        product: tank.product,
        arrivals: queue.slice(first, last + 1),
        quantity: Math.max(tank.minLot, due[last] - mostBefore(first)),
      })),
  );
}

/** The times by which some tank must have had more than before, and the end. */
export function deadlinesOf(compact: ArcFlowModel): number[] {
  const { problem, implied } = compact;
  const lasts = problem.tanks.flatMap((tank) => demandsOf(compact, tank).map(({ arrivals }) => arrivals.at(-1)!));
  return [...new Set(lasts.map(({ start }) => Math.floor(implied.lower[start] + 1e-6) + 1))].sort((a, b) => a - b);
}

/** What the tanks, which hold one product, need from their arrivals that can start before the deadline. */
export function demandBy(compact: ArcFlowModel, tanks: readonly TankData[], deadline: number): Demand {
  const arrivals: Arrival[] = [];
  let quantity = 0;
  for (const tank of tanks) {
    const early = compact.queues[tank.port].filter(({ start }) => compact.implied.lower[start] < deadline - 1e-6);
    const due = dueAfter(compact, tank);
    const needed = due[early.at(-1)?.turn ?? -1] ?? 0;
    if (needed <= NEGLIGIBLE) continue;
    arrivals.push(...compact.queues[tank.port].slice(0, due.indexOf(needed) + 1));
    quantity += Math.max(tank.minLot, needed);
  }
  return { product: tanks[0].product, arrivals, quantity };
}
