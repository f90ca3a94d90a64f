import type { Relaxed, Split } from "../../engine/decomposition.ts";
import { type Range, rangeSplits, WHOLE } from "../../engine/ranges.ts";
import type { Route } from "../problem.ts";
import type { RouteColumn } from "./master.ts";
import type { Tally } from "./tallies.ts";

/** Whether a ship calls for an order. */
export interface CallRule {
  type: "call";
  ship: number;
  order: number;
  made: boolean;
}

export type Branch = Range | CallRule | LegRule;

/** Whether a ship goes straight from one order to another. If it must, that binds only a route that serves either. */
export interface LegRule {
  type: "leg";
  ship: number;
  from: number;
  to: number;
  sailed: boolean;
}

/** Whether the calls keep the rule. Unless they are a `whole` route, other calls may come before and after. */
export function keeps(calls: Route, { from, to, sailed }: LegRule, whole = true): boolean {
  if (sailed && whole && (calls[0] === to || calls.at(-1) === from)) return false;
  for (let i = 1; i < calls.length; i++) {
    const [leaves, enters] = [calls[i - 1] === from, calls[i] === to];
    if (sailed ? leaves !== enters : leaves && enters) return false;
  }
  return true;
}

/** Each ship's routes, the heaviest first. Columns that differ only in their lots count as one. */
export function routesIn({ weights }: Relaxed<RouteColumn>, ships: number): Route[][] {
  const fleet = Array.from({ length: ships }, () => new Map<string, { route: Route; weight: number }>());
  for (const { column, weight } of weights) {
    const [{ route, block }, key] = [column, column.route.join()];
    fleet[block].set(key, { route, weight: weight + (fleet[block].get(key)?.weight ?? 0) });
  }
  return fleet.map((routes) =>
    [...routes.values()]
      .filter(({ weight }) => weight > WHOLE)
      .sort((a, b) => b.weight - a.weight)
      .map(({ route }) => route),
  );
}

function callSplits({ weights }: Relaxed<RouteColumn>): Split<CallRule>[] {
  const shares = new Map<string, { rule: CallRule; share: number }>();
  for (const { column, weight } of weights)
    for (const order of column.route) {
      const key = `call ${column.block} ${order}`;
      const rule: CallRule = { type: "call", ship: column.block, order, made: true };
      shares.set(key, { rule, share: weight + (shares.get(key)?.share ?? 0) });
    }
  return [...shares]
    .filter(([, { share }]) => share > WHOLE && share < 1 - WHOLE)
    .map(([key, { rule, share }]) => ({
      key,
      children: [{ ...rule, made: false }, rule],
      distances: [share, 1 - share],
    }));
}

/** For each ship with two routes through the same orders, a leg of the first that parts them. */
function legSplits(routes: Route[][]): Split<LegRule>[] {
  return routes.flatMap(([main, other], ship): Split<LegRule>[] => {
    const legs = other
      ? main.slice(1).map((to, i): LegRule => ({ type: "leg", ship, from: main[i], to, sailed: true }))
      : [];
    const leg = legs.find((rule) => !keeps(other, rule));
    if (!leg) return [];
    return [
      { key: `leg ${ship} ${leg.from} ${leg.to}`, children: [{ ...leg, sailed: false }, leg], distances: [0.5, 0.5] },
    ];
  });
}

/** Numbers of voyages first, since they move the bound; then who serves which order; and last the sequence. */
export function splitsOf(tallies: readonly Tally[], solution: Relaxed<RouteColumn>, ships: number): Split<Branch>[] {
  const splits = rangeSplits(solution, [...tallies.keys()]);
  const rank = ({ children }: Split<Range>): number => tallies[children[0].variable].rank;
  const first = splits.reduce((least, split) => Math.min(least, rank(split)), Infinity);
  if (splits.length > 0) return splits.filter((split) => rank(split) === first);
  const calls = callSplits(solution);
  return calls.length > 0 ? calls : legSplits(routesIn(solution, ships));
}
