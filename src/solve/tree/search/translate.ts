/** Between the search's routes and the itineraries that the rest of the solver speaks. */
import { type Itinerary, lengthOf, lotOf } from "../../stock/itinerary.ts";
import type { TreeItinerary } from "../itinerary.ts";
import type { Draft } from "./draft.ts";
import { PASSED } from "./lots.ts";
import { AUTO, type Route } from "./spans.ts";

/** Plays the draft once more, and notes what goes in and out of each hold. */
export function itineraryOfDraft(draft: Draft): TreeItinerary {
  const { problem, simulation } = draft;
  const tree = problem.stages.map((): Itinerary => problem.ships.map(() => []));
  let moves: { product: number; hold: number; amount: number }[] = [];
  simulation.state.onMove = (product, hold, amount) => moves.push({ product, hold, amount });
  simulation.onStep = ({ stage }, { ship, port, start, lots }) => {
    const served = problem.ports[port].tanks.filter(({ slot }) => lots[slot] !== PASSED);
    const transfers = served.map((tank) => {
      const byHold = problem.ships[ship].holds.map(() => 0);
      for (const { product, hold, amount } of moves) if (product === tank.product) byHold[hold] += amount;
      return { tank, byHold };
    });
    tree[stage.index][ship].push({ port, start, transfers });
    moves = [];
  };
  draft.restore();
  simulation.state.onMove = simulation.onStep = undefined;
  return tree;
}

/** By span, the routes of an itinerary. With `exact` they keep its lots, and otherwise only its times. */
export function routesOf({ problem, spans }: Draft, tree: TreeItinerary, exact: boolean): Route[][] {
  return spans.map(({ stage, from, until }) =>
    tree[stage.index].map((visits) =>
      visits
        .filter(({ start }) => (start >= from || from === stage.from) && (start < until || until === stage.until))
        .map((visit) => ({
          port: visit.port,
          time: visit.start,
          length: lengthOf(problem, visit),
          amounts: problem.ports[visit.port].tanks.map((tank) => {
            const transfer = visit.transfers.find((candidate) => candidate.tank === tank);
            return !transfer ? 0 : exact ? lotOf(transfer) + 1e-7 : AUTO;
          }),
        })),
    ),
  );
}
