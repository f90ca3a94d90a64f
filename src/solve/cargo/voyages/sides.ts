/** The pickup and delivery sequences of Hennig's 6.2: the calls on one side of a voyage. */
import { advance, entriesOf, legCost, legLimit, type Progress } from "../legs.ts";
import { type Problem, type Route, type Ship, SPECK } from "../problem.ts";

export interface Side {
  calls: Route;
  /** Of the legs between its calls. */
  cost: number;
  /** The most that it can load or discharge in all. */
  most: number;
  end: Progress;
  /** Its place among the ship's `batches`. */
  batch: number;
}

/** The orders of a side, whatever their sequence. */
export interface Batch {
  orders: number[];
  sides: Side[];
}

/** The most that the side can move within the limits of its legs, or -1 if its least lots break one. */
function mostMoved(problem: Problem, ship: Ship, calls: Route): number {
  // Discharging is loading in reverse: either way, cargo builds up towards the laden leg.
  const { isLoad } = problem.orders[calls[0]];
  const inward = isLoad ? calls : calls.toReversed();
  let [least, most] = [0, 0];
  for (const [i, call] of inward.entries()) {
    const next = inward[i + 1] ?? call;
    const limit = isLoad ? legLimit(problem, ship, call, next) : legLimit(problem, ship, next, call);
    least += ship.least[call];
    most = Math.min(most + ship.most[call], limit);
    if (least > most + SPECK) return -1;
  }
  return most;
}

/**
 * Every side of up to `size` calls that the ship might make, for loads and discharges both.
 * `undefined` if there are more than `limit`.
 */
export function batchesOf(problem: Problem, ship: Ship, size: number, limit: number): Batch[] | undefined {
  const { orders, maxPorts } = problem;
  const batches: Batch[] = [];
  const index = new Map<string, number>();
  let count = 0;

  function extend(side: Side | undefined, candidates: readonly number[]): void {
    for (const order of candidates) {
      const end = count <= limit && !side?.calls.includes(order) && advance(problem, ship, side?.end, [order]);
      if (!end) continue;
      const calls = [...(side?.calls ?? []), order];
      const most = entriesOf(problem, calls) <= maxPorts ? mostMoved(problem, ship, calls) : -1;
      if (most < 0) continue;
      const sorted = calls.toSorted((a, b) => a - b);
      const key = sorted.join();
      if (!index.has(key)) index.set(key, batches.push({ orders: sorted, sides: [] }) - 1);
      const cost = side ? side.cost + legCost(problem, ship, side.end.last, order) : 0;
      const longer = { calls, cost, most, end, batch: index.get(key)! };
      batches[longer.batch].sides.push(longer);
      count++;
      if (calls.length < size) extend(longer, candidates);
    }
  }

  for (const isLoad of [true, false])
    extend(
      undefined,
      [...orders.keys()].filter((o) => orders[o].isLoad === isLoad && ship.reach[o] < Infinity),
    );
  return count <= limit ? batches : undefined;
}
