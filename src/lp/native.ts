/** Between our models and HiGHS's own. */
import type { Highs, Model, SparseMatrix } from "highs";
import type { LinearModel, Row } from "./model.ts";

export interface SparseColumn {
  cost: number;
  rows: ArrayLike<number>;
  values: ArrayLike<number>;
}

/** `stopped` is a limit, or numerical trouble. It proves nothing. */
export type LpStatus = "optimal" | "infeasible" | "stopped";

/** HiGHS 1.15.4 calls some feasible models infeasible when this presolve rule is on. */
const UNSOUND_PRESOLVE_RULE = 1 << 12;

export function packed(
  format: "csc" | "csr",
  lines: readonly Omit<SparseColumn, "cost">[],
  across: number,
): SparseMatrix {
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

export function rowData(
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

export function load(highs: Highs, model: LinearModel, integers: boolean): Model {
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

export function statusOf(highs: Highs, native: Model): LpStatus {
  const { optimal, empty, infeasible } = highs.constants.modelStatus;
  const status = native.getModelStatus();
  return status === optimal || status === empty ? "optimal" : status === infeasible ? "infeasible" : "stopped";
}
