/** Steps 3 and 4 of Hennig's route generator: choose voyages, and join them into routes. */
import type { Steps } from "../../task.ts";
import { advance, atOrigin, type Progress } from "../legs.ts";
import type { Problem, Route } from "../problem.ts";
import { bundlesOf } from "../voyages/bundles.ts";
import { callsOf, type Catalogue, type Voyages } from "../voyages/catalogue.ts";
import { selectVoyages, UTILISATIONS } from "./selection.ts";

export interface RoutePool {
  /** By ship. */
  routes: Route[][];
  /** What was left out, if anything. */
  restriction?: string;
}

/** With more routes than this, HiGHS seldom gets past its first relaxation within a minute. */
const MOST_ROUTES = 20_000;

/** The routes of one voyage, then of two, and so on. `undefined` if there are more than `limit`. */
function* routesOf(
  problem: Problem,
  voyages: Voyages,
  chosen: Set<number> | undefined,
  limit: number,
): Steps<Route[] | undefined> {
  const { ship } = voyages;
  const bundles = bundlesOf(voyages).map(({ first, members }) => ({
    first,
    members: members.filter((v) => chosen?.has(v) ?? true),
  }));
  const bases: { route: Route; progress: Progress }[] = [{ route: [], progress: atOrigin(ship) }];
  let work = 0;
  for (const base of bases)
    for (const { first, members } of bundles) {
      if (!advance(problem, ship, base.progress, [first])) continue;
      for (const voyage of members) {
        if (++work % 10_000 === 0) yield;
        const calls = callsOf(voyages, voyage);
        const progress = !calls.some((o) => base.route.includes(o)) && advance(problem, ship, base.progress, calls);
        if (progress && bases.push({ route: [...base.route, ...calls], progress }) > limit + 1) return undefined;
      }
    }
  return bases.slice(1).map(({ route }) => route);
}

/** The selected voyages, those that carry cargo most cheaply first. */
function selected({ pairings, cost, most }: Voyages, levels: readonly number[]): number[] {
  const rate = (voyage: number): number => cost[voyage] / Math.max(most[voyage], 1e-6);
  return pairings
    .flatMap(({ begin, end, full }) => {
      const group = cost
        .slice(begin, end)
        .map((own, i) => ({ voyage: begin + i, cost: own, utilisation: full > 0 ? most[begin + i] / full : 1 }));
      return selectVoyages(group, levels).map(({ voyage }) => voyage);
    })
    .sort((a, b) => rate(a) - rate(b));
}

function* everyRoute(
  problem: Problem,
  { fleet }: Catalogue,
  chosen: number[][] | undefined,
  limit: number,
): Steps<Route[][] | undefined> {
  const routes: Route[][] = [];
  let room = limit;
  for (const [s, voyages] of fleet.entries()) {
    const own = yield* routesOf(problem, voyages, chosen && new Set(chosen[s]), room);
    if (!own) return undefined;
    routes.push(own);
    room -= own.length;
  }
  return routes;
}

/** Every route while that is tractable. If it is not, or if `levels` are given, those of selected voyages. */
export function* routePool(
  problem: Problem,
  catalogue: Catalogue,
  levels?: readonly number[],
  limit = MOST_ROUTES,
): Steps<RoutePool> {
  const all = levels ? undefined : yield* everyRoute(problem, catalogue, undefined, limit);
  if (all) return { routes: all, restriction: catalogue.restriction };
  const used = levels ?? UTILISATIONS;
  const percentages = used.map((level) => `${Number((100 * level).toFixed(2))}%`).join(", ");
  const selection = `${catalogue.restriction ?? "those"} selected at utilisations of ${percentages}`;
  let chosen = catalogue.fleet.map((voyages) => selected(voyages, used));
  for (let thinned = false; ; thinned = true) {
    const routes = yield* everyRoute(problem, catalogue, chosen, limit);
    if (routes) return { routes, restriction: thinned ? `the cheapest of ${selection}` : selection };
    chosen = chosen.map((voyages) => voyages.slice(0, Math.floor(0.7 * voyages.length)));
  }
}
