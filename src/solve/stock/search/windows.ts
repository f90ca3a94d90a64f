/** Cuts a stretch out of a long plan, so that a move costs the same however long the horizon is. */
import type { Routes, Stop } from "./routes.ts";
import { type Engagement, openScope, type Scope } from "./scope.ts";
import type { Simulation } from "./simulate.ts";
import { State } from "./state.ts";
import type { Trace } from "./trace.ts";

export interface Window {
  scope: Scope;
  routes: Routes;
  /** The whole plan, with other routes in the window. */
  spliced(routes: Routes): Stop[][];
}

/** What the ship needs for its calls from `position` on: to be at the first in time, with cargo until it reloads. */
function engagementAt({ problem, lots }: Simulation, plan: Trace, ship: number, position: number): Engagement {
  const steps = plan.steps[ship];
  const cargo = new Float64Array(problem.products);
  for (let product = 0; product < cargo.length; product++)
    for (let i = position; i < plan.made[ship]; i++) {
      const tank = lots.tankAt[steps[i].port.index][product];
      const lot = tank ? steps[i].lots[tank.slot] : 0;
      if (lot > 0 && tank?.supply) break;
      cargo[product] += lot;
    }
  return { port: steps[position].port.index, time: steps[position].start, cargo };
}

/** The calls that start from `from` and before `until`, in a played plan that reaches to `planned`. */
export function cutWindow(simulation: Simulation, plan: Trace, from: number, until: number, planned: number): Window {
  const { problem } = simulation;
  const initial = new State(problem);
  const first = problem.ships.map(() => 0);
  const last = problem.ships.map(() => 0);
  /** By tank, its first call after the window. */
  const nextCall = problem.tanks.map(() => Infinity);
  for (const step of plan.order.slice(0, plan.turns)) {
    if (step.start < from) {
      initial.restorePort(step);
      initial.restoreShip(step);
      first[step.ship]++;
    }
    if (step.start < until || until === planned) {
      last[step.ship]++;
    } else
      for (const { index, slot } of step.port.tanks)
        if (step.lots[slot] > 0) nextCall[index] = Math.min(nextCall[index], step.start);
  }

  const scope = openScope(problem, initial, Math.max(0, from), until);
  if (until < planned) {
    for (const { index, usage, cover, least } of problem.tanks)
      scope.required[index] = nextCall[index] < Infinity ? usage.by(nextCall[index]) - cover : least;
    scope.engagements = last.map((position, s) =>
      position < plan.made[s] ? engagementAt(simulation, plan, s, position) : undefined,
    );
  }
  return {
    scope,
    routes: plan.routes.map((route, s) => route.slice(first[s], last[s])),
    spliced: (routes) =>
      plan.routes.map((route, s) => [...route.slice(0, first[s]), ...routes[s], ...route.slice(last[s])]),
  };
}
