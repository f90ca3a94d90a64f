/** Periods of one day, each with room for a few calls at a port. */
import { mostCalls, soonestStarts } from "../needs.ts";
import { type PortData, type Problem, shortestCall } from "../problem.ts";
import type { Period } from "./periods.ts";

/** The most calls that can start at the port in one day. */
export function mostPerDay(problem: Problem, port: PortData): number {
  const { open = 0, close = 24 } = problem.instance.ports[port.index].hours ?? {};
  const byTime = 1 + Math.floor(((close - open) / 24 + 1e-9) / (shortestCall(port) + port.gap));
  return Math.min(mostCalls(problem, port), problem.daily ? 1 : byTime);
}

/** By port, the days on which a ship can be there, each `perDay` times or as often as it can take a call. */
export function daysOf(problem: Problem, perDay: number): Period[][] {
  const { horizon } = problem;
  const soonest = problem.ships.map((ship) => soonestStarts(problem, ship));
  const wholeDays = Array.from({ length: Math.ceil(horizon) }, (_, day) => ({
    from: day,
    until: Math.min(horizon, day + 1),
  }));
  return problem.ports.map((port) => {
    const first = Math.min(...soonest.map((starts) => starts[port.index]));
    const length = Math.min(perDay, mostPerDay(problem, port));
    return (port.openings ?? wholeDays)
      .filter(
        ({ from, until }) =>
          until >= first - 1e-9 && (port.slots?.some(([opens, closes]) => opens <= until && closes >= from) ?? true),
      )
      .flatMap(({ from, until }) =>
        Array.from({ length }, (_, turn): Period => ({
          from: Math.min(until, Math.max(from, first)),
          until,
          ...(turn > 0 && { taken: "after" }),
        })),
      );
  });
}
