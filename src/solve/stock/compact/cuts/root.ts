/** Separates cuts at the root, since HiGHS takes none of ours once it branches. */
import { LazyLp } from "../../../../lp/lazy.ts";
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

export interface RootOptions {
  /** Whether to separate once more, after so many rounds. */
  goOn?: (rounds: number) => boolean;
  /** Hears the relaxation's optimum after each round. */
  onBound?: (bound: number) => void;
}

/** Cuts the relaxation, and adds to the model those cuts that bind at the end. */
export function* cutRoot(
  compact: ArcFlowModel,
  relaxation: LazyLp,
  families: readonly CutFamily[],
  options: RootOptions = {},
): Steps<Root> {
  const { goOn = (rounds) => rounds < MOST_ROUNDS, onBound } = options;
  const separators = families.map((family) => SEPARATORS[family](compact));
  const bounds: number[] = [];
  const cuts: Row[] = [];
  for (let status; (status = yield* relaxation.solve()) !== "stopped";) {
    const bound = status === "optimal" ? relaxation.objective : Infinity;
    bounds.push(bound);
    onBound?.(bound);
    if (bound === Infinity || !goOn(bounds.length - 1) || bound - bounds.at(-4)! < STALLED * Math.abs(bound)) break;
    const found: Row[] = [];
    for (const separate of separators) {
      found.push(...mostBroken(separate(relaxation.values), relaxation.values));
      yield;
    }
    if (found.length === 0) break;
    relaxation.add(found);
    cuts.push(...found);
  }
  const binding = bounds.length > 0 && bounds.at(-1)! < Infinity ? relaxation.binding() : cuts;
  compact.model.rows.push(...binding);
  return { plain: bounds[0] ?? -Infinity, bound: bounds.at(-1) ?? -Infinity, cuts: binding.length };
}

/** `cutRoot`, for a caller that has no other use for the relaxation. */
export function* addRootCuts(
  compact: ArcFlowModel,
  { lp }: Pick<Context, "lp">,
  families: readonly CutFamily[],
  options?: RootOptions,
): Steps<Root> {
  const relaxation = new LazyLp(lp, compact.model);
  relaxation.lp.useDevex();
  try {
    return yield* cutRoot(compact, relaxation, families, options);
  } finally {
    relaxation.lp.dispose();
  }
}
