import { advance } from "../legs.ts";
import type { Problem } from "../problem.ts";

/** For an order, the others that could be on one voyage with it, those nearest in time and place first. */
export interface Neighbours {
  /** Of its own type. */
  peers: number[];
  /** Of the other type and its own grade. */
  partners: number[];
}

/** This many of each are kept. */
const NEAREST = 20;

export function neighboursOf(problem: Problem): Neighbours[] {
  const { orders, ships, miles } = problem;
  const pace = ships.reduce((sum, { daysPerMile }) => sum + daysPerMile, 0) / ships.length;
  // Time to spare between two calls can be spent on others, so only a lack of time rules a pair out.
  const patient = { ...problem, maxWait: Infinity };
  const fastest = ships.toSorted((a, b) => a.daysPerMile - b.daysPerMile)[0];
  const anyShip = {
    ...fastest,
    reach: Float64Array.from(orders, ({ from }) => from),
    least: new Float64Array(orders.length),
  };
  const remoteness = (a: number, b: number): number => {
    if (!advance(patient, anyShip, undefined, [a, b])) return Infinity;
    const days = miles[orders[a].port][orders[b].port] * pace;
    return days + Math.max(0, orders[b].from - orders[a].until - days);
  };
  const nearest = (measure: (other: number) => number): number[] => {
    const measures = orders.map((_, other) => measure(other));
    const found = [...orders.keys()].filter((other) => measures[other] < Infinity);
    return found.sort((a, b) => measures[a] - measures[b]).slice(0, NEAREST);
  };
  return orders.map(({ isLoad, grade }, o) => ({
    peers: nearest((p) =>
      p === o || orders[p].isLoad !== isLoad ? Infinity : Math.min(remoteness(o, p), remoteness(p, o)),
    ),
    partners: nearest((p) =>
      orders[p].isLoad === isLoad || orders[p].grade !== grade
        ? Infinity
        : isLoad
          ? remoteness(o, p)
          : remoteness(p, o),
    ),
  }));
}
