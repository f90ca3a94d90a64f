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

/** At most `value`, or more than that. The solution lies `part` of the way from the first child to the second. */
export function splitAbove(key: string, variable: number, value: number, part: number): Split<Range> {
  const children: [Range, Range] = [
    { type: "range", variable, lower: -Infinity, upper: value },
    { type: "range", variable, lower: value + 1, upper: Infinity },
  ];
  return { key, children, distances: [part, 1 - part] };
}

export function rangeSplits({ values }: { values: Float64Array }, variables: readonly number[]): Split<Range>[] {
  return variables.flatMap((variable): Split<Range>[] => {
    const floor = Math.floor(values[variable]);
    const part = values[variable] - floor;
    return part < WHOLE || part > 1 - WHOLE ? [] : [splitAbove(String(variable), variable, floor, part)];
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
