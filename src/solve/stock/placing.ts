/** Places each of a port's numbered arrivals in one of a list of time windows: its slots, or its open days. */
import type { LinearModel, Terms } from "../../lp/model.ts";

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
  const notBelow = (high: number, low: number): number =>
    model.atLeast(
      [
        [high, 1],
        [low, -1],
      ],
      0,
    );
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
