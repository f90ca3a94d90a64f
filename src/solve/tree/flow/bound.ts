import type { Bounds } from "../../../lp/propagate.ts";
import { sumOf } from "../../../lp/model.ts";
import type { Split } from "../../engine/decomposition.ts";
import { type Range, rangeSplits, splitAbove } from "../../engine/ranges.ts";
import { boundByRelaxation, type Relaxation } from "../../engine/relaxation.ts";
import { type Carrier, carrierOf } from "../../stock/flow/carriers.ts";
import { groupsOfPorts } from "../../stock/flow/cuts.ts";
import type { Context, Steps } from "../../task.ts";
import { mostBroken } from "./rounding.ts";
import type { TreeProblem } from "../stages.ts";
import { flowCuts } from "./cuts.ts";
import { TreeFlow, type Voyage } from "./model.ts";

/** The most cargo flows, one for each stage, leg and product, that the relaxation takes on. */
const MOST_FLOWS = 2000;

/** The most pairs of a stage and a group of ports to look for cuts in. */
const MOST_GROUPS = 1000;

/** The fleet in as much detail as is tractable. `undefined` if even one carrier has too many legs. */
export function carriersFor({ ships, products, stages }: TreeProblem): Carrier[] | undefined {
  const flows = (ports: number): number => ports * ports * products * stages.length;
  if (ships.reduce((sum, { ports }) => sum + flows(ports.length), 0) <= MOST_FLOWS)
    return ships.map((ship) => carrierOf([ship], products));
  return flows(new Set(ships.flatMap(({ ports }) => ports)).size) <= 2 * MOST_FLOWS
    ? [carrierOf(ships, products)]
    : undefined;
}

function groupsFor(problem: TreeProblem): Set<number>[] {
  const oddness = ({ size }: Set<number>): number => Math.min(size, problem.ports.length - size + 0.5);
  return groupsOfPorts(problem)
    .sort((a, b) => oddness(a) - oddness(b))
    .slice(0, Math.max(2 * problem.ports.length, MOST_GROUPS / problem.stages.length));
}

/** The next split on the way to fixing the counts at the solution's values. One child keeps the solution. */
function fixingSplits(
  counts: readonly number[],
  total: number,
  values: Float64Array,
  { lower, upper }: Bounds,
): Split<Range>[] {
  const whole = (variable: number): number => Math.round(values[variable]);
  const loose = counts.find((count) => whole(count) > lower[count]);
  if (loose !== undefined) return [splitAbove("fixing", loose, whole(loose) - 1, 1)];
  return upper[total] > whole(total) ? [splitAbove("fixing", total, whole(total), 0)] : [];
}

/** The plans with just so many calls, made by these ships only. Both are by stage and port. */
export interface Frame {
  counts: number[][];
  callers: number[][][];
}

function frameOf({ stages, carriers }: TreeFlow, values: Float64Array): Frame {
  const callersOf = (voyages: readonly Voyage[], port: number): number[] =>
    carriers.flatMap(({ ships }, c) =>
      values[voyages[c].calls.get(port) ?? -1] > 0.5 ? ships.map(({ index }) => index) : [],
    );
  return {
    counts: stages.map(({ calls }) => calls.map((count) => Math.round(Math.abs(values[count])))),
    callers: stages.map(({ calls, voyages }) => calls.map((_, port) => callersOf(voyages, port))),
  };
}

export interface FlowOptions {
  /** Finds the best plan in a frame, and returns a bound on it. Without this, the relaxation's optimum is the end. */
  solveFrame?: (frame: Frame) => Steps<number>;
  onBound(bound: number): void;
}

/** A bound for the problem as stated, by branch-and-cut on the flow relaxation. */
export function* flowBound(
  problem: TreeProblem,
  carriers: readonly Carrier[],
  context: Pick<Context, "lp" | "board">,
  { solveFrame, onBound }: FlowOptions,
): Steps {
  const flow = new TreeFlow(problem, carriers);
  const { model, stages } = flow;
  const calls = stages.flatMap((stage) => stage.calls);
  const total = model.integerVariable(0, Infinity);
  model.equal([...sumOf(calls), [total, -1]], 0);
  const ownCalls = stages.flatMap(({ voyages }) => voyages.flatMap((voyage) => [...voyage.calls.values()]));
  const all = model.integer.flatMap((whole, variable) => (whole ? [variable] : []));
  const tiers = [[...calls, ...ownCalls, ...stages.map(({ legCount }) => legCount), total], all];
  const groups = groupsFor(problem);
  yield;

  const relaxation: Relaxation = {
    model,
    cuts: (values) => mostBroken(flowCuts(flow, groups, values), values, 15 * stages.length),
    splits(solution, bounds) {
      for (const tier of tiers) {
        const splits = rangeSplits(solution, tier);
        if (splits.length > 0) return splits;
      }
      return solveFrame ? fixingSplits(ownCalls, total, solution.values, bounds) : [];
    },
    *resolve(values) {
      return solveFrame ? yield* solveFrame(frameOf(flow, values)) : -Infinity;
    },
  };
  yield* boundByRelaxation(relaxation, context, onBound);
}
