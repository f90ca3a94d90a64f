/**
 * A dense dual simplex for a few dozen bounded variables, with rows scaled to figures near 1. Such programs are solved
 * by the ten thousand a second, each in less time than it takes to pass a model to HiGHS.
 */

const FEASIBLE = 1e-10;
const PIVOT = 1e-9;

/** Every variable has finite bounds, so the cheaper bound of each is a start that is dual feasible. */
export class SmallLp {
  /** By variable. `values` are those of the last solve. */
  readonly lower: number[] = [];
  readonly upper: number[] = [];
  readonly values: number[] = [];
  variables = 0;

  private readonly cost: number[] = [];
  private broken = false;
  private rows = 0;
  private terms = 0;
  private readonly rowEnd: number[] = [];
  private readonly rowLower: number[] = [];
  private readonly rowUpper: number[] = [];
  private readonly termVariable: number[] = [];
  private readonly termFactor: number[] = [];

  /** Each basic variable, and last the objective, as a sum of the `width` nonbasic ones. */
  private tableau = new Float64Array(0);
  private width = 0;
  /** By place: the nonbasic variables, then the basic ones, then the objective. A row's `owner` is below 0. */
  private owner = new Int32Array(0);
  private level = new Float64Array(0);
  private floor = new Float64Array(0);
  private roof = new Float64Array(0);
  private places = new Int32Array(0);
  /** The place of the basic variable that the last solve could not bring within its bounds, or −1. */
  private stranded = -1;
  private readonly multipliers: number[] = [];
  private readonly reduced: number[] = [];

  clear(): void {
    this.variables = this.rows = this.terms = 0;
    this.broken = false;
  }

  variable(lower: number, upper: number, cost: number): number {
    const variable = this.variables++;
    if (lower > upper + 10 * FEASIBLE) this.broken = true;
    this.lower[variable] = Math.min(lower, upper);
    this.upper[variable] = upper;
    this.cost[variable] = cost;
    return variable;
  }

  /** Adds a variable to the row in hand, at most once. */
  term(variable: number, factor: number): void {
    this.termVariable[this.terms] = variable;
    this.termFactor[this.terms++] = factor;
  }

  /** Closes the row in hand. It is dropped if the bounds imply it. */
  row(lower: number, upper: number): void {
    const begin = this.rows > 0 ? this.rowEnd[this.rows - 1] : 0;
    let [least, most] = [0, 0];
    for (let t = begin; t < this.terms; t++) {
      const variable = this.termVariable[t];
      const factor = this.termFactor[t];
      least += factor * (factor > 0 ? this.lower : this.upper)[variable];
      most += factor * (factor > 0 ? this.upper : this.lower)[variable];
    }
    if (least > upper + 10 * FEASIBLE || most < lower - 10 * FEASIBLE) this.broken = true;
    if (least === most || (least >= lower && most <= upper)) this.terms = begin;
    else {
      this.rowLower[this.rows] = Math.min(lower, most);
      this.rowUpper[this.rows] = Math.max(upper, least);
      this.rowEnd[this.rows++] = this.terms;
    }
  }

  /** The least cost. `Infinity` if there is no solution below `cutoff`, and `NaN` if the arithmetic fails. */
  solve(cutoff = Infinity): number {
    if (this.broken) return Infinity;
    this.load();
    this.stranded = -1;
    const { level, floor, roof, owner, width } = this;
    const objective = width + this.rows;
    for (let pivots = 0; pivots < 100 * (objective + 1); pivots++) {
      if (level[objective] >= cutoff) return Infinity;
      // Taking rows in a fixed order is slower, but leaves a cycle.
      const orderly = pivots > 5 * objective;
      let leaving = -1;
      let worst = FEASIBLE;
      for (let i = width; i < objective; i++) {
        const miss = Math.max(floor[i] - level[i], level[i] - roof[i]);
        if (orderly ? miss <= FEASIBLE || (leaving >= 0 && owner[i] > owner[leaving]) : miss <= worst) continue;
        leaving = i;
        worst = miss;
      }
      if (leaving < 0) {
        for (let i = 0; i < objective; i++)
          if (owner[i] >= 0) this.values[owner[i]] = Math.max(floor[i], Math.min(level[i], roof[i]));
        return level[objective];
      }
      if (this.mend(leaving)) continue;
      this.stranded = leaving;
      return Infinity;
    }
    return NaN;
  }

  /**
   * Solves, and then works the answer out afresh from the rows' multipliers, so that rounding in the pivots can weaken
   * it but cannot make it wrong. No solution costs less, and it is `Infinity` only if there is none.
   */
  bound(): number {
    if (this.broken) return Infinity;
    this.solve();
    const { stranded, level, floor } = this;
    if (stranded >= 0 && this.lagrangian(stranded, level[stranded] < floor[stranded] ? -1 : 1) > 0) return Infinity;
    return this.lagrangian(this.width + this.rows, 1);
  }

