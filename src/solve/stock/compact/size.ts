import { InputError } from "../../../model/input-error.ts";
import { callLimits } from "../needs.ts";
import type { Problem, ShipData } from "../problem.ts";

/** The most cargo flows that the compact model may have. Past this HiGHS needs more memory than a worker is allowed. */
const MOST_FLOWS = 150_000;

function flowsOf({ ships }: Problem, limits: readonly number[]): number {
  const flows = ({ ports, holds }: ShipData): number =>
    ports.reduce((sum, port) => sum + limits[port], 0) ** 2 *
    holds.flatMap(({ allows }) => allows.filter(Boolean)).length;
  return ships.reduce((sum, ship) => sum + flows(ship), 0);
}

export function isOversize(problem: Problem, limits: readonly number[]): boolean {
  return flowsOf(problem, limits) > MOST_FLOWS;
}

export function refuseOversize(problem: Problem, limits = callLimits(problem, {}, 1)): void {
  if (!isOversize(problem, limits)) return;
  const size = `${flowsOf(problem, limits)} cargo flows, and the limit is ${MOST_FLOWS}`;
  throw new InputError({
    place: "arc-flow",
    cause: `the compact model would have ${size}. Use auto or search, or a shorter horizon.`,
  });
}
