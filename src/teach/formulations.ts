import { rootBound } from "../solve/stock/compact/root-bound.ts";
import { type Classroom, solveRoot, withDecomposition } from "./classroom.ts";
import type { FormulationsTrace, Relaxation } from "./events.ts";

const MOST_ROUNDS = 400;

/** As the `formulation` option names them. */
const COMPACT: [Relaxation["model"], string][] = [
  ["plain", "arc-load,no-cuts,no-tightening,no-visit-bounds"],
  ["arc-load", "arc-load,no-cuts"],
  ["arc-load-flow", "arc-load-flow,no-cuts"],
  ["cuts", "arc-load-flow"],
];

/** Every model has the same numbered calls, so that all are relaxations of one problem. */
export function traceFormulations(room: Classroom): FormulationsTrace {
  const { lp, problem, guide } = room;
  const compact = COMPACT.map(([model, words]): Relaxation => {
    const { bound, variables, rows, cuts } = rootBound(lp, problem.instance, `calls,${words}`, guide);
    return { model, bound, variables, rows, added: cuts };
  });
  const priced = withDecomposition(room, "ships", (decomposition): Relaxation => {
    let added = 0;
    const onRound = (columns: readonly unknown[]): void => void (added += columns.length);
    const { bound, finished } = solveRoot(lp, decomposition, { mostRounds: MOST_ROUNDS, onRound });
    const { model, blocks } = decomposition;
    const rows = model.rows.length + blocks.length;
    return { model: "columns", bound, variables: model.cost.length, rows, added, unfinished: !finished };
  });
  return { ...room.setting, relaxations: [...compact, priced] };
}
