import type { LpSolver } from "../../lp/highs.ts";
import type { Lp } from "../../lp/lp.ts";
import type { LpStatus } from "../../lp/native.ts";
import type { Row } from "../../lp/model.ts";
import type { Steps } from "../task.ts";
import type { Column, Decomposition, Relaxed, Restriction } from "./decomposition.ts";

export interface MasterSolution<C> extends Relaxed<C> {
  duals: Float64Array;
  /** The dual of each block's convexity row. */
  thresholds: Float64Array;
  /** Whether artificial variables are in use, so that the columns do not yet meet the rows. */
  artificial: boolean;
}

/** Idle columns are dropped when there are this many columns for each row. */
const COLUMNS_PER_ROW = 1.5;

/**
 * The restricted master, on one persistent HiGHS model. Its variables are the decomposition's own, then the
 * artificial ones, then the columns. An artificial variable lets a link or convexity row be missed at a price.
 * That relaxes the master, so its bound is valid at any price, and the price is raised until none is in use.
 */
export class Master<C extends Column> {
  readonly blocks: readonly number[];
  private readonly lp: Lp;
  private readonly own: number;
  private readonly firstConvexityRow: number;
  private readonly penalties: Float64Array;
  private penaltyFactor = 1;
  private columns: { column: C; lastUsed: number }[] = [];
  private readonly present = new Set<C>();
  private solves = 0;
  private algorithm: "primal" | "dual" = "dual";

  constructor(
    solver: LpSolver,
    { model, links, blocks }: Pick<Decomposition<C, unknown>, "model" | "links" | "blocks">,
  ) {
    this.lp = solver.open(model);
    this.own = model.cost.length;
    this.firstConvexityRow = model.rows.length;
    this.lp.addRows(blocks.map((weight) => ({ terms: [], lower: weight, upper: weight })));
    const dearest = links.reduce((most, { penalty }) => Math.max(most, penalty), 1);
    const artificials = [
      ...links.flatMap(({ row, penalty }) => [
        ...(model.rows[row].lower > -Infinity ? [{ cost: penalty, rows: [row], values: [1] }] : []),
        ...(model.rows[row].upper < Infinity ? [{ cost: penalty, rows: [row], values: [-1] }] : []),
      ]),
      ...blocks.map((_, block) => ({ cost: 10 * dearest, rows: [this.firstConvexityRow + block], values: [1] })),
    ];
    this.lp.addColumns(artificials);
    this.penalties = Float64Array.from(artificials, ({ cost }) => cost);
    this.blocks = blocks;
  }

  private get firstColumn(): number {
    return this.own + this.penalties.length;
  }

  /** Moves to another node. `seeds` are columns likely to be of use there, such as its parent's. */
  enter(restriction: Pick<Restriction<C, unknown>, "lower" | "upper" | "allows">, seeds: readonly C[]): void {
    this.dropIdle();
    this.add(seeds.filter((column) => restriction.allows(column)));
    this.lp.setBounds(0, restriction.lower, restriction.upper);
    const upper = Float64Array.from(this.columns, ({ column }) => (restriction.allows(column) ? Infinity : 0));
    this.lp.setBounds(this.firstColumn, new Float64Array(upper.length), upper);
    this.setPenaltyFactor(1);
    this.algorithm = "dual";
  }

  private dropIdle(): void {
    const room = Math.ceil(COLUMNS_PER_ROW * this.firstConvexityRow) + 50;
    if (this.columns.length <= room) return;
    const ages = this.columns.map(({ lastUsed }) => lastUsed).sort((a, b) => b - a);
    const stale = Math.min(ages[room >> 1], this.solves - 1);
    const dropped = this.columns.flatMap(({ lastUsed }, i) => (lastUsed <= stale ? [i] : []));
    for (const i of dropped) this.present.delete(this.columns[i].column);
    this.lp.deleteColumns(dropped.map((i) => this.firstColumn + i));
    this.columns = this.columns.filter(({ lastUsed }) => lastUsed > stale);
  }

  add(columns: readonly C[]): void {
    const fresh = columns.filter((column) => !this.present.has(column));
    for (const column of fresh) {
      this.present.add(column);
      this.columns.push({ column, lastUsed: this.solves });
    }
    this.lp.addColumns(
      fresh.map(({ cost, rows, values, block }) => ({
        cost,
        rows: [...Array.from(rows), this.firstConvexityRow + block],
        values: [...Array.from(values), 1],
      })),
    );
    this.algorithm = "primal";
  }

  addCuts(cuts: readonly Row[]): void {
    this.lp.addRows(cuts);
    this.algorithm = "dual";
  }

  /** Makes the artificial variables dearer. False when they are already as dear as the arithmetic can bear. */
  raisePenalties(): boolean {
    if (this.penaltyFactor >= 1e7) return false;
    this.setPenaltyFactor(this.penaltyFactor * 10);
    this.algorithm = "primal";
    return true;
  }

  private setPenaltyFactor(factor: number): void {
    if (factor === this.penaltyFactor) return;
    this.penaltyFactor = factor;
    this.lp.setCosts(
      this.own,
      this.penalties.map((penalty) => penalty * factor),
    );
  }

  /** `infeasible` means that the master's own rows clash, whatever the columns. */
  *solve(): Steps<MasterSolution<C> | Exclude<LpStatus, "optimal">> {
    const status = yield* this.lp.solveInSteps(this.algorithm);
    if (status !== "optimal") return status;
    const { objective, values, reducedCosts, duals } = this.lp.solution();
    const { firstColumn } = this;
    const weights: Relaxed<C>["weights"] = [];
    this.solves++;
    this.columns.forEach((entry, i) => {
      const weight = values[firstColumn + i];
      if (weight > 1e-9) weights.push({ column: entry.column, weight });
      if (reducedCosts[firstColumn + i] === 0) entry.lastUsed = this.solves;
    });
    return {
      objective,
      values: values.subarray(0, this.own),
      weights,
      duals,
      thresholds: duals.subarray(this.firstConvexityRow, this.firstConvexityRow + this.blocks.length),
      artificial: values.subarray(this.own, firstColumn).some((value) => value > 1e-7),
    };
  }

  dispose(): void {
    this.lp.dispose();
  }
}
