import type { Highs } from "highs";
import type { LinearModel } from "./model.ts";
import { load, type LpStatus, statusOf } from "./native.ts";

export interface MipOptions {
  seconds?: number;
  nodes?: number;
  /** The relative gap at which to stop. */
  gap?: number;
  /** Seeks only solutions that cost less. `infeasible` then says that there is none, and `bound` is at most this. */
  cutoff?: number;
  /** Stops once it has this many solutions. */
  solutions?: number;
  /** Whether HiGHS may spend time on sub-problems that only look for solutions. Default true. */
  heuristics?: boolean;
  /** Values for all variables, of a solution to improve on. */
  start?: Float64Array;
  /** Hears each better solution as it is found. It must not use HiGHS, which is not re-entrant. */
  onSolution?: (values: Float64Array, objective: number) => void;
  /** Hears the bound now and then. */
  onBound?: (bound: number) => void;
}

export interface MipResult {
  status: LpStatus;
  bound: number;
  nodes: number;
  best?: { objective: number; values: Float64Array };
}

const NO_HEURISTICS = {
  mip_heuristic_effort: 0,
  mip_heuristic_run_feasibility_jump: false,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
};

export function solveMip(highs: Highs, model: LinearModel, options: MipOptions): MipResult {
  const {
    seconds,
    nodes,
    gap = 1e-6,
    cutoff = Infinity,
    solutions,
    heuristics = true,
    start,
    onSolution,
    onBound,
  } = options;
  const native = load(highs, model, true);
  try {
    native.options.set("mip_rel_gap", gap);
    if (seconds !== undefined) native.options.set("time_limit", Math.max(seconds, 1e-3));
    if (nodes !== undefined) native.options.set("mip_max_nodes", nodes);
    if (cutoff < Infinity) native.options.set("objective_bound", cutoff);
    if (solutions !== undefined) native.options.set("mip_max_improving_sols", solutions);
    if (!heuristics) for (const [name, value] of Object.entries(NO_HEURISTICS)) native.options.set(name, value);
    if (start) native.setSolution({ colValue: start });
    const { mipImprovingSolution, mipInterrupt } = highs.constants.callbackType;
    native.run({
      ...(onSolution && {
        [mipImprovingSolution]: ({ data }) => void onSolution(data.mip_solution!, data.objective_function_value!),
      }),
      ...(onBound && { [mipInterrupt]: ({ data }) => void onBound(Math.min(cutoff, data.mip_dual_bound!)) }),
    });
    const found = native.info.get("primal_solution_status") === 2;
    const best = found ? { objective: native.getObjectiveValue(), values: native.getSolution().colValue } : undefined;
    const bound = model.integer.includes(true)
      ? Number(native.info.get("mip_dual_bound"))
      : (best?.objective ?? -Infinity);
    const status = statusOf(highs, native);
    return {
      status,
      bound: status === "infeasible" ? cutoff : Math.min(cutoff, bound),
      nodes: Number(native.info.get("mip_node_count")),
      best,
    };
  } finally {
    native.dispose();
  }
}
