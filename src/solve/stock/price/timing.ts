/**
 * The least price of a route's times, as a function of the time by which its last call must have ended.
 * On a fixed route it is convex, piecewise linear and never rising. It is stored as its corners,
 * `[time, price, time, price, …]`: it is undefined before the first and level after the last.
 */
export type Timing = readonly number[];

function priceAt(timing: Timing, time: number): number {
  for (let i = 2; i < timing.length; i += 2)
    if (time < timing[i])
      return timing[i - 1] + ((timing[i + 1] - timing[i - 1]) * (time - timing[i - 2])) / (timing[i] - timing[i - 2]);
  return timing[timing.length - 1];
}

/**
 * The timing of one more event, at least `days` after the last, within a window, at `rate` for each day that it
 * is later than `zero`. `undefined` if the window cannot be met.
 */
export function followedBy(
  timing: Timing,
  days: number,
  earliest: number,
  latest: number,
  rate: number,
  zero: number,
): Timing | undefined {
  const first = Math.max(earliest, timing[0] + days);
  if (first > latest) return undefined;
  const next = [first, priceAt(timing, first - days) + rate * (first - zero)];
  for (let i = 2; i <= timing.length; i += 2) {
    const time = i < timing.length ? Math.min(latest, timing[i] + days) : latest;
    if (time <= next[next.length - 2] + 1e-10) continue;
    const price = priceAt(timing, time - days) + rate * (time - zero);
    if (price >= next[next.length - 1]) break;
    next.push(time, price);
  }
  return next;
}

export function bestTime(timing: Timing): number {
  return timing[timing.length - 2];
}

export function leastPrice(timing: Timing): number {
  return timing[timing.length - 1];
}

/** The most by which `a` is dearer than `b`, where `b` is defined. `a` must begin no later. */
export function excess(a: Timing, b: Timing): number {
  let most = -Infinity;
  for (let i = 0; i < b.length; i += 2) most = Math.max(most, priceAt(a, b[i]) - b[i + 1]);
  return most;
}
