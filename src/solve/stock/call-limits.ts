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
  let general: number | undefined;
  for (let spare = 1; ; spare++) {
    const limits = callLimits(problem, board, spare);
    const restricted = problem.ports.filter((port) => limits[port.index] < mostCalls(problem, port));
    if (restricted.length === 0) return void (yield* method(limits, (bound) => board.raiseBound(bound)));

    // The relaxation's bound on all plans will do while the method runs. One for each limit is worth its time only after.
    const known = (general ??= yield* flowBound(problem, context, { nodes: 1 }));
    const maxCalls = Object.fromEntries(
      restricted.map(({ index }) => [problem.instance.ports[index].id, limits[index]]),
    );
    let within = -Infinity;
    board.raiseBound(known);
    const finished = yield* method(limits, (bound) => {
      within = bound;
      if (bound > -Infinity)
        board.stats.restricted = { maxCalls, ...(bound < Infinity ? { bound } : { infeasible: true }) };
    });
    if (!finished) return;
    for (const { index: port } of restricted) {
      const excess = { port, calls: limits[port] };
      within = Math.min(within, yield* flowBound(problem, context, { nodes: FLOW_NODES * spare, excess }));
    }
    board.raiseBound(within);
    if (board.closed) return;
  }
}
