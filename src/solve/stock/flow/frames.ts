/**
 * A whole solution of the flow relaxation may still have no order that keeps the tanks. So its node is narrowed
 * until it fixes every ship's legs and limits every port's calls, and that frame is then solved exactly.
 */
import type { Bounds } from "../../../lp/propagate.ts";
import type { Split } from "../../engine/decomposition.ts";
import { type Range, splitAbove } from "../../engine/ranges.ts";
import type { Frame } from "../arrivals.ts";
import type { FlowModel } from "./model.ts";

/** How many more calls than the solution's a frame allows at each port. */
const SPARE_CALLS = 1;

/** The next split on the way to a frame. One child keeps the solution. None if the node is a frame already. */
export function framingSplits(
  { fleet, legCount, calls }: FlowModel,
  values: Float64Array,
  { lower, upper }: Bounds,
): Split<Range>[] {
  const whole = (variable: number): number => Math.round(values[variable]);
  const loose = fleet.flatMap(({ legs }) => legs).find((leg) => whole(leg) > lower[leg]);
  if (loose !== undefined) return [splitAbove("frame", loose, whole(loose) - 1, 1)];
  if (upper[legCount] > whole(legCount)) return [splitAbove("frame", legCount, whole(legCount), 0)];
  const open = calls.find((count) => upper[count] > whole(count) + SPARE_CALLS);
  return open === undefined ? [] : [splitAbove("frame", open, whole(open) + SPARE_CALLS, 0)];
}

/** Each carrier must be a single ship. */
export function frameOf({ problem, fleet, calls }: FlowModel, { lower, upper }: Bounds): Frame {
  const legs = fleet.map(({ carrier, legs: variables }) => {
    const counts = problem.ports.map(() => problem.ports.map(() => 0));
    carrier.legs.forEach(({ from, to }, l) => (counts[from][to] = lower[variables[l]]));
    return counts;
  });
  const entries = (port: number): number => legs.flat().reduce((sum, row) => sum + row[port], 0);
  return {
    limits: calls.map((count) => upper[count]),
    fewest: calls.map((count, port) => Math.max(lower[count], entries(port))),
    legs,
  };
}
