import type { Span } from "../clock.ts";
import type { Row } from "./row.ts";

/** The lines of the table behind a chart: each row at the ends of the span, and at every change within it. */
export function entriesOf(
  rows: readonly Row[],
  { from, until }: Span,
  ticks: readonly number[],
): { row: Row; time: number }[] {
  return rows.flatMap((row) => {
    const within = (row.moments?.() ?? ticks).filter((time) => from < time && time < until);
    // Of times that differ only by rounding, the last shows the state after all of them.
    return [from, ...within.sort((a, b) => a - b), until]
      .filter((time, i, times) => (times[i + 1] ?? Infinity) - time > 1e-4)
      .map((time) => ({ row, time }));
  });
}
