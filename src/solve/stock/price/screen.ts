import type { LpSolver } from "../../../lp/highs.ts";
import type { Lp } from "../../../lp/lp.ts";
import { sumOf } from "../../../lp/model.ts";
import type { Bounds } from "../../../lp/propagate.ts";
import type { Split } from "../../engine/decomposition.ts";
import { narrowed, type Range } from "../../engine/ranges.ts";
import type { Steps } from "../../task.ts";
import type { ArrivalModel } from "../arrivals.ts";
import { type Carrier, carriersOf } from "../flow/carriers.ts";
import { EntryCuts, groupsOfPorts } from "../flow/cuts.ts";
import { FlowModel } from "../flow/model.ts";
import { flowSplits } from "../flow/splits.ts";
import type { RouteLinks } from "./route-links.ts";
import type { Decision } from "./rules.ts";

const CUT_ROUNDS = 20;

/**
 * The flow relaxation at a node of branch-and-price. It shares the master's counts of legs, calls and lots, so it can
 * prune a node before any pricing, and its rounding cuts show which count to branch on.
 */
export class FlowScreen {
  private readonly flow: FlowModel;
  private readonly lp: Lp;
  /** The master's variable for each count that the two share. */
  private readonly shared: Map<number, number>;
  private readonly splits: ReturnType<typeof flowSplits>;
  /** Until the first node, the root, has been solved. */
  private cuts: EntryCuts | undefined;

  /** Adds to the master the counts that it lacks. `undefined` if the fleet is too large to follow ship by ship. */
  static of(master: ArrivalModel, route: RouteLinks, solver: LpSolver): FlowScreen | undefined {
    const carriers = carriersOf(master.problem);
    return carriers?.length === master.problem.ships.length
      ? new FlowScreen(master, route, carriers, solver)
      : undefined;
  }

  private constructor(master: ArrivalModel, route: RouteLinks, carriers: readonly Carrier[], solver: LpSolver) {
    const { model, queues, problem } = master;
    const flow = (this.flow = new FlowModel(problem, carriers));
    const calls = queues.map((queue) => {
      const count = model.integerVariable(0, queue.length);
      model.equal([...sumOf(queue.map(({ used }) => used)), [count, -1]], 0);
      return count;
    });
    const shared = flow.fleet.flatMap(({ carrier, legs }, ship) =>
      carrier.legs.map(({ from, to }, l) => [legs[l], route.legs[ship][from][to]!.variable] as const),
    );
    shared.push(...flow.calls.map((count, port) => [count, calls[port]] as const));
    shared.push(...flow.lotCounts.map((count, tank) => [count, master.lotCounts[tank]] as const));
    this.shared = new Map(shared);
    this.splits = flowSplits(flow);
    this.cuts = new EntryCuts(flow, groupsOfPorts(problem));
    this.lp = solver.open(flow.model);
  }

  /** What a range on one of the relaxation's counts says of the master's variables. */
  inMaster(range: Range): Range[] {
    const variable = this.shared.get(range.variable);
    return variable === undefined ? [] : [{ ...range, variable }];
  }

  *solve(
    decisions: readonly Decision[],
    { lower, upper }: Bounds,
  ): Steps<{ bound: number; splits: Split<Decision>[] }> {
    const { lp, cuts } = this;
    const bounds = narrowed(this.flow.model, [
      ...decisions.flatMap((decision) => (decision.type === "count" ? [decision.range] : [])),
      ...[...this.shared].map(([variable, own]) => ({ variable, lower: lower[own], upper: upper[own] })),
    ]);
    if (bounds.lower.some((least, variable) => least > bounds.upper[variable])) return { bound: Infinity, splits: [] };
    lp.setBounds(0, bounds.lower, bounds.upper);
    this.cuts = undefined;
    for (let round = 0; ; round++) {
      const status = yield* lp.solveInSteps();
      if (status !== "optimal") return { bound: status === "infeasible" ? Infinity : -Infinity, splits: [] };
      const solution = lp.solution();
      const broken = cuts && round < CUT_ROUNDS ? cuts.brokenBy(solution.values) : [];
      lp.addRows(broken);
      if (broken.length > 0) continue;
      const splits = this.splits(solution).map(({ key, children: [down, up], distances }): Split<Decision> => ({
        key: `count ${key}`,
        children: [
          { type: "count", range: down },
          { type: "count", range: up },
        ],
        distances,
      }));
      return { bound: solution.objective, splits };
    }
  }

  dispose(): void {
    this.lp.dispose();
  }
}
