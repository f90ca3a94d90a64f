/** How far the methods reach within a worker's memory. */
import { exactStep } from "./grid.ts";
import type { Network } from "./network.ts";

/** The most classes × ports × periods: the prices of Group 2's search, and about the rows of the tree's master. */
const MOST_SLOTS = { search: 500_000, tree: 100_000 };

/** The most cells in the tables that price Group 1's routes, at eight bytes each. */
const MOST_ROUTE_CELLS = 20e6;

export function slotsOf({ fleets, ports, horizon }: Network): number {
  return fleets.length * ports.length * horizon;
}

function sizeProblem(network: Network, most: number): string | undefined {
  const slots = slotsOf(network);
  return slots > most ? `${slots} classes × ports × periods, where the limit is ${most}` : undefined;
}

/** What the search cannot take, if anything. */
export function searchProblem(network: Network): string | undefined {
  return network.split ? undefined : sizeProblem(network, MOST_SLOTS.search);
}

/** What branch-and-price cannot take, if anything. */
export function treeProblem(network: Network): string | undefined {
  const { split, fleets, ports, horizon } = network;
  const size = sizeProblem(network, MOST_SLOTS.tree);
  if (size || !split) return size;
  const step = exactStep(network);
  if (step === undefined) return "split cargoes whose quantities have more than three decimals";
  const cells = fleets.reduce((sum, { capacity }) => sum + (capacity / step + 1) * ports.length * horizon, 0);
  return cells > MOST_ROUTE_CELLS ? `split cargoes in steps as fine as ${step} on an instance of this size` : undefined;
}
