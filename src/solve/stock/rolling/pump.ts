/** The guided feasibility pump (4.5.3): round the routes, find the nearest point of the relaxation, and repeat. */
import type { LazyLp } from "../../../lp/lazy.ts";
import type { Random } from "../../random.ts";
import type { Steps } from "../../task.ts";
import type { Arrival } from "../arrivals.ts";
import type { Arc } from "../compact/ships.ts";
import type { Window } from "./window.ts";

const MOST_ROUNDS = 50;

/** The thesis's ε: an arc that is used less than this is rounded down. And its δ: less progress calls for a restart. */
const UNUSED = 0.1;
const SLOW = 0.1;

/** How much of its weight the true cost keeps from one round to the next. */
const FADING = 0.6;

/** The thesis's ρ(z): a threshold that is seldom far from a half. */
export function perturbation(z: number): number {
  return z <= 0.5 ? 2 * z * (1 - z) : 1 - 2 * z * (1 - z);
}

/** Follows each ship along its most used arcs, so that the rounded arcs are routes. */
export function roundRoutes({ choices }: Pick<Window, "choices">, values: Float64Array, shift: () => number): Set<Arc> {
  const scored = choices
    .filter(({ sailed }) => values[sailed] > 1e-6)
    .map((arc) => ({ arc, score: values[arc.sailed] + shift() - 0.5 }))
    .sort((a, b) => b.score - a.score);
  const entered = new Set<Arrival | undefined>(choices.map(({ to }) => to));
  const positions = new Map(choices.filter(({ from }) => !entered.has(from)).map(({ ship, from }) => [ship, from]));
  const taken = new Set<Arrival | undefined>();
  const routes = new Set<Arc>();
  for (;;) {
    const next = scored.find(
      ({ arc: { ship, from, to, sailed }, score }) =>
        positions.get(ship) === from &&
        !taken.has(to) &&
        (score > 0.5 || (score >= UNUSED && values[to!.used] + score - values[sailed] > 0.5)),
    );
    if (!next) return routes;
    routes.add(next.arc);
    taken.add(next.arc.to);
    positions.set(next.arc.ship, next.arc.to);
  }
}

/** Returns the first routes that the relaxation can sail, if it finds any in time. */
export function* pump(
  window: Window,
  relaxation: LazyLp,
  random: Random,
  inTime: () => boolean,
): Steps<Set<Arc> | undefined> {
  const {
    choices,
    compact: { model },
  } = window;
  const scale = choices.reduce((sum, { sailed }) => sum + model.cost[sailed], 0) / choices.length || 1;
  try {
    for (let round = 0, distance = Infinity; round < MOST_ROUNDS && inTime(); round++) {
      const { values } = relaxation;
      const [before, weight] = [distance, 4 * FADING ** round];
      let routes = roundRoutes(window, values, () => 0.5);
      distance = choices.reduce((sum, arc) => sum + Math.abs(values[arc.sailed] - Number(routes.has(arc))), 0);
      if (distance < 1e-4) return routes;
      if (Math.abs(before - distance) < SLOW && weight < 0.5)
        routes = roundRoutes(window, values, () => perturbation(random.next()));
      // (4.46), and at first the cost as well, which leads to far cheaper routes.
      const costs = Float64Array.from(model.cost, (cost) => (weight * cost) / scale);
      for (const arc of choices) costs[arc.sailed] += routes.has(arc) ? -1 : 1;
      relaxation.lp.setCosts(0, costs);
      if ((yield* relaxation.solve("primal")) !== "optimal") break;
      yield;
    }
    return undefined;
  } finally {
    relaxation.lp.setCosts(0, Float64Array.from(model.cost));
  }
}
