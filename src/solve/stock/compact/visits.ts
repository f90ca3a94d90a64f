import type { LpSolver } from "../../../lp/highs.ts";
import { ArrivalModel } from "../arrivals.ts";
import type { Problem } from "../problem.ts";
import type { Steps } from "../../task.ts";

/**
 * The fewest calls that each port needs, from Delgado's port subproblems (4.4.2): its own rules, with no routes.
 * The figures hold for plans that break the `limits` too, since those make more calls still.
 */
export function* fewestCalls(problem: Problem, limits: readonly number[], lp: LpSolver): Steps<number[]> {
  const fewest: number[] = [];
  for (const port of problem.ports) {
    const { model, queues, implied } = new ArrivalModel(problem, { limits }, [port]);
    model.rows.push(...implied);
    model.cost.fill(0);
    for (const { used } of queues[0]) model.cost[used] = 1;
    const { bound } = lp.solveMip(model, { nodes: 200, seconds: 1 });
    fewest.push(Number.isFinite(bound) ? Math.ceil(bound - 1e-4) : 0);
    yield;
  }
  return fewest;
}
