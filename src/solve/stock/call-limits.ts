/** The exact methods number each port's calls, so they need a limit on them even where the instance sets none. */
import type { StockSchedule } from "../../model/plan.ts";
import type { Board } from "../run/board.ts";
import type { Context, Steps } from "../task.ts";
import { flowBound } from "./flow/bound.ts";
import { fewestLots, largestLots, mostCalls } from "./needs.ts";
import type { Problem } from "./problem.ts";

/** A true limit this near to the chosen one is taken as it is, which makes the bound a valid one outright. */
const NEAR = 2;

const FLOW_NODES = 60;

/** By port: `spare` more calls than the tanks need and the best plan makes, or the true limit if that is near. */
export function callLimits(problem: Problem, { best }: Pick<Board, "best">, spare: number): number[] {
  const planned = (best?.schedule as StockSchedule | undefined)?.ships.flatMap(({ calls }) => calls) ?? [];
  return problem.ports.map((port) => {
    const lots = largestLots(problem, port);
    const made = planned.filter((call) => call.port === problem.instance.ports[port.index].id).length;
    const needed = port.tanks.map((tank) => fewestLots(tank, lots)).filter(Number.isFinite);
    const chosen = Math.max(1, made, ...needed) + spare;
    const most = mostCalls(problem, port);
    return most <= chosen + (most === port.maxCalls ? NEAR : 0) ? most : chosen;
  });
}

/**
 * Runs an exact method under ever looser limits. A limit of the solver's own is a restriction, so the method's bound
 * goes to `stats`, and the board hears the lesser of it and a bound on the plans that break a limit.
 * `method` returns whether it finished, so that looser limits are worth trying.
 */
export function* underCallLimits(
  problem: Problem,
  context: Context,
  method: (limits: readonly number[], onBound: (bound: number) => void) => Steps<boolean>,
): Steps {
  const { board } = context;
  for (let spare = 1; ; spare++) {
    const limits = callLimits(problem, board, spare);
    const restricted = problem.ports.filter((port) => limits[port.index] < mostCalls(problem, port));
    let beyond = Infinity;
    for (const { index: port } of restricted)
      beyond = Math.min(beyond, yield* flowBound(problem, context, { nodes: FLOW_NODES * spare, excess: { port, calls: limits[port] } }));
    const maxCalls = Object.fromEntries(restricted.map(({ index }) => [problem.instance.ports[index].id, limits[index]]));
    const finished = yield* method(limits, (bound) => {
      if (restricted.length > 0 && bound > -Infinity) board.stats.restricted = { maxCalls, ...(bound < Infinity ? { bound } : { infeasible: true }) };
      board.raiseBound(Math.min(bound, beyond));
    });
    if (!finished || restricted.length === 0) return;
  }
}