  /**
   * The bound that the multipliers in a line of the tableau give. That of a basic variable ignores the costs, so a
   * bound above 0 from it says that there is no solution.
   */
  private lagrangian(place: number, sign: number): number {
    const { tableau, owner, width, rows, variables, multipliers, reduced, rowEnd } = this;
    const priced = place === width + rows;
    for (let j = 0; j < variables; j++) reduced[j] = priced ? this.cost[j] : 0;
    for (let i = 0; i < rows; i++) multipliers[i] = 0;
    for (let k = 0; k < width; k++)
      if (owner[k] < 0) multipliers[-1 - owner[k]] = sign * tableau[(place - width) * width + k];
    if (!priced && owner[place] < 0) multipliers[-1 - owner[place]] = -sign;
    let bound = 0;
    for (let i = 0; i < rows; i++) {
      const limit = multipliers[i] > 0 ? this.rowLower[i] : this.rowUpper[i];
      if (!Number.isFinite(multipliers[i] * limit)) continue;
      bound += multipliers[i] * limit;
      for (let t = i > 0 ? rowEnd[i - 1] : 0; t < rowEnd[i]; t++)
        reduced[this.termVariable[t]] -= multipliers[i] * this.termFactor[t];
    }
    for (let j = 0; j < variables; j++) bound += reduced[j] * (reduced[j] > 0 ? this.lower : this.upper)[j];
    return bound;
  }

  /** Fills the tableau, leaving out the variables that are fixed. */
  private load(): void {
    const { variables, rows, lower, upper, cost, values } = this;
    if (this.level.length <= variables + rows) {
      const size = 2 * (variables + rows + 1);
      [this.owner, this.places] = [new Int32Array(size), new Int32Array(size)];
      [this.level, this.floor, this.roof] = [new Float64Array(size), new Float64Array(size), new Float64Array(size)];
    }
    const { owner, level, floor, roof, places } = this;
    let width = 0;
    let objective = 0;
    for (let j = 0; j < variables; j++) {
      values[j] = cost[j] < 0 ? upper[j] : lower[j];
      objective += cost[j] * values[j];
      places[j] = lower[j] < upper[j] ? width : -1;
      if (places[j] < 0) continue;
      owner[width] = j;
      level[width] = values[j];
      floor[width] = lower[j];
      roof[width++] = upper[j];
    }
    const cells = (rows + 1) * width;
    if (this.tableau.length < cells) this.tableau = new Float64Array(2 * cells);
    const tableau = this.tableau.fill(0, 0, cells);
    for (let i = 0, t = 0; i < rows; i++) {
      let activity = 0;
      for (; t < this.rowEnd[i]; t++) {
        const j = this.termVariable[t];
        activity += this.termFactor[t] * values[j];
        if (places[j] >= 0) tableau[i * width + places[j]] = this.termFactor[t];
      }
      owner[width + i] = -1 - i;
      level[width + i] = activity;
      floor[width + i] = this.rowLower[i];
      roof[width + i] = this.rowUpper[i];
    }
    for (let k = 0; k < width; k++) tableau[rows * width + k] = cost[owner[k]];
    level[width + rows] = objective;
    this.width = width;
  }

  /** Brings a basic variable to the bound that it breaks, by the cheapest moves. False if none can. */
  private mend(leaving: number): boolean {
    const { tableau, level, floor, roof, width, rows } = this;
    const row = (leaving - width) * width;
    const costs = rows * width;
    const sign = level[leaving] < floor[leaving] ? 1 : -1;
    const target = sign > 0 ? floor[leaving] : roof[leaving];
    for (;;) {
      let entering = -1;
      let ratio = Infinity;
      let size = 0;
      for (let k = 0; k < width; k++) {
        const factor = sign * tableau[row + k];
        if (factor > PIVOT ? level[k] === roof[k] : factor >= -PIVOT || level[k] === floor[k]) continue;
        const price = Math.max(0, tableau[costs + k] / factor);
        if (price > ratio || (price === ratio && Math.abs(factor) <= size)) continue;
        entering = k;
        ratio = price;
        size = Math.abs(factor);
      }
      if (entering < 0) return false;
      const needed = (target - level[leaving]) / tableau[row + entering];
      const far = needed > 0 ? roof[entering] : floor[entering];
      // A variable that is too short for the job goes to its other bound, and the next cheapest carries on.
      const short = (Math.abs(needed) - Math.abs(far - level[entering])) * size > FEASIBLE;
      const step = short ? far - level[entering] : needed;
      for (let i = 0; i <= rows; i++) level[width + i] += tableau[i * width + entering] * step;
      level[entering] = short ? far : level[entering] + step;
      if (short) continue;
      level[leaving] = target;
      this.pivot(leaving, entering);
      return true;
    }
  }

  private pivot(leaving: number, entering: number): void {
    const { tableau, width, rows, places: filled } = this;
    const row = (leaving - width) * width;
    const inverse = 1 / tableau[row + entering];
    tableau[row + entering] = -1;
    let count = 0;
    for (let k = 0; k < width; k++) {
      if (tableau[row + k] === 0) continue;
      tableau[row + k] *= -inverse;
      filled[count++] = k;
    }
    for (let other = 0; other <= rows * width; other += width) {
      const factor = tableau[other + entering];
      if (factor === 0 || other === row) continue;
      tableau[other + entering] = 0;
      for (let n = 0; n < count; n++) tableau[other + filled[n]] += factor * tableau[row + filled[n]];
    }
    const owner = this.owner[leaving];
    this.owner[leaving] = this.owner[entering];
    this.owner[entering] = owner;
    swap(this.level, leaving, entering);
    swap(this.floor, leaving, entering);
    swap(this.roof, leaving, entering);
  }
}

function swap(values: Float64Array, a: number, b: number): void {
  const value = values[a];
  values[a] = values[b];
  values[b] = value;
}
