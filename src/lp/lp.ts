import type { Highs, Model } from "highs";
import type { LinearModel, Row } from "./model.ts";
import { load, type LpStatus, packed, rowData, type SparseColumn, statusOf } from "./native.ts";

interface LpSolution {
  objective: number;
  values: Float64Array;
  reducedCosts: Float64Array;
  duals: Float64Array;
}

const PIVOTS_PER_STEP = 500;

const MODERATE_COST = 2 ** 24;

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
    const afresh = this.run("dual");
    return afresh === "stopped" ? this.runWithSmallerCosts() : afresh;
  }

  /** The dual simplex gives up on huge costs, as in a currency of small units. HiGHS scales the results back. */
  private runWithSmallerCosts(): LpStatus {
    const { native } = this;
    const dearest = native.getLp().colCost.reduce((most, cost) => Math.max(most, Math.abs(cost)), 0);
    if (dearest <= MODERATE_COST) return "stopped";
    native.clearSolver();
    native.options.set("user_objective_scale", -Math.ceil(Math.log2(dearest / MODERATE_COST)));
    const status = this.run("dual");
    native.options.set("user_objective_scale", 0);
    return status;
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
