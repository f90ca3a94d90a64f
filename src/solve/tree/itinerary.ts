/** A plan for a tree in the methods' own numbering, and its translation to and from a plan's scenarios. */
import type { TreeSchedule } from "../../model/plan.ts";
import { roundTime } from "../run/finish.ts";
import { type Itinerary, itineraryOf, lengthOf, scheduleOf } from "../stock/itinerary.ts";
import { leavesOf, type Stage, type TreeProblem } from "./stages.ts";

/** By stage, each ship's visits in it. Departures are left out, since the visits settle them. */
export type TreeItinerary = Itinerary[];

/** The port of the ship's next call after the stage, if it is the same in every scenario, so that it can sail blind. */
function heading(tree: TreeItinerary, stage: Stage, ship: number): number | undefined {
  const ports = stage.children.map((child) => tree[child.index][ship].at(0)?.port ?? heading(tree, child, ship));
  return ports.every((port) => port === ports[0]) ? ports[0] : undefined;
}

/** The news that a ship must wait for before it leaves for its first call of a stage: that day, or 0 if none. */
export function newsAwaited(tree: TreeItinerary, { parent }: Stage, ship: number): number {
  if (!parent) return 0;
  if (heading(tree, parent, ship) === undefined) return parent.until;
  return tree[parent.index][ship].length > 0 ? 0 : newsAwaited(tree, parent, ship);
}

/** Each ship leaves as soon as it is free and knows where to go. */
export function treeScheduleOf(problem: TreeProblem, tree: TreeItinerary): TreeSchedule {
  const written = tree.map((itinerary) => scheduleOf(problem, itinerary).ships);
  const scenarios = leavesOf(problem).map(({ id, path }) => ({
    id,
    ships: problem.ships.map(({ index: s, days, startPort, startTime }) => {
      let [from, free] = [startPort, startTime];
      const calls = path.flatMap((stage) =>
        tree[stage.index][s].map((visit, i) => {
          const { port, start, operations } = written[stage.index][s].calls[i];
          const depart = roundTime(Math.max(free, i === 0 ? newsAwaited(tree, stage, s) : 0));
          const arrive = roundTime(depart + days[from][visit.port]);
          [from, free] = [visit.port, visit.start + lengthOf(problem, visit)];
          return { port, node: stage.id, depart, arrive, start, end: roundTime(free), operations };
        }),
      );
      return { id: problem.instance.ships[s].id, calls };
    }),
  }));
  return { scenarios };
}

/** The schedule must have passed the checker. */
export function treeItineraryOf(problem: TreeProblem, { scenarios }: TreeSchedule): TreeItinerary {
  return problem.stages.map((stage) => {
    let leaf = stage;
    while (leaf.children.length > 0) leaf = leaf.children[0];
    const { ships } = scenarios.find(({ id }) => id === leaf.id)!;
    return itineraryOf(problem, {
      ships: ships.map(({ id, calls }) => ({ id, calls: calls.filter(({ node }) => node === stage.id) })),
    });
  });
}
