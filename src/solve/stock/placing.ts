/** Places each of a port's numbered arrivals in one of a list of time windows: its slots, its open days, or the stretches of a tank's rate. */
import { difference, type LinearModel, scaled, sumOf, type Terms } from "../../lp/model.ts";
import type { TankData } from "./problem.ts";

export interface Placing {
  /** By window, a whole variable that says that the arrival is later than it, as an unused one is. */
  past: number[];
  /** A figure of the window that the arrival is in. `figures` has one more entry, for an unused arrival. */
  valueOf(figures: readonly number[]): Terms;
}

/** With `exclusive`, each arrival has a window of its own. */
export function place(
  model: LinearModel,
  queue: readonly { used: number; start: number }[],
  windows: readonly { from: number; until: number }[],
  { exclusive, horizon }: { exclusive: boolean; horizon: number },
): Placing[] {
  const one = model.variable(1, 1);
  const notBelow = (high: number, low: number): number => model.atLeast(difference(high, low), 0);
  let ahead: number[] = [];
  return queue.map(({ used, start }, turn) => {
    const past = windows.map((_, n) => model.integerVariable(exclusive && n < turn ? 1 : 0));
    past.forEach((variable, n) => {
      if (n > 0) notBelow(past[n - 1], variable);
      const before = exclusive ? n - 1 : n;
      if (turn > 0 && before >= 0) notBelow(variable, ahead[before]);
    });
    ahead = past;
    model.equal(
      [
        [used, 1],
        [past.at(-1) ?? one, 1],
      ],
      1,
    );
    const valueOf = (figures: readonly number[]): Terms => [
      [one, figures[0]],
      ...past.map((variable, n) => [variable, figures[n + 1] - figures[n]] as const),
    ];
    const edge = (side: "from" | "until"): Terms => [
      ...valueOf([...windows.map((window) => Math.min(horizon, window[side])), horizon]),
      [start, -1],
    ];
    model.atMost(edge("from"), 0);
    model.atLeast(edge("until"), 0);
    return { past, valueOf };
  });
}

/**
 * A tank's usage by a `time` in a known range, as `terms` + `constant`. Where the rate varies, the time is split over
 * the stretches, which whole `switches` fill in order.
 */
export function usageBy(
  model: LinearModel,
  { usage }: TankData,
  time: Terms,
  range: { from: number; until: number },
): { terms: Terms; constant: number; switches: number[] } {
  const all = usage.stretches(Math.max(range.until, 1e-9));
  const stretches = all.filter(({ until }, i) => until > range.from || i === all.length - 1);
  const [{ from: first, rate }] = stretches;
  if (stretches.length === 1)
    return { terms: scaled(time, rate), constant: usage.by(first) - rate * first, switches: [] };
  const parts = stretches.map(({ from, until }) => model.variable(0, until - from));
  model.equal([...time, ...sumOf(parts, -1)], first);
  const switches = parts.slice(1).map((part, i) => {
    const begun = model.integerVariable();
    model.atLeast(difference(parts[i], begun, model.upper[parts[i]]), 0);
    model.atMost(difference(part, begun, model.upper[part]), 0);
    return begun;
  });
  return { terms: parts.map((part, i) => [part, stretches[i].rate]), constant: usage.by(first), switches };
}
