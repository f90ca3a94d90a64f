/** Group 2: a port needs whole cargoes, and has room for whole cargoes, over any run of periods. */
import { merged, type Row, sumOf, type Terms } from "../../../lp/model.ts";
import type { Network } from "../network.ts";
import type { RouteMaster } from "./master.ts";

/** Runs are this long at most, but for those from period 0. */
const LONGEST_RUN = 30;
const MOST_CUTS_A_PORT = 40;
const LEAST_VIOLATION = 0.02;

/** `cargoes` · the fleets' cargoes in a run + `spot` × its spot trade ≥ `least`. */
interface Rounding {
  cargoes: number[];
  spot: number;
  least: number;
}

/** The mixed-integer rounding, by `divisor`, of sizes · cargoes + spot ≥ need. Sizes may be negative. */
function rounded(sizes: readonly number[], spot: number, need: number, divisor: number): Rounding | undefined {
  const part = need / divisor - Math.floor(need / divisor);
  if (part < 1e-3 || part > 1 - 1e-6) return undefined;
  const cargoes = sizes.map((size) => {
    const whole = Math.floor(size / divisor);
    return whole + Math.min(1, (size / divisor - whole) / part);
  });
  return { cargoes, spot: spot / (divisor * part), least: Math.ceil(need / divisor) };
}

function portCuts(network: Network, master: RouteMaster, values: Float64Array, port: number): Row[] {
  const { cover, capacity, rates } = network.ports[port];
  const sizes = network.fleets.map((fleet) => fleet.capacity);
  const negated = sizes.map((size) => -size);
  const tallies = master.tallies[port].map(({ variables }) => variables);
  const found: { violation: number; first: number; last: number; cut: Rounding }[] = [];
  for (let last = 0; last < network.horizon; last++) {
    let best: (typeof found)[number] | undefined;
    let [used, spot] = [0, 0];
    for (let first = last; first >= 0; first--) {
      used += rates[first];
      spot += values[master.spot[port][first]];
      if (first > 0 && last - first >= LONGEST_RUN) continue;
      const moved = tallies.map((tally) => values[tally[last]] - (first > 0 ? values[tally[first - 1]] : 0));
      const [need, room] = first > 0 ? [used - capacity, used + capacity] : [used - cover, used + capacity - cover];
      for (const divisor of sizes)
        for (const cut of [rounded(sizes, 1, need, divisor), rounded(negated, 0, -room, divisor)]) {
          if (!cut) continue;
          const violation = cut.cargoes.reduce(
            (rest, weight, i) => rest - weight * moved[i],
            cut.least - cut.spot * spot,
          );
          if (violation > (best?.violation ?? LEAST_VIOLATION)) best = { violation, first, last, cut };
        }
    }
    if (best) found.push(best);
  }
  found.sort((a, b) => b.violation - a.violation);
  return found.slice(0, MOST_CUTS_A_PORT).map(({ first, last, cut }) => {
    const terms: Terms = [
      ...tallies.flatMap((tally, i) => [
        ...sumOf([tally[last]], cut.cargoes[i]),
        ...sumOf(tally.slice(Math.max(0, first - 1), first), -cut.cargoes[i]),
      ]),
      ...sumOf(master.spot[port].slice(first, last + 1), cut.spot),
    ];
    return { terms: merged(terms), lower: cut.least, upper: Infinity };
  });
}

export function wholeCargoCuts(network: Network, master: RouteMaster, values: Float64Array): Row[] {
  return network.ports.flatMap((_, port) => portCuts(network, master, values, port));
}
