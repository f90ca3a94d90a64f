/** How often ships must enter a group of ports, rounded up. */
import { merged, type Row, type Terms } from "../../../lp/model.ts";
import type { Problem, ShipData, TankData } from "../problem.ts";
import { sizesFor } from "./carriers.ts";
import type { FlowModel } from "./model.ts";

const CUTS_PER_ROUND = 30;

/** Every group of a few ports. Of many, each port with its nearest neighbours, and the rest. */
export function groupsOfPorts({ ports, ships }: Problem): Set<number>[] {
  const active = ports.filter(({ tanks }) => tanks.length > 0).map(({ index }) => index);
  if (active.length <= 8 || ships.length === 0)
    return Array.from(
      { length: 2 ** Math.min(8, active.length) - 1 },
      (_, n) => new Set(active.filter((_, i) => i < 8 && ((n + 1) >> i) & 1)),
    );
  const { days } = ships[0];
  return active.flatMap((centre) => {
    const near = active.toSorted((a, b) => days[centre][a] - days[centre][b] || 0);
    return [1, 2, 3, 4, 5, 7].flatMap((size) => [
      new Set(near.slice(0, size)),
      ...(active.length <= 20 ? [new Set(near.slice(size))] : []),
    ]);
  });
}

/**
 * Mixed-integer rounding of a sum of at least `least`, with no negative term, after dividing by `unit`. It gives the new
 * least, and the new weight of a whole and of a continuous variable.
 */
export function roundingOf(least: number, unit: number) {
  // A remainder that is tiny would give huge coefficients, so it is dropped.
  const lower = Math.ceil(least / unit - 0.01);
  const share = Math.min(1, least / unit - lower + 1);
  return {
    lower,
    whole: (weight: number): number => Math.floor(weight / unit) + Math.min(1, ((weight / unit) % 1) / share),
    continuous: (weight: number): number => weight / unit / share,
  };
}

function rounded(whole: Terms, continuous: Terms, least: number, unit: number): Row {
  const rounding = roundingOf(least, unit);
  const terms = [
    ...whole.map(([variable, weight]) => [variable, rounding.whole(weight)] as const),
    ...continuous.map(([variable, weight]) => [variable, rounding.continuous(weight)] as const),
  ];
  return { terms: merged(terms), lower: rounding.lower, upper: Infinity };
}

function* cutsFor({ problem, fleet }: FlowModel, group: ReadonlySet<number>): Generator<Row> {
  const tanks = [...group].flatMap((port) => problem.ports[port].tanks);
  const inside = problem.ships.filter(({ startPort }) => group.has(startPort));
  const inbound = fleet.map(({ carrier }) =>
    carrier.legs.flatMap(({ from, to }, l) => (!group.has(from) && group.has(to) ? [l] : [])),
  );

  // What the group lacks must be carried in, and what it cannot hold must go into ships that come or are there.
  for (let product = 0; product < problem.products; product++) {
    const total = (supply: boolean, limit: "least" | "most"): number =>
      tanks.reduce((sum, tank) => sum + (tank.product === product && tank.supply === supply ? tank[limit] : 0), 0);
    const aboard = (ship: ShipData): number =>
      ship.holds.reduce((sum, hold) => sum + (hold.product === product ? hold.quantity : 0), 0);
    const lack = total(false, "least") - total(true, "most") - inside.reduce((sum, ship) => sum + aboard(ship), 0);
    const glut =
      total(true, "least") -
      total(false, "most") -
      inside.reduce((sum, ship) => sum + ship.carries[product] - aboard(ship), 0);
    const least = Math.max(lack, glut);
    if (!(least > 1e-6)) continue;
    // Whole ships bring it, and so do whole compartments.
    for (const byCompartment of lack > glut && fleet.some(({ carrier }) => carrier.stowed) ? [false, true] : [false]) {
      const carried = fleet.flatMap(({ carrier: { stowed, ships, carries }, legs, filling }, c): Terms =>
        inbound[c].map((l) =>
          byCompartment && stowed
            ? [filling[l][product], sizesFor(ships[0].holds, product)[0] ?? 0]
            : [legs[l], carries[product]],
        ),
      );
      for (const unit of new Set(carried.map(([, size]) => size)))
        if (unit > 0) yield rounded(carried, [], least, unit);
    }
  }

  // While ships are in the group, a tank takes at most its whole range and what it uses in the meantime.
  const stay = fleet.flatMap(({ carrier, legs, dwell }): Terms => [
    ...[...dwell].filter(([port]) => group.has(port)).map(([, days]) => [days, 1] as const),
    // A leg inside the group is sailed by one of the carrier's ships, at worst the slowest.
    ...carrier.legs.flatMap(({ from, to }, l): Terms =>
      group.has(from) && group.has(to)
        ? [[legs[l], Math.min(problem.horizon, Math.max(...carrier.ships.map(({ days }) => days[from][to])))]]
        : [],
    ),
  ]);
  const presence = (tank: TankData): Row | undefined => {
    // Under daily counts, the whole of a stay's first and last days counts as the meantime.
    const room = tank.room + (problem.daily ? 2 * tank.usage.fastest : 0);
    const range = Math.max(0, tank.cover) + room;
    const early = inside.length > 0 ? room + tank.usage.by(Math.max(...inside.map(({ startTime }) => startTime))) : 0;
    if (!(range > 0 && range < Infinity && tank.least > early + 1e-6)) return undefined;
    const rate = tank.usage.fastest;
    return rounded(
      fleet.flatMap(({ legs }, c): Terms => inbound[c].map((l) => [legs[l], range])),
      stay.map(([variable, days]) => [variable, days * rate]),
      tank.least - early,
      range,
    );
  };
  for (const tank of tanks) {
    const cut = presence(tank);
    if (cut) yield cut;
  }
}

export class EntryCuts {
  private readonly pool: Row[];

  constructor(flow: FlowModel, groups: readonly ReadonlySet<number>[]) {
    this.pool = groups.flatMap((group) => [...cutsFor(flow, group)]);
  }

  /** The cuts that the values break the most. */
  brokenBy(values: Float64Array): Row[] {
    return this.pool
      .map((cut) => ({
        cut,
        miss: cut.lower - cut.terms.reduce((sum, [variable, weight]) => sum + weight * values[variable], 0),
      }))
      .filter(({ miss }) => miss > 1e-3)
      .sort((a, b) => b.miss - a.miss)
      .slice(0, CUTS_PER_ROUND)
      .map(({ cut }) => cut);
  }
}
