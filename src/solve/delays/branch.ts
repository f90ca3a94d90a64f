/**
 * Branch-and-cut on a master. HiGHS takes no cut once it branches and cannot be interrupted, so the tree is kept here,
 * and each whole solution is separated where it is met instead of starting the master again.
 */
import type { LpSolver } from "../../lp/highs.ts";
import type { Lp } from "../../lp/lp.ts";
import type { Row } from "../../lp/model.ts";
import { type Bounds, Propagator } from "../../lp/propagate.ts";
import type { Steps } from "../task.ts";
import type { Master } from "./master.ts";

export interface Judge {
  /** No solution that costs this much is of use. */
  readonly cutoff: number;
  /** Whether it is time to stop. */
  readonly late: boolean;
  count(name: string): void;
  /** Hears a solution that is whole, and adds to the master the cuts that it breaks. */
  examine(master: Master, values: Float64Array): Steps;
}

interface Branch extends Bounds {
  bound: number;
  /** The variables whose bounds have moved since they were narrowed. By default, all. */
  changed?: number[];
}

const WHOLE = 1e-6;

const fraction = (value: number): number => Math.abs(value - Math.round(value));

/** Routes are settled from their starts on, since a delay shows only once the whole way to a call is known. */
function branchingVariable({ compact, model }: Master, values: Float64Array): number | undefined {
  let next: { variable: number; depth: number } | undefined;
  for (const { arcs, stops } of compact.fleet)
    for (let out = arcs.filter(({ from }) => !from), depth = 0; out.length > 0 && depth <= stops.size; depth++) {
      const { sailed, to } = out.reduce((a, b) => (values[b.sailed] > values[a.sailed] ? b : a));
      const open = fraction(values[sailed]) > WHOLE;
      if (open && depth < (next?.depth ?? Infinity)) next = { variable: sailed, depth };
      out = to && !open ? stops.get(to)!.outbound : [];
    }
  if (next) return next.variable;
  let [variable, most] = [-1, WHOLE];
  model.integer.forEach((integer, j) => {
    const weight = integer && fraction(values[j]) > WHOLE ? fraction(values[j]) * (1 + model.cost[j]) : 0;
    if (weight > most) [variable, most] = [j, weight];
  });
  return variable < 0 ? undefined : variable;
}

/** Gives the program what the master has gained since it had `columns` and `rows`. */
function catchUp(lp: Lp, { model }: Master, { columns, rows }: { columns: number; rows: number }): void {
  lp.addColumns(model.cost.slice(columns).map((cost) => ({ cost, rows: [], values: [] })));
  lp.addRows(model.rows.slice(rows));
}

/** Depth first. Returns a bound on the master's solutions. */
export function* branchAndCut(solver: LpSolver, master: Master, judge: Judge): Steps<number> {
  const { model } = master;
  const lp = solver.open(model);
  const bounded = ({ terms }: Row): boolean => terms.every(([variable]) => model.upper[variable] < Infinity);
  let propagator = new Propagator(model, model.rows.filter(bounded));
  const stack: Branch[] = [{ lower: new Float64Array(), upper: new Float64Array(), bound: -Infinity }];
  /** The least bound of a branch that is done with. */
  let least = Infinity;
  try {
    lp.useDevex();
    while (stack.length > 0 && !judge.late) {
      const parent = stack.pop()!;
      const branch = {
        lower: Float64Array.from(model.lower),
        upper: Float64Array.from(model.upper),
        bound: parent.bound,
      };
      branch.lower.set(parent.lower);
      branch.upper.set(parent.upper);
      if (!propagator.narrow(branch, parent.changed)) continue;
      judge.count("nodes");
      lp.setBounds(0, branch.lower, branch.upper);
      const status = branch.bound < judge.cutoff ? yield* lp.solveInSteps() : "stopped";
      yield;
      if (status === "infeasible") continue;
      const solution = status === "optimal" ? lp.solution() : undefined;
      branch.bound = Math.max(branch.bound, solution?.objective ?? -Infinity);
      if (!solution || branch.bound >= judge.cutoff) {
        least = Math.min(least, branch.bound);
        continue;
      }

      const { values, reducedCosts, objective } = solution;
      const variable = branchingVariable(master, values);
      if (variable === undefined) {
        const had = { columns: model.cost.length, rows: model.rows.length };
        yield* judge.examine(master, values);
        if (model.rows.length === had.rows) least = Math.min(least, branch.bound);
        else {
          catchUp(lp, master, had);
          propagator = new Propagator(model, model.rows.filter(bounded));
          stack.push(branch);
        }
        continue;
      }
      const { lower, upper } = branch;
      const changed = [variable];
      reducedCosts.forEach((cost, j) => {
        if (!model.integer[j] || lower[j] === upper[j] || objective + Math.abs(cost) < judge.cutoff) return;
        lower[j] = upper[j] = Math.round(values[j]);
        changed.push(j);
        least = Math.min(least, judge.cutoff);
      });
      const down = { ...branch, changed, upper: upper.with(variable, Math.floor(values[variable])) };
      stack.push(down, { ...branch, changed, lower: lower.with(variable, Math.ceil(values[variable])) });
    }
    return stack.reduce((bound, open) => Math.min(bound, open.bound), least);
  } finally {
    lp.dispose();
  }
}
