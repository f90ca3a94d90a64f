import { InputError } from "../../../model/input-error.ts";
import type { Problem, ShipData } from "../problem.ts";

/** The most cargo flows that the compact model may have. Past this HiGHS needs more memory than a worker is allowed. */
const MOST_FLOWS = 150_000;

/** Why the compact model with these limits on calls is too large, if it is. */
export function oversize({ ships }: Problem, limits: readonly number[]): InputError | undefined {
  const flowsOf = ({ ports, holds }: ShipData): number =>
    ports.reduce((sum, port) => sum + limits[port], 0) ** 2 * holds.flatMap(({ allows }) => allows.filter(Boolean)).length;
  const flows = ships.reduce((sum, ship) => sum + flowsOf(ship), 0);
  const cause = `the compact model would have ${flows} cargo flows, and the limit is ${MOST_FLOWS}. Use auto or search, or a shorter horizon.`;
  return flows > MOST_FLOWS ? new InputError({ place: "arc-flow", cause }) : undefined;
}
