import { boundByRelaxation, type Relaxation } from "../../engine/relaxation.ts";
import type { Context, Steps } from "../../task.ts";
import type { Frame } from "../arrivals.ts";
import { fewestLots, largestLots, reachedInTime, soonestStarts } from "../needs.ts";
import type { Problem } from "../problem.ts";
import { carriersOf } from "./carriers.ts";
import { EntryCuts, groupsOfPorts } from "./cuts.ts";
import { frameOf, framingSplits } from "./frames.ts";
import { FlowModel } from "./model.ts";
import { flowSplits } from "./splits.ts";

/** Holds the bound to the plans with more than `calls` calls at `port`. */
export interface Excess {
  port: number;
  calls: number;
}

/** The fees, set-ups and handling that the tanks alone call for. It is the bound for problems too large for more. */
function handlingBound(problem: Problem, excess?: Excess): number {
  const soonest = problem.ships.map((ship) => soonestStarts(problem, ship));
  return problem.ports.reduce((total, port) => {
    const lots = largestLots(problem, port);
    const counts = port.tanks.map((tank) => fewestLots(tank, lots));
    if (counts.includes(Infinity) || port.tanks.some((tank) => !reachedInTime(problem, soonest, tank))) return Infinity;
    const calls = Math.max(0, ...counts, excess?.port === port.index ? excess.calls + 1 : 0);
    const handling = port.tanks.map(
      ({ setupCost, unitCost, least, most }, t) => setupCost * counts[t] + unitCost * (unitCost < 0 ? most : least),
    );
    return handling.reduce((sum, cost) => sum + cost, total + port.fee * calls);
  }, 0);
}

export interface FlowOptions {
  /** The most nodes to solve. */
  nodes?: number;
  excess?: Excess;
  /** Finds the best plan in a frame, and returns a bound on it. Without this, the relaxation's optimum is the end. */
  solveFrame?: (frame: Frame) => Steps<number>;
  onBound?: (bound: number) => void;
}

/** A solution with more calls than this is too large a frame to solve. */
const MOST_FRAMED_CALLS = 24;

/** A bound for the problem as stated, at any horizon, by branch-and-cut on the flow relaxation. Returns the last. */
export function* flowBound(problem: Problem, context: Context, options: FlowOptions): Steps<number> {
  const { nodes, excess, solveFrame, onBound } = options;
  let bound = -Infinity;
  const raise = (found: number): void => {
    bound = Math.max(bound, found);
    onBound?.(bound);
  };
  raise(handlingBound(problem, excess));
  const carriers = carriersOf(problem);
  if (!carriers || bound === Infinity) return bound;
  yield;
  const single = carriers.length === problem.ships.length;
  const flow = new FlowModel(problem, carriers);
  const { model } = flow;
  if (excess) model.atLeast([[flow.calls[excess.port], 1]], excess.calls + 1);
  yield;
  const cuts = new EntryCuts(flow, groupsOfPorts(problem));
  const fractionalSplits = flowSplits(flow);
  const framed = new Map<string, number>();
  const framable = (values: Float64Array): boolean =>
    single &&
    solveFrame !== undefined &&
    flow.calls.reduce((sum, count) => sum + values[count], 0) <= MOST_FRAMED_CALLS;
  const relaxation: Relaxation = {
    model,
    cuts: (values) => cuts.brokenBy(values),
    splits(solution, bounds) {
      const fractional = fractionalSplits(solution);
      return fractional.length === 0 && framable(solution.values)
        ? framingSplits(flow, solution.values, bounds)
        : fractional;
    },
    *resolve(values, bounds) {
      if (!framable(values)) return -Infinity;
      const frame = frameOf(flow, bounds);
      const key = JSON.stringify(frame);
      if (!framed.has(key)) framed.set(key, yield* solveFrame!(frame));
      return framed.get(key)!;
    },
  };
  yield* boundByRelaxation(relaxation, context, raise, nodes);
  return bound;
}
