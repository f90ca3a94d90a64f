/** How often things happen in an instance, which sets the size of a window. */
import { InputError } from "../../../model/input-error.ts";
import { isOversize } from "../compact/size.ts";
import { largestLots } from "../needs.ts";
import type { Problem } from "../problem.ts";

export interface Pace {
  /** The lengths of the three periods, in days. */
  frozen: number;
  central: number;
  forecast: number;
  /** By port, the fewest calls a day that keep up with its tanks. */
  callsPerDay: number[];
  /** By tank, the largest lot. */
  lots: number[];
}

export function paceOf(problem: Problem): Pace {
  const { ports, tanks, horizon, daily } = problem;
  const lots = ports.flatMap((port) => largestLots(problem, port));
  const perDay = tanks.map((tank) => {
    const alike = tanks.filter(({ product }) => product === tank.product);
    const demand = alike.reduce((sum, { supply, usage }) => sum + (supply ? 0 : usage.by(horizon)), 0);
    const share = tank.supply ? demand / alike.filter(({ supply }) => supply).length : tank.least;
    return lots[tank.index] > 0 ? Math.max(share, tank.usage.by(horizon)) / horizon / lots[tank.index] : 0;
  });
  const lives = perDay
    .filter((calls) => calls > 0)
    .map((calls) => 1 / calls)
    .sort((a, b) => a - b);
  const cycle = Math.min(horizon, lives[lives.length >> 1] ?? horizon);
  // The thesis fixes five days for the central period and the forecast. Here they follow how long a typical lot lasts.
  const days = (cycles: number): number => (daily ? Math.max(1, Math.round(cycles * cycle)) : cycles * cycle);
  return {
    frozen: days(0.6),
    // Under daily counts each day adds an arrival at every port.
    central: daily ? Math.min(2, days(0.35)) : days(0.35),
    forecast: days(0.6),
    callsPerDay: ports.map((port) => Math.max(0, ...port.tanks.map(({ index }) => perDay[index]))),
    lots,
  };
}

/** By port, how many calls to allow in so many days. */
export function turnsIn({ callsPerDay }: Pace, days: number): number[] {
  return callsPerDay.map((calls) => Math.max(1, Math.ceil(1.1 * calls * days)));
}

/** Whether a window with so long a central period is too large a model. Each port has one more arrival to follow. */
export function isTooLong(problem: Problem, pace: Pace, days: number, spare = 0): boolean {
  return isOversize(
    problem,
    turnsIn(pace, days).map((count) => (problem.daily ? days + 1 : count + spare) + 1),
  );
}

export function refuseLargeWindows(problem: Problem): void {
  const pace = paceOf(problem);
  if (isTooLong(problem, pace, pace.central))
    throw new InputError({
      place: "method",
      cause:
        "rolling-horizon cannot take so many ports and ships: even one window is too large a model. Use auto or search.",
    });
}
