import type { LinearModel, Row } from "./model.ts";

export interface Bounds {
  lower: Float64Array;
  upper: Float64Array;
}

/** Bounds are kept this much wider than the rows imply, so that rounding never cuts off a solution. */
const SLACK = 1e-7;

/** Narrows variables' bounds by what the rows imply. */
export class Propagator {
  /** Each finite side of each row, as `terms` ≤ `limit`. */
  private readonly sides: { variables: number[]; coefficients: number[]; limit: number }[];
  private readonly sidesOf: number[][];

  constructor(
    private readonly model: LinearModel,
    rows: readonly Row[],
  ) {
    this.sides = rows
      .flatMap(({ terms, lower, upper }) => [
        { terms, sign: 1, limit: upper },
        { terms, sign: -1, limit: -lower },
      ])
      .filter(({ limit }) => limit < Infinity)
      .map(({ terms, sign, limit }) => ({
        variables: terms.map((term) => term[0]),
        coefficients: terms.map((term) => sign * term[1]),
        limit,
      }));
    this.sidesOf = model.cost.map(() => []);
    this.sides.forEach(({ variables }, side) => variables.forEach((variable) => this.sidesOf[variable].push(side)));
  }

  /**
   * Narrows the bounds, which must be finite, in place. Returns false if they leave no solution.
   * `changed` names the variables whose bounds have moved since they were last narrowed.
   */
  narrow({ lower, upper }: Bounds, changed: Iterable<number> = this.sidesOf.keys()): boolean {
    const { sides, sidesOf, model } = this;
    const queue: number[] = [];
    const queued = new Uint8Array(sides.length);
    const wake = (variable: number): void => {
      for (const side of sidesOf[variable])
        if (queued[side]++ === 0) queue.push(side);
        else queued[side] = 1;
    };
    for (const variable of changed) {
      if (lower[variable] > upper[variable]) return false;
      wake(variable);
    }
    for (let next = 0; next < queue.length && next < 30 * sides.length; next++) {
      const { variables, coefficients, limit } = sides[queue[next]];
      let slack = limit;
      let size = 1;
      for (let i = 0; i < variables.length; i++) {
        const least = coefficients[i] * (coefficients[i] > 0 ? lower : upper)[variables[i]];
        slack -= least;
        size += Math.abs(least);
      }
      slack += SLACK + 1e-12 * size;
      if (slack < 0) return false;
      for (let i = 0; i < variables.length; i++) {
        const variable = variables[i];
        const width = upper[variable] - lower[variable];
        const reach = slack / Math.abs(coefficients[i]);
        const allowed = model.integer[variable] ? Math.floor(reach + 1e-6) : reach;
        if (allowed > width - 1e-3 * width - 1e-5) continue;
        if (coefficients[i] > 0) upper[variable] = lower[variable] + allowed;
        else lower[variable] = upper[variable] - allowed;
        wake(variable);
      }
      queued[queue[next]] = 0;
    }
    return true;
  }
}
