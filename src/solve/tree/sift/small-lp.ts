/**
 * A dense dual simplex for a few dozen bounded variables. The sieve solves such programs by the hundred thousand, in
 * less time than it takes to hand one to HiGHS. Its answer is worked out afresh from the multipliers that it ends
 * with, so rounding in the pivots can weaken the bound but cannot make it wrong.
 */

/** A row may be missed by this much. Rows must be scaled to figures near 1. */
const TOLERANCE = 1e-7;

export class SmallLp {
  readonly cost: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  private size = 0;
  /** The rows, each as terms ≥ `least`. Row r has the terms from `starts[r]` up to `starts[r + 1]`. */
  private rows = 0;
  private readonly starts: number[] = [0];
  private readonly least: number[] = [];
  private readonly variables: number[] = [];
  private readonly coefficients: number[] = [];
  private terms = 0;
  /** By place in the basis: the row that is tight there, its multiplier, and its column of the inverse. */
  private readonly basis: Int32Array;
  private readonly duals: Float64Array;
  private readonly inverse: Float64Array;
  private readonly values: Float64Array;
  private readonly entering: Float64Array;

  constructor(most: number) {
    [this.cost, this.lower, this.upper, this.duals, this.values, this.entering] = Array.from(
      { length: 6 },
      () => new Float64Array(most),
    );
    this.basis = new Int32Array(most);
    this.inverse = new Float64Array(most * most);
  }

  /** Begins a program. The caller then sets every variable's cost and finite bounds. */
  reset(size: number): void {
    this.size = size;
    this.rows = this.terms = 0;
  }

  term(variable: number, coefficient: number): void {
    this.variables[this.terms] = variable;
    this.coefficients[this.terms++] = coefficient;
  }

  /** Ends a row: the terms since the last add up to this or more. */
  atLeast(least: number): void {
    this.least[this.rows++] = least;
    this.starts[this.rows] = this.terms;
  }

  /** Adds the bounds as rows, and starts from the cheapest corner. */
  private start(): void {
    const { size, cost, lower, upper, inverse } = this;
    inverse.fill(0, 0, size * size);
    for (let v = 0; v < size; v++) {
      const high = cost[v] < 0;
      this.basis[v] = this.rows + Number(high);
      this.term(v, 1);
      this.atLeast(lower[v]);
      this.term(v, -1);
      this.atLeast(-upper[v]);
      this.values[v] = high ? upper[v] : lower[v];
      inverse[v * size + v] = high ? -1 : 1;
      // A little on each cost keeps the pivots from stalling.
      this.duals[v] = Math.abs(cost[v]) + 1e-7 * (1 + v / size);
    }
  }

  private missOf(row: number): number {
    let miss = this.least[row];
    for (let i = this.starts[row]; i < this.starts[row + 1]; i++)
      miss -= this.coefficients[i] * this.values[this.variables[i]];
    return miss;
  }

  /** The Lagrangian bound of the basis's rows under `multipliers`. With a `ray` row it is of no cost, and above 0 proves there is no solution. */
  private certify(multipliers: Float64Array, ray = -1): number {
    const { size, values: reduced } = this;
    let bound = 0;
    for (let v = 0; v < size; v++) reduced[v] = ray < 0 ? this.cost[v] : 0;
    for (let k = ray < 0 ? 0 : -1; k < size; k++) {
      const row = k < 0 ? ray : this.basis[k];
      const weight = k < 0 ? 1 : Math.max(0, ray < 0 ? multipliers[k] : -multipliers[k]);
      bound += weight * (this.least[row] - 0.1 * TOLERANCE);
      for (let i = this.starts[row]; i < this.starts[row + 1]; i++)
        reduced[this.variables[i]] -= weight * this.coefficients[i];
    }
    for (let v = 0; v < size; v++) bound += reduced[v] * (reduced[v] > 0 ? this.lower[v] : this.upper[v]);
    return bound;
  }

  /** No solution costs less. `Infinity` if there is none. */
  solve(): number {
    const { size, inverse, duals, entering, values, starts, variables, coefficients } = this;
    this.start();
    for (let pivots = 0; pivots < 10 * size; pivots++) {
      let [row, worst] = [-1, TOLERANCE];
      for (let r = 0; r < this.rows; r++) {
        const miss = this.missOf(r);
        if (miss <= worst) continue;
        row = r;
        worst = miss;
      }
      if (row < 0) break;
      let [leaving, ratio] = [-1, Infinity];
      for (let k = 0; k < size; k++) {
        let share = 0;
        for (let i = starts[row]; i < starts[row + 1]; i++) share += coefficients[i] * inverse[k * size + variables[i]];
        entering[k] = share;
        if (share < 1e-9 || duals[k] >= ratio * share) continue;
        leaving = k;
        ratio = duals[k] / share;
      }
      if (leaving < 0) return this.certify(entering, row) > 0 ? Infinity : this.certify(duals);
      const pivot = leaving * size;
      for (let v = 0; v < size; v++) values[v] += worst * (inverse[pivot + v] /= entering[leaving]);
      for (let k = 0; k < size; k++) {
        const share = entering[k];
        if (k === leaving || share === 0) continue;
        duals[k] -= share * ratio;
        for (let v = 0; v < size; v++) inverse[k * size + v] -= share * inverse[pivot + v];
      }
      duals[leaving] = ratio;
      this.basis[leaving] = row;
    }
    return this.certify(duals);
  }
}
