/** The only file that imports HiGHS. */
import type { Highs, InitOptions, Model, SparseMatrix } from "highs";
import type { LinearModel, Row } from "./model.ts";

export interface SparseColumn {
  cost: number;
  rows: ArrayLike<number>;
  values: ArrayLike<number>;
}

/** `stopped` is a limit, or numerical trouble. It proves nothing. */
export type LpStatus = "optimal" | "infeasible" | "stopped";

export interface LpSolution {
  objective: number;
  values: Float64Array;
  reducedCosts: Float64Array;
  duals: Float64Array;
}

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

/** HiGHS 1.15.4 calls some feasible models infeasible when this presolve rule is on. */
const UNSOUND_PRESOLVE_RULE = 1 << 12;

const NO_HEURISTICS = {
  mip_heuristic_effort: 0,
  mip_heuristic_run_feasibility_jump: false,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
};

const PIVOTS_PER_STEP = 500;

function packed(format: "csc" | "csr", lines: readonly Omit<SparseColumn, "cost">[], across: number): SparseMatrix {
  const starts = new Int32Array(lines.length + 1);
  lines.forEach(({ rows }, i) => (starts[i + 1] = starts[i] + rows.length));
  const indices = new Int32Array(starts[lines.length]);
  const values = new Float64Array(starts[lines.length]);
  lines.forEach((line, i) => {
    indices.set(line.rows, starts[i]);
    values.set(line.values, starts[i]);
  });
  const [numRows, numCols] = format === "csr" ? [lines.length, across] : [across, lines.length];
  return { format, numRows, numCols, starts, indices, values };
}

function rowData(
  rows: readonly Row[],
  variables: number,
): { lower: Float64Array; upper: Float64Array; matrix: SparseMatrix } {
  const lines = rows.map(({ terms }) => ({ rows: terms.map((term) => term[0]), values: terms.map((term) => term[1]) }));
  return {
    lower: Float64Array.from(rows, ({ lower }) => lower),
    upper: Float64Array.from(rows, ({ upper }) => upper),
    matrix: packed("csr", lines, variables),
  };
}

function load(highs: Highs, model: LinearModel, integers: boolean): Model {
  const { lower, upper, matrix } = rowData(model.rows, model.cost.length);
  const native = highs.createModel();
  native.options.set({ output_flag: false, presolve_rule_off: UNSOUND_PRESOLVE_RULE });
  native.passModel({
    numCols: matrix.numCols,
    numRows: matrix.numRows,
    colCost: model.cost,
    colLower: model.lower,
    colUpper: model.upper,
    rowLower: lower,
    rowUpper: upper,
    matrix,
    ...(integers && { integrality: Int32Array.from(model.integer, Number) }),
  });
  return native;
}

function statusOf(highs: Highs, native: Model): LpStatus {
  const { optimal, empty, infeasible } = highs.constants.modelStatus;
  const status = native.getModelStatus();
  return status === optimal || status === empty ? "optimal" : status === infeasible ? "infeasible" : "stopped";
}

/** A linear program that stays in HiGHS and keeps its basis between solves. Its owner must dispose of it. */
export class Lp {
  private variables: number;
  private rows: number;
  private readonly native: Model;
  private algorithm: "primal" | "dual" = "dual";

  constructor(
    private readonly highs: Highs,
    model: LinearModel,
  ) {
    this.native = load(highs, model, false);
    this.native.options.set("presolve", "off");
    this.variables = model.cost.length;
    this.rows = model.rows.length;
  }

  /** Prices by Devex. It takes more pivots than the default, but they are cheaper, and so is each fresh start. */
  useDevex(): void {
    this.native.options.set("simplex_dual_edge_weight_strategy", 1);
  }

  /** Appends variables that run from 0 upwards. */
  addColumns(columns: readonly SparseColumn[]): void {
    if (columns.length === 0) return;
    this.native.addCols({
      cost: Float64Array.from(columns, ({ cost }) => cost),
      lower: new Float64Array(columns.length),
      upper: new Float64Array(columns.length).fill(Infinity),
      matrix: packed("csc", columns, this.rows),
    });
    this.variables += columns.length;
  }

  addRows(rows: readonly Row[]): void {
    if (rows.length === 0) return;
    this.native.addRows(rowData(rows, this.variables));
    this.rows += rows.length;
  }

  /** Removes rows, given in rising order. The later ones move down. */
  deleteRows(indices: readonly number[]): void {
    if (indices.length === 0) return;
    this.native.deleteRows({ kind: "set", indices });
    this.rows -= indices.length;
  }

