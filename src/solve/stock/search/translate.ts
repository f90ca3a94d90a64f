/** Between the search's routes and itineraries. */
import { type Itinerary, lengthOf, lotOf, type Transfer } from "../itinerary.ts";
import type { Problem } from "../problem.ts";
import { type Routes, stopOf } from "./routes.ts";
import { State } from "./state.ts";
import type { Trace } from "./trace.ts";

/** The calls of a trace that began at day 0. */
export function itineraryOfTrace(problem: Problem, trace: Trace): Itinerary {
  const state = new State(problem);
  return problem.ships.map(({ index, holds }) =>
    trace.steps[index].slice(0, trace.made[index]).map((step) => {
      const first = state.firstHold[index];
      const aboard = (product: number): number[] =>
        holds.map((_, h) => (state.product[first + h] === product ? state.quantity[first + h] : 0));
      const served = step.port.tanks.filter(({ slot }) => step.lots[slot] > 0);
      const before = served.map(({ product }) => aboard(product));
      state.restoreShip(step);
      const transfers = served.map((tank, t): Transfer => ({
        tank,
        byHold: aboard(tank.product).map((after, h) => Math.abs(after - before[t][h])),
      }));
      return { port: step.port.index, start: step.start, transfers };
    }),
  );
}

/** Routes that play back as the itinerary. */
export function routesOf(problem: Problem, itinerary: Itinerary): Routes {
  return itinerary.map((visits, ship) => {
    const { holds } = problem.ships[ship];
    const levels = holds.map(({ quantity }) => quantity);
    return visits.map((visit) => {
      const amounts = problem.ports[visit.port].tanks.map(() => 0);
      const products = holds.map(() => -1);
      for (const transfer of visit.transfers) {
        const { tank, byHold } = transfer;
        amounts[tank.slot] = lotOf(transfer);
        byHold.forEach((quantity, hold) => {
          levels[hold] += tank.supply ? quantity : -quantity;
          if (tank.supply && quantity > 0) products[hold] = tank.product;
        });
      }
      const stowage = { ship, products, levels: levels.map((level, hold) => Math.min(level, holds[hold].capacity)) };
      return stopOf(visit.port, visit.start, lengthOf(problem, visit), amounts, stowage);
    });
  });
}
