/** The exact methods number each port's calls, so they need a limit on them even where the instance sets none. */
import type { Context, Steps } from "../task.ts";
import { flowBound } from "./flow/bound.ts";
import { callLimits, mostCalls } from "./needs.ts";
import type { Problem } from "./problem.ts";

const FLOW_NODES = 60;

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
      beyond = Math.min(
        beyond,
        yield* flowBound(problem, context, { nodes: FLOW_NODES * spare, excess: { port, calls: limits[port] } }),
      );
    const maxCalls = Object.fromEntries(
      restricted.map(({ index }) => [problem.instance.ports[index].id, limits[index]]),
    );
    const finished = yield* method(limits, (bound) => {
      if (restricted.length > 0 && bound > -Infinity)
        board.stats.restricted = { maxCalls, ...(bound < Infinity ? { bound } : { infeasible: true }) };
      board.raiseBound(Math.min(bound, beyond));
    });
    if (!finished || restricted.length === 0 || board.closed) return;
  }
}
