/** Rounding cuts on how often a tank, or all the sources of a product, must be served over a run of stages. */
import { merged, type Row, type Terms } from "../../../lp/model.ts";
import { roundingOf } from "../../stock/flow/cuts.ts";
import type { TankData } from "../../stock/problem.ts";
import type { Stage, TreeProblem } from "../stages.ts";
import type { TreeFlow } from "./model.ts";

/** Mixed-integer roundings of Σ `whole` + Σ `surplus` ≥ `least`. A surplus is a variable's excess over a floor. */
export function* roundings(
  whole: Terms,
  surplus: readonly (readonly [variable: number, floor: number])[],
  least: number,
): Generator<Row> {
  if (!(least > 1e-6 && least < Infinity)) return;
  for (const unit of new Set([least, ...whole.map(([, size]) => Math.min(size, least))])) {
    if (unit < 1e-3 * least) continue;
    const rounding = roundingOf(least, unit);
    const terms: Terms = [
      ...whole.map(([variable, size]) => [variable, Math.min(rounding.lower, rounding.whole(size))] as const),
      ...surplus.map(([variable]) => [variable, rounding.continuous(1)] as const),
    ];
    const floors = surplus.reduce((sum, [, floor]) => sum + floor, 0);
    yield { terms: merged(terms), lower: rounding.lower + rounding.continuous(floors), upper: Infinity };
  }
}

/** Runs of stages along a branch: each from the root, and all of up to three. */
export function runsOf({ stages }: TreeProblem): Stage[][] {
  return stages.flatMap(({ path }) => path.flatMap((_, i) => (i === 0 || path.length - i <= 3 ? [path.slice(i)] : [])));
}

export function* lotCuts({ problem, stages }: TreeFlow): Generator<Row> {
  const { tanks, ships, products } = problem;
  for (const run of runsOf(problem)) {
    const { parent } = run[0];
    const { least } = run.at(-1)!;
    const lotsOf = (tank: TankData): Terms =>
      run
        .flatMap(({ index }) => stages[index].voyages.flatMap(({ lots }) => lots.get(tank.index) ?? []))
        .map(({ count, largest }) => [count, largest]);
    for (const tank of tanks) {
      const { index } = tank;
      yield* roundings(lotsOf(tank), [], least[index] - (parent?.most[index] ?? 0));
      const floor = parent?.least[index] ?? 0;
      if (parent) yield* roundings(lotsOf(tank), [[stages[parent.index].moved[index], floor]], least[index] - floor);
    }
    // What the demand tanks take beyond the cargo that is aboard on day 0 must be loaded.
    for (let product = 0; product < products; product++) {
      const own = tanks.filter((tank) => tank.product === product);
      const sources = own.filter(({ supply }) => supply);
      const aboard = ships
        .flatMap(({ holds }) => holds)
        .reduce((sum, h) => sum + (h.product === product ? h.quantity : 0), 0);
      const neededBy = (limits: readonly number[]): number =>
        own.reduce((sum, t) => sum + (t.supply ? 0 : limits[t.index]), -aboard);
      const floor = parent ? Math.max(0, neededBy(parent.least)) : 0;
      const loaded = parent
        ? sources.map((tank, i) => [stages[parent.index].moved[tank.index], i === 0 ? floor : 0] as const)
        : [];
      yield* roundings(sources.flatMap(lotsOf), loaded, neededBy(least) - floor);
    }
  }
}

/** The cuts that the values break the most. */
export function mostBroken(cuts: Iterable<Row>, values: Float64Array, count: number): Row[] {
  const broken: { cut: Row; miss: number }[] = [];
  for (const cut of cuts) {
    const miss = cut.terms.reduce((left, [variable, weight]) => left - weight * values[variable], cut.lower);
    if (miss > 0.01) broken.push({ cut, miss: miss / Math.sqrt(cut.terms.length) });
  }
  return broken
    .sort((a, b) => b.miss - a.miss)
    .slice(0, count)
    .map(({ cut }) => cut);
}
