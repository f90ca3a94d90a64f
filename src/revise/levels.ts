/** Reading the checker's series. */
import type { Series } from "../check/replay.ts";

/** At a jump, the quantity after it. */
export function levelAt(series: Series, time: number): number {
  let next = 0;
  for (let past = series.length; next < past;) {
    const middle = (next + past) >> 1;
    if (series[middle][0] <= time) next = middle + 1;
    else past = middle;
  }
  if (next === 0 || next === series.length) return series[Math.max(next - 1, 0)][1];
  const [[from, before], [until, after]] = [series[next - 1], series[next]];
  return before + ((after - before) * (time - from)) / (until - from);
}

/** The first time, `from` on, at which `excess` of the level is 0 or more. It must be linear in the level. */
export function firstReaching(series: Series, from: number, excess: (level: number) => number): number | undefined {
  let [lastTime, last] = [from, excess(levelAt(series, from))];
  if (last >= 0) return from;
  for (const [time, level] of series) {
    if (time <= from) continue;
    const now = excess(level);
    if (now >= 0) return lastTime + ((time - lastTime) * -last) / (now - last);
    [lastTime, last] = [time, now];
  }
  return undefined;
}

export const sum = (figures: readonly number[]): number => figures.reduce((total, figure) => total + figure, 0);
