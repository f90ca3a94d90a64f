import type { LpSolver } from "./highs.ts";
import type { Lp } from "./lp.ts";
import type { LpStatus } from "./native.ts";
import { type LinearModel, type Row, valueOf } from "./model.ts";

const TOLERANCE = 1e-6;

/** How far the values are inside the row's limits. */
function slackOf({ terms, lower, upper }: Row, values: Float64Array): number {
  const value = valueOf(terms, values);
  return Math.min(value - lower, upper - value);
}

/** A linear program whose added rows can wait outside the solver until a solution breaks them. */
export class LazyLp {
  /** For costs and bounds. Its owner must dispose of it. */
  readonly lp: Lp;
  objective = -Infinity;
  values: Float64Array = new Float64Array();
  private readonly permanent: number;
  private waiting: Row[] = [];
  /** The added rows that are in the solver, in its order. */
  private active: Row[] = [];

  constructor(solver: LpSolver, model: LinearModel) {
    this.permanent = model.rows.length;
    this.lp = solver.open(model);
  }

  /** Sets `objective` and `values`. Gives up with `infeasible` once the optimum is known to reach the `cutoff`. */
  *solve(algorithm: "primal" | "dual" = "dual", cutoff = Infinity): Generator<void, LpStatus, void> {
    for (let next = algorithm; ; next = "dual") {
      const status = yield* this.lp.solveInSteps(next);
      if (status !== "optimal") return status;
      ({ objective: this.objective, values: this.values } = this.lp.solution());
      if (this.objective >= cutoff) return "infeasible";
      const broken = new Set(this.waiting.filter((row) => slackOf(row, this.values) < -TOLERANCE));
      if (broken.size === 0) return status;
      this.waiting = this.waiting.filter((row) => !broken.has(row));
      this.add([...broken]);
    }
  }

  add(rows: readonly Row[]): void {
    this.lp.addRows(rows);
    this.active.push(...rows);
  }

  /** The added rows that the last optimum rests on. */
  binding(): Row[] {
    const { duals } = this.lp.solution();
    return this.active.filter((_, n) => Math.abs(duals[this.permanent + n]) > 1e-9);
  }

  /** Takes an added row away for good. */
  remove(row: Row): void {
    this.withdraw((other) => other === row);
    this.waiting = this.waiting.filter((other) => other !== row);
  }

  /** Lets the added rows that the last solution does not touch wait again. */
  rest(): void {
    this.waiting.push(...this.withdraw((row) => slackOf(row, this.values) > 1e-3));
  }

  private withdraw(chosen: (row: Row) => boolean): Row[] {
    const rows = new Set(this.active.filter(chosen));
    this.lp.deleteRows(this.active.flatMap((row, n) => (rows.has(row) ? [this.permanent + n] : [])));
    this.active = this.active.filter((row) => !rows.has(row));
    return [...rows];
  }
}