  /** Removes variables, given in rising order. The later ones move down. */
  deleteColumns(indices: readonly number[]): void {
    if (indices.length === 0) return;
    this.native.deleteCols({ kind: "set", indices });
    this.variables -= indices.length;
  }

  /** Sets the bounds of a run of variables. */
  setBounds(from: number, lower: Float64Array, upper: Float64Array): void {
    if (lower.length > 0)
      this.native.changeColsBounds({ kind: "range", from, to: from + lower.length - 1 }, lower, upper);
  }

  /** Sets the costs of a run of variables. */
  setCosts(from: number, costs: Float64Array): void {
    if (costs.length > 0) this.native.changeColsCost({ kind: "range", from, to: from + costs.length - 1 }, costs);
  }

  /** Use `primal` after adding columns or changing costs, and `dual` after adding rows or changing bounds. */
  solve(algorithm: "primal" | "dual" = "dual"): LpStatus {
    const status = this.run(algorithm);
    if (status !== "stopped") return status;
    // Numerical trouble is usually the old basis's.
    this.native.clearSolver();
    return this.run("dual");
  }

  /** Solves a few hundred pivots at a time, so that a large model does not hold up its thread. */
  *solveInSteps(algorithm: "primal" | "dual" = "dual"): Generator<void, LpStatus, void> {
    const { options } = this.native;
    let [pivots, record] = [PIVOTS_PER_STEP, -Infinity];
    let status: LpStatus;
    for (;;) {
      options.set("simplex_iteration_limit", pivots);
      status = this.run(algorithm);
      if (this.native.getModelStatus() !== this.highs.constants.modelStatus.iterationLimit) break;
      // Each run perturbs the model afresh, so on a degenerate one, short runs can go round for ever.
      const reached = this.native.getObjectiveValue() * (algorithm === "dual" ? 1 : -1);
      if (reached > record + 1e-4 * Math.abs(reached)) record = reached;
      else pivots *= 2;
      yield;
    }
    options.set("simplex_iteration_limit", 2 ** 31 - 1);
    return status === "stopped" ? this.solve(algorithm) : status;
  }

  private run(algorithm: "primal" | "dual"): LpStatus {
    if (algorithm !== this.algorithm) this.native.options.set("simplex_strategy", algorithm === "primal" ? 4 : 1);
    this.algorithm = algorithm;
    this.native.raw.run();
    return statusOf(this.highs, this.native);
  }

  solution(): LpSolution {
    const { colValue, colDual, rowDual } = this.native.getSolution();
    return { objective: this.native.getObjectiveValue(), values: colValue, reducedCosts: colDual, duals: rowDual };
  }

  dispose(): void {
    this.native.dispose();
  }
}

export class LpSolver {
  constructor(private readonly highs: Highs) {}

  /** Loads the model's linear relaxation. */
  open(model: LinearModel): Lp {
    return new Lp(this.highs, model);
  }

  /** The model as a file for another solver, with a name for each variable. */
  write(model: LinearModel, names: readonly string[], format: "mps" | "lp"): string {
    const native = load(this.highs, model, true);
    try {
      names.forEach((name, variable) => native.passColName(variable, name));
      return format === "lp" ? native.exportModel("lp") : new TextDecoder().decode(native.exportModel("mps"));
    } finally {
      native.dispose();
    }
  }

  /** Solves a model with integer variables. It cannot be interrupted, so give it a limit. */
  solveMip(model: LinearModel, options: MipOptions = {}): MipResult {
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
    const native = load(this.highs, model, true);
    try {
      native.options.set("mip_rel_gap", gap);
      if (seconds !== undefined) native.options.set("time_limit", Math.max(seconds, 1e-3));
      if (nodes !== undefined) native.options.set("mip_max_nodes", nodes);
      if (cutoff < Infinity) native.options.set("objective_bound", cutoff);
      if (solutions !== undefined) native.options.set("mip_max_improving_sols", solutions);
      if (!heuristics) for (const [name, value] of Object.entries(NO_HEURISTICS)) native.options.set(name, value);
      if (start) native.setSolution({ colValue: start });
      const { mipImprovingSolution, mipInterrupt } = this.highs.constants.callbackType;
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
      const status = statusOf(this.highs, native);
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
}

let loaded: Promise<LpSolver> | undefined;

/** Loads HiGHS, once in each thread. The options of the first call that succeeds are the ones that count. */
export function loadLpSolver(options?: InitOptions): Promise<LpSolver> {
  loaded ??= import("highs")
    .then(({ default: loadHighs }) => loadHighs(options))
    .then(
      (highs) => new LpSolver(highs),
      (error: unknown) => {
        loaded = undefined;
        throw error;
      },
    );
  return loaded;
}
