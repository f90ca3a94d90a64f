/** The arrivals of a window: the frozen calls, the chances for new ones, and the forecast. */
import type { Period } from "../compact/periods.ts";
import { berthOrder, type Visit } from "../itinerary.ts";
import { mostCalls } from "../needs.ts";
import type { Excerpt } from "./excerpt.ts";
import { type Pace, turnsIn } from "./pace.ts";

export interface Central {
  /** The calls that start after `from` and by `until` are planned afresh. */
  from: number;
  until: number;
  /** What follows: a `forecast` in which calls may be made in part, or the `plan`'s own calls, frozen. */
  then: "forecast" | "plan";
  /** More calls for each port than it seems to need. */
  spare: number;
  /** Ships in a forecast can be in several places at once, so the tanks must last this many days into it. */
  lead: number;
}

export const [FROZEN, CENTRAL, FOLLOWING] = [0, 1, 2];

/** An arrival of the model. `visit` is the plan's call that it stands for. */
export interface Place extends Period {
  stage: number;
  visit?: Visit;
}

/** By port, in the order of the berth. `end` is the forecast's. */
export function placesOf({ problem, within, berths }: Excerpt, pace: Pace, central: Central, end: number): Place[][] {
  const { from, until, then, spare, lead } = central;
  const [turns, forecastTurns] = [turnsIn(pace, until - from), turnsIn(pace, end - until)];
  // Calls may move a little over the borders of their period.
  const slide = pace.central / 2;
  const span = {
    from: problem.daily && lead > 0 ? from : from - slide,
    until: then === "plan" ? until + slide : until,
  };
  const frozen =
    (stage: number, latest: number) =>
    (visit: Visit): Place => ({
      stage,
      visit,
      taken: "always",
      from: visit.start - pace.central,
      until: Math.min(latest, visit.start + slide),
    });

  return berthOrder(problem, within).map((queue, index) => {
    const port = problem.ports[index];
    const replaced = queue.filter(({ start }) => start > from && start <= until);
    const later = queue.filter(({ start }) => start > until);
    const most = mostCalls(problem, port);
    const numbered = (): Place[] =>
      Array.from(
        { length: Math.max(replaced.length, Math.min(most, Math.max(turns[index], replaced.length) + spare)) },
        (_, turn) => ({ stage: CENTRAL, ...span, visit: replaced[turn], ...(turn > 0 && { taken: "after" }) }),
      );
    // Under daily counts the day decides so much that each has an arrival of its own.
    const days = (): Place[] =>
      port
        .openings!.filter(
          (opening) => opening.until > span.from && opening.from <= Math.min(span.until, later[0]?.start ?? Infinity),
        )
        .map((opening) => ({
          stage: CENTRAL,
          from: opening.from,
          until: Math.min(span.until, opening.until),
          visit: replaced.find(({ start }) => Math.floor(start + 1e-6) === opening.day),
        }));
    const places = [
      ...queue.filter(({ start }) => start <= from).map(frozen(FROZEN, until)),
      ...(problem.daily && most + replaced.length > 0 ? days() : numbered()),
      ...later.map(frozen(FOLLOWING, Infinity)),
    ];
    if (then === "forecast" && end > until && most > 0)
      places.push({
        stage: FOLLOWING,
        from: Math.min(end, until + lead),
        until: end,
        repeats: forecastTurns[index] + 2,
      });

    const { from: free, endBy } = berths[index];
    let soonest = free;
    return places
      .map((place) => ({
        ...place,
        endBy,
        from: (soonest = Math.max(soonest, place.from)),
        until: Math.min(endBy, place.until),
      }))
      .filter((place) => place.visit !== undefined || place.from <= place.until)
      .map((place) => ({ ...place, until: Math.max(place.from, place.until) }));
  });
}
