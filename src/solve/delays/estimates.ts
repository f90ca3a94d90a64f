/** The statistics of sample average approximation: (5.35), (5.36), and the two values of 5.6.3. */
import type { Estimate } from "../../model/delays.ts";
import type { Scenarios } from "./scenarios.ts";

/** The mean of independent draws. */
export function meanOf(draws: readonly number[]): Estimate {
  const { length } = draws;
  const value = draws.reduce((sum, draw) => sum + draw, 0) / length;
  const squares = draws.reduce((sum, draw) => sum + (draw - value) ** 2, 0);
  return { value, ...(length > 1 && { standardError: Math.sqrt(squares / (length * (length - 1))) }) };
}

/**
 * The expectation of a figure, given by scenario. The weather adds no error, since each kind has its true weight. The
 * waits are taken as independent draws, and so the error is overstated: they are spread more evenly than that.
 */
export function expectationOf({ weights, factors }: Scenarios, figures: ArrayLike<number>): Estimate {
  let [value, variance] = [0, 0];
  for (let first = 0, last = 0; first < weights.length; first = last) {
    while (factors[last] === factors[first] && weights[last] === weights[first]) last++;
    const probability = weights[first] * (last - first);
    const kind = meanOf(Array.from({ length: last - first }, (_, i) => figures[first + i]));
    value += probability * kind.value;
    variance += (probability * (kind.standardError ?? 0)) ** 2;
  }
  return { value, standardError: Math.sqrt(variance) };
}

/** For estimates from separate scenarios. */
export function differenceOf(a: Estimate, b: Estimate): Estimate {
  const known = a.standardError !== undefined && b.standardError !== undefined;
  return { value: a.value - b.value, ...(known && { standardError: Math.hypot(a.standardError!, b.standardError!) }) };
}
