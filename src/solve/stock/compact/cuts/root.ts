/** Separates cuts at the root, since HiGHS takes none of ours once it branches. */
import { merged, type Row, scaled, valueOf } from "../../../../lp/model.ts";
import type { CutFamily } from "../../../formulation.ts";
import type { Context, Steps } from "../../../task.ts";
import type { ArcFlowModel } from "../model.ts";
import { cliqueCuts } from "./clique.ts";
import type { Separator } from "./demands.ts";
import { lotSizingCuts, roundingCuts } from "./lot-sizing.ts";
import { strongCuts } from "./strong.ts";
import { visitCuts } from "./visits.ts";

export const SEPARATORS: Record<CutFamily, (compact: ArcFlowModel) => Separator> = {
  "lot-sizing": lotSizingCuts,
  mir: roundingCuts,
  visits: visitCuts,
  strong: strongCuts,
  clique: cliqueCuts,
};

const MOST_ROUNDS = 40;
const CUTS_PER_FAMILY = 25;

/** Separation ends when three rounds raise the bound by less than this share of it. */
const STALLED = 2e-3;

export interface Root {
  /** The linear relaxation's optimum before the cuts and after. `Infinity` if it has no solution. */
  plain: number;
  bound: number;
  /** How many cuts were kept. */
  cuts: number;
}

/** The most broken of the rows, each scaled so that its largest coefficient is 1. */
function mostBroken(rows: Iterable<Row>, values: Float64Array): Row[] {
  const broken = new Map<string, { row: Row; depth: number }>();
  for (const { terms: raw, lower } of rows) {
    const terms = merged(raw);
    const scale = terms.reduce((most, [, weight]) => Math.max(most, Math.abs(weight)), Math.abs(lower) / 100 || 1e-9);
    const miss = (lower - valueOf(terms, values)) / scale;
    if (miss < 0.01) continue;
    const row = { terms: scaled(terms, 1 / scale), lower: lower / scale, upper: Infinity };
    const signature = row.terms.reduce((sum, [variable, weight]) => sum + Math.sqrt(variable + 2) * weight, row.lower);
    broken.set(signature.toFixed(6), { row, depth: miss / terms.length ** 0.25 });
  }
  return [...broken.values()]
    .sort((a, b) => b.depth - a.depth)
    .slice(0, CUTS_PER_FAMILY)
    .map(({ row }) => row);
}

/** Adds to the model those cuts that bind at the end. `onBound` hears the relaxation's optimum after each round. */
export function* addRootCuts(
  compact: ArcFlowModel,
  { lp: solver }: Pick<Context, "lp">,
  families: readonly CutFamily[],
  { rounds = MOST_ROUNDS, onBound }: { rounds?: number; onBound?: (bound: number) => void } = {},
): Steps<Root> {
  const separators = families.map((family) => SEPARATORS[family](compact));
  const lp = solver.open(compact.model);
  lp.useDevex();
  const bounds: number[] = [];
  const cuts: Row[] = [];
  let binding = cuts;
  try {
    for (;;) {
      const status = yield* lp.solveInSteps();
      if (status === "stopped") break;
      const { objective, values, duals } = status === "optimal" ? lp.solution() : { objective: Infinity };
      bounds.push(objective);
      onBound?.(objective);
      binding = cuts.filter((_, n) => !duals || Math.abs(duals[compact.model.rows.length + n]) > 1e-9);
      if (!values || bounds.length > rounds || objective - bounds.at(-4)! < STALLED * Math.abs(objective)) break;
      const found: Row[] = [];
      for (const separate of separators) {
        found.push(...mostBroken(separate(values), values));
        yield;
      }
      if (found.length === 0) break;
      lp.addRows(found);
      cuts.push(...found);
    }
  } finally {
    lp.dispose();
  }
  compact.model.rows.push(...binding);
  return { plain: bounds[0] ?? -Infinity, bound: bounds.at(-1) ?? -Infinity, cuts: binding.length };
}
