import type { ScaleLinear } from "d3-scale";
import type { SVGTemplateResult, TemplateResult } from "lit";
import type { Series } from "../../../src/check/replay.ts";

/** From time to pixels. */
export type TimeScale = ScaleLinear<number, number>;

/** One line of a chart. */
export interface Row {
  /** Rows that run together under one heading. */
  group?: { key: string; heading: TemplateResult };
  label: TemplateResult;
  /** The name of the drawing, for those who cannot see it. */
  name: string;
  /** Its name in the table behind the chart. By default, `name`. */
  title?: string;
  /** The times at which it changes, which that table lists. By default, the ticks of the axis. */
  moments?(): number[];
  height: number;
  draw(x: TimeScale): SVGTemplateResult;
  /** The figure beside the label, at the cursor. */
  value?(time: number): string;
  /** The lines of the tip under the pointer. */
  describe(time: number): string[];
}

export function linePath(series: Series, x: TimeScale, y: (level: number) => number): string {
  const corners = series.filter(([, level], i) => level !== series[i - 1]?.[1] || level !== series[i + 1]?.[1]);
  return `M${corners.map(([time, level]) => `${x(time).toFixed(1)},${y(level).toFixed(1)}`).join("L")}`;
}

/** The area between a series and zero. */
export function areaPath(series: Series, x: TimeScale, y: (level: number) => number): string {
  return linePath([[series[0][0], 0], ...series, [series[series.length - 1][0], 0]], x, y);
}
