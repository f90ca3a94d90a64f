/** Branching on the master's own integer variables. */
import type { Bounds } from "../../lp/propagate.ts";
import type { Split } from "./decomposition.ts";

export interface Range {
  type: "range";
  variable: number;
  lower: number;
  upper: number;
}

/** A value this near to a whole number is taken to be one. */
export const WHOLE = 1e-6;

export function rangeSplits({ values }: { values: Float64Array }, variables: readonly number[]): Split<Range>[] {
  return variables.flatMap((variable): Split<Range>[] => {
    const floor = Math.floor(values[variable]);
    const part = values[variable] - floor;
    if (part < WHOLE || part > 1 - WHOLE) return [];
    const children: [Range, Range] = [
      { type: "range", variable, lower: -Infinity, upper: floor },
      { type: "range", variable, lower: floor + 1, upper: Infinity },
    ];
    return [{ key: String(variable), children, distances: [part, 1 - part] }];
  });
}

/** A copy of the bounds, held to the ranges. */
export function narrowed(
  bounds: Record<keyof Bounds, ArrayLike<number>>,
  ranges: readonly Omit<Range, "type">[],
): Bounds {
  const [lower, upper] = [Float64Array.from(bounds.lower), Float64Array.from(bounds.upper)];
  for (const range of ranges) {
    lower[range.variable] = Math.max(lower[range.variable], range.lower);
    upper[range.variable] = Math.min(upper[range.variable], range.upper);
  }
  return { lower, upper };
}
