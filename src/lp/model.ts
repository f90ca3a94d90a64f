/** A weighted sum of variables. A variable may appear more than once. */
export type Terms = readonly (readonly [variable: number, coefficient: number])[];

export interface Row {
  terms: Terms;
  lower: number;
  upper: number;
}

export function scaled(terms: Terms, factor: number): Terms {
  return terms.map(([variable, coefficient]) => [variable, coefficient * factor]);
}

export function sumOf(variables: readonly number[], coefficient = 1): Terms {
  return variables.map((variable) => [variable, coefficient]);
}

/** `first` − `weight` × `second`. */
export function difference(first: number, second: number, weight = 1): Terms {
  return [
    [first, 1],
    [second, -weight],
  ];
}

export function valueOf(terms: Terms, values: ArrayLike<number>): number {
  let sum = 0;
  for (const [variable, coefficient] of terms) sum += coefficient * values[variable];
  return sum;
}

/** The same sum with each variable once, and no zero coefficients. */
export function merged(terms: Terms): Terms {
  const sums = new Map<number, number>();
  for (const [variable, coefficient] of terms) sums.set(variable, (sums.get(variable) ?? 0) + coefficient);
  return [...sums].filter(([, coefficient]) => Math.abs(coefficient) > 1e-12);
}

/** A linear or mixed-integer model to be minimised, as plain data that knows no solver. */
export class LinearModel {
  readonly cost: number[] = [];
  readonly lower: number[] = [];
  readonly upper: number[] = [];
  readonly integer: boolean[] = [];
  readonly rows: Row[] = [];

  variable(lower = 0, upper = Infinity, cost = 0): number {
    this.lower.push(lower);
    this.upper.push(upper);
    this.integer.push(false);
    return this.cost.push(cost) - 1;
  }

  integerVariable(lower = 0, upper = 1, cost = 0): number {
    const variable = this.variable(lower, upper, cost);
    this.integer[variable] = true;
    return variable;
  }

  /** A model to restrict or relax, while this one stays as it is. */
  copy(): LinearModel {
    const { cost, lower, upper, integer, rows } = this;
    return Object.assign(new LinearModel(), {
      cost: [...cost],
      lower: [...lower],
      upper: [...upper],
      integer: [...integer],
      rows: [...rows],
    });
  }

  between(terms: Terms, lower: number, upper: number): number {
    return this.rows.push({ terms: merged(terms), lower, upper }) - 1;
  }

  atMost(terms: Terms, upper: number): number {
    return this.between(terms, -Infinity, upper);
  }

  atLeast(terms: Terms, lower: number): number {
    return this.between(terms, lower, Infinity);
  }

  equal(terms: Terms, value: number): number {
    return this.between(terms, value, value);
  }
}
