import type { Relaxed, Split } from "../../engine/decomposition.ts";
import { rangeSplits, WHOLE } from "../../engine/ranges.ts";
import type { Network } from "../network.ts";
import type { Routes } from "../routes.ts";
import type { Decision } from "./decisions.ts";
import type { RouteColumn, RouteMaster } from "./master.ts";

/** A level stretch of a tally gives one split, in its middle, which moves a cargo furthest either way. */
function tallySplits(master: RouteMaster, values: Float64Array): Split<Decision>[] {
  const middles = [...new Set(master.tallies.flat())].flatMap(({ variables }) =>
    variables.flatMap((variable, i) => {
      if (i > 0 && values[variable] - values[variables[i - 1]] < WHOLE) return [];
      const stretch = variables.slice(i).filter((later) => values[later] - values[variable] < WHOLE);
      return stretch[stretch.length >> 1];
    }),
  );
  return rangeSplits({ values }, middles);
}

interface Blend {
  ship: number;
  port: number;
  period: number;
  weight: number;
  quantity: number;
}

/** Each ship's work by port and period, summed over its columns by their weights. */
function blended({ weights }: Relaxed<RouteColumn>): Blend[] {
  const blends = new Map<string, Blend>();
  for (const { column, weight } of weights)
    for (const { port, period, quantity } of column.lots) {
      const key = `${column.block} ${port} ${period}`;
      const blend = blends.get(key) ?? { ship: column.block, port, period, weight: 0, quantity: 0 };
      blend.weight += weight;
      blend.quantity += weight * quantity;
      blends.set(key, blend);
    }
  return [...blends.values()];
}

function workSplits(solution: Relaxed<RouteColumn>): Split<Decision>[] {
  return blended(solution)
    .filter(({ weight }) => weight > WHOLE && weight < 1 - WHOLE)
    .map(({ ship, port, period, weight }) => ({
      key: `work ${ship} ${port} ${period}`,
      children: [
        { type: "rests", ship, port, period },
        { type: "works", ship, port, period },
      ],
      distances: [weight, 1 - weight],
    }));
}

/** The plan in a solution whose columns for each ship differ in their quantities alone. */
export function blendedRoutes({ ships }: Network, solution: Relaxed<RouteColumn>): Routes {
  const routes: Routes = ships.map(() => []);
  for (const { ship, port, period, weight, quantity } of blended(solution))
    if (weight > 0.5) routes[ship].push({ port, period, quantity: quantity / weight });
  return routes.map((lots) => lots.sort((a, b) => a.period - b.period));
}

/** Group 2's rule of one ship of a class on a leg seldom binds, so it is left out of the master and branched on. */
function sharedLegSplits({ ships }: Network, routes: Routes): Split<Decision>[] {
  const sailors = new Map<string, number>();
  return routes.flatMap((lots, ship) =>
    lots.slice(1).flatMap(({ port: to }, i): Split<Decision>[] => {
      const { port, period } = lots[i];
      const key = `leg ${ships[ship].fleet} ${port} ${period} ${to}`;
      const other = sailors.get(key);
      sailors.set(key, ship);
      const avoids = (ship: number): Decision => ({ type: "avoids-leg", ship, port, period, to });
      return other === undefined ? [] : [{ key, children: [avoids(other), avoids(ship)], distances: [1, 1] }];
    }),
  );
}

/** Numbers of cargoes first, since they move the bound, and then which ship works where and when. */
export function splitsOf(network: Network, master: RouteMaster, solution: Relaxed<RouteColumn>): Split<Decision>[] {
  let splits = tallySplits(master, solution.values);
  if (splits.length === 0) splits = workSplits(solution);
  return splits.length > 0 || network.split ? splits : sharedLegSplits(network, blendedRoutes(network, solution));
}
