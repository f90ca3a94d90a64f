/** Between the search's routes and the itineraries that the rest of the solver speaks. */
import { type Itinerary, lengthOf, lotOf } from "../../stock/itinerary.ts";
import { AUTO } from "../../stock/search/habits.ts";
import { movedBetween } from "../../stock/search/stow.ts";
import type { TreeItinerary } from "../itinerary.ts";
import type { Draft } from "./draft.ts";
import { PASSED } from "./lots.ts";
import type { Route } from "./spans.ts";
import { State } from "./state.ts";

/** Plays the draft once more, and notes what goes in and out of each hold. */
export function itineraryOfDraft(draft: Draft): TreeItinerary {
  const { problem, simulation } = draft;
  const tree = problem.stages.map((): Itinerary => problem.ships.map(() => []));
  const [before, after] = [new State(problem), simulation.state];
  simulation.onStep = ({ stage, parent, outcome }, { ship, port, start, lots }) => {
    if (outcome.turns === 0) before.buffer.set(parent?.outcome.state ?? before.initial);
    const served = problem.ports[port].tanks.filter(({ slot }) => lots[slot] !== PASSED);
    const transfers = served.map((tank) => ({
      tank,
      byHold: movedBetween(before.stowage[ship], after.stowage[ship], problem.ships[ship], tank.product),
    }));
    tree[stage.index][ship].push({ port, start, transfers });
    before.buffer.set(after.buffer);
  };
  draft.restore();
  simulation.onStep = undefined;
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
