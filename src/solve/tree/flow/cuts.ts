/** How often ships must be in a group of ports, or enter it, over a run of stages. */
import { type Row, sumOf, type Terms } from "../../../lp/model.ts";
import { lotCuts, roundings, runsOf } from "./rounding.ts";
import type { Stage } from "../stages.ts";
import type { TreeFlow } from "./model.ts";

function* groupCuts(
  flow: TreeFlow,
  run: readonly Stage[],
  group: ReadonlySet<number>,
  inbound: number[][],
  values: Float64Array,
): Generator<Row> {
  const { problem, carriers } = flow;
  const before = flow.before(run[0]);
  const { parent } = run[0];
  const { least, most } = run.at(-1)!;
  const floorOf = (tank: number): number => parent?.least[tank] ?? 0;
  const valueOf = (variables: readonly number[]): number => variables.reduce((sum, v) => sum + values[v], 0);
  const tanks = [...group].flatMap((port) => problem.ports[port].tanks);
  const fleet = carriers.map((carrier, c) => {
    const voyages = run.map(({ index }) => flow.stages[index].voyages[c]);
    const starts = [...group].flatMap((port) => before.voyages[c].ends.get(port) ?? []);
    const entries = voyages.flatMap(({ legs }) => inbound[c].map((l) => legs[l]));
    const presence = [...entries, ...starts.map(({ there }) => there)];
    return { carrier, voyages, starts, entries, presence, present: valueOf(presence) };
  });

  // A ship does nothing for a tank unless it is in the group at some time.
  for (const { index } of tanks) {
    const need = least[index] - floorOf(index);
    if (!(need > 1e-6)) continue;
    const terms = fleet.flatMap(({ voyages, presence, present }): Terms => {
      const quantities = voyages.flatMap(({ lots }) => lots.get(index)?.quantity ?? []);
      return valueOf(quantities) < need * present ? sumOf(quantities, 1 / need) : sumOf(presence);
    });
    yield { terms: [...terms, [before.moved[index], 1 / need]], lower: least[index] / need, upper: Infinity };
  }
  if (run.length === 1)
    for (const { voyages, presence, present } of fleet)
      for (const port of present < 1 ? group : []) {
        const calls = voyages[0].calls.get(port);
        const limit = flow.model.upper[flow.stages[run[0].index].calls[port]];
        if (calls !== undefined && limit > 0 && limit < Infinity)
          yield { terms: [...sumOf(presence, limit), [calls, -1]], lower: 0, upper: Infinity };
      }

  // What the group lacks must be aboard the ships that are there, or be carried in.
  for (let product = 0; product < problem.products; product++) {
    const own = tanks.filter((tank) => tank.product === product);
    const lack = own.reduce(
      (sum, { index, supply }) => sum + (supply ? floorOf(index) - most[index] : least[index] - floorOf(index)),
      0,
    );
    if (!(lack > 1e-6)) continue;
    const surplus = own.flatMap(({ index, supply }) =>
      supply ? [] : [[before.moved[index], floorOf(index)] as const],
    );
    const cargo = fleet.flatMap(({ starts }) => starts.map((start) => start.cargo[product]));
    const entering = fleet.flatMap(({ carrier, entries }) => sumOf(entries, carrier.carries[product]));
    if (!parent) yield* roundings(entering, [], lack - cargo.reduce((sum, v) => sum + flow.model.upper[v], 0));
    else {
      yield* roundings(entering, [...surplus, ...sumOf(cargo, 0)], lack);
      yield* roundings(
        fleet.flatMap(({ carrier, presence }) => sumOf(presence, carrier.carries[product])),
        surplus,
        lack,
      );
    }
  }
}

/** All the cuts that are worth testing against the values. */
export function* flowCuts(
  flow: TreeFlow,
  groups: readonly ReadonlySet<number>[],
  values: Float64Array,
): Generator<Row> {
  const { problem, carriers } = flow;
  yield* lotCuts(flow);
  const runs = runsOf(problem);
  for (const group of groups) {
    const inbound = carriers.map(({ legs }) =>
      legs.flatMap(({ from, to }, l) => (!group.has(from) && group.has(to) ? [l] : [])),
    );
    for (const run of runs) yield* groupCuts(flow, run, group, inbound, values);
  }
}
