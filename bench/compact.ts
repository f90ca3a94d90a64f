/** Our versions of the tables in Delgado's thesis: 3.3, on formulations, and 4.3 to 4.5, on the rolling horizon. */
import { readInstance } from "../src/cli/files.ts";
import { InputError } from "../src/core.ts";
import { loadLpSolver, type LpSolver } from "../src/lp/highs.ts";
import type { StockSchedule } from "../src/model/plan.ts";
import type { StockInstance } from "../src/model/stock.ts";
import { searchTree } from "../src/solve/engine/tree.ts";
import { CARGOES, TIMES } from "../src/solve/formulation.ts";
import { HEURISTICS } from "../src/solve/options.ts";
import { Board } from "../src/solve/run/board.ts";
import { solve } from "../src/solve/solve.ts";
import { rootBound } from "../src/solve/stock/compact/root-bound.ts";
import { callLimits } from "../src/solve/stock/needs.ts";
import { stockDecomposition } from "../src/solve/stock/price/decomposition.ts";
import { problemOf } from "../src/solve/stock/problem.ts";
import type { Case } from "./cases.ts";
import { type BenchOptions, isProof, mean, percentAbove } from "./compare.ts";
import type { Runner } from "./runners.ts";
import { figure, printHeader, printRow } from "./table.ts";

/** The thesis's columns N, TT, C and TT+C. Its cuts include the bounds on visits. */
const COLUMNS = ["no-tightening,no-visit-bounds,no-cuts", "no-visit-bounds,no-cuts", "no-tightening", ""];

interface Solved extends Case {
  instance: StockInstance;
  guide: StockSchedule;
  cost: number;
}

/** The stock cases with neither a tree nor delays. */
function plainCases(cases: readonly Case[], horizon: number | undefined): (Case & { instance: StockInstance })[] {
  return cases.flatMap((one) => {
    const instance = readInstance(one.path, horizon);
    return instance.kind === "mirplib" || instance.kind === "cargo" || instance.demandTree || instance.delays
      ? []
      : [{ ...one, instance }];
  });
}

function timed<Result>(work: () => Result): [Result, seconds: number] {
  const began = performance.now();
  return [work(), (performance.now() - began) / 1000];
}

/** The bound of branch-and-price's first node, under the same limits on calls as the compact models. */
function pricedRoot(lp: LpSolver, { instance, guide }: Solved): number {
  const problem = problemOf(instance);
  const board = new Board(instance);
  board.offer(guide);
  const decomposition = stockDecomposition(problem, { limits: callLimits(problem, board, 1) }, "ships", lp, () => {});
  let bound: number | undefined;
  const tree = searchTree(
    decomposition,
    { lp, board: new Board(instance) },
    { onBound() {}, onNode: ({ result }) => (bound ??= result.bound) },
  );
  while (bound === undefined && !tree.next().done);
  tree.return(false);
  decomposition.dispose();
  return bound ?? NaN;
}

/** Mean gaps at the root, and then the time to a proof with no first plan. */
export async function compareFormulations(
  cases: readonly Case[],
  runner: Runner,
  options: BenchOptions,
  horizon?: number,
): Promise<void> {
  const lp = await loadLpSolver();
  const solved: Solved[] = [];
  for (const one of plainCases(cases, horizon)) {
    const plan = await solve(one.instance, { method: "search", iterations: 100 });
    if (plan.cost !== undefined)
      solved.push({ ...one, guide: plan as StockSchedule, cost: Math.min(plan.cost, one.reference ?? Infinity) });
  }
  const gapOf = (bound: number, { cost }: Solved): number => -percentAbove(bound, cost)!;
  const proofs = async (settings: BenchOptions): Promise<string[]> => {
    const trials = [];
    for (const { path } of solved)
      trials.push(await runner.run({ path, horizon, options: { ...options, ...settings, workers: 1 } }));
    return [
      `${trials.filter(isProof).length} of ${trials.length}`,
      figure(mean(trials.map(({ plan }) => plan.seconds)), 1),
    ];
  };
  printHeader(["Model", "N, %", "TT, %", "C, %", "TT+C, %", "Cuts", "Variables", "Root, s", "Proved", "Solve, s"]);
  for (const model of TIMES.flatMap((time) => CARGOES.map((cargo) => `${time},${cargo}`)))
    try {
      const columns = COLUMNS.map((words) =>
        solved.map(({ instance, guide }) => timed(() => rootBound(lp, instance, `${model},${words}`, guide))),
      );
      const full = columns.at(-1)!;
      printRow([
        model + (full.some(([{ restricted }]) => restricted) ? " *" : ""),
        ...columns.map((roots) => figure(mean(roots.map(([{ bound }], i) => gapOf(bound, solved[i]))), 1)),
        figure(mean(full.map(([{ cuts }]) => cuts))),
        figure(mean(full.map(([{ variables }]) => variables))),
        figure(mean(full.map(([, seconds]) => seconds)), 2),
        ...(await proofs({ method: "arc-flow", formulation: `${model},no-first-plan` })),
      ]);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      printRow([model, `refused: ${error.problems[0].cause}`]);
    }
  const roots = solved.map((one) => timed(() => gapOf(pricedRoot(lp, one), one)));
  const [gap, seconds] = [0, 1].map((part) => mean(roots.map((root) => root[part])));
  printRow([
    "branch-and-price",
    "",
    "",
    "",
    figure(gap, 1),
    "",
    "",
    figure(seconds, 2),
    ...(await proofs({ method: "branch-and-price" })),
  ]);
  console.log(`\nMeans of ${solved.length} cases. N: as first stated. TT: tightened. C: with visit bounds and cuts.`);
  console.log("* The root bounds hold under a limit on calls that the solver chose.");
}

/**
 * Plain rolling horizon beside LB1 to LB3, with the pump and without, and with no stand-in from search.
 * `options.heuristic` may list some, joined by commas.
 */
export async function compareHeuristics(
  cases: readonly Case[],
  runner: Runner,
  options: BenchOptions,
  horizon?: number,
): Promise<void> {
  const named = options.heuristic?.split(",") as typeof HEURISTICS | undefined;
  printHeader(["Case", "Heuristic", "First plan, s", "Time, s", "Nodes", "Dead ends", "Cost", "Over ref., %"], 2);
  for (const { name, path, reference } of plainCases(cases, horizon))
    for (const heuristic of named ?? HEURISTICS) {
      const settings: BenchOptions = {
        ...options,
        method: "rolling-horizon",
        formulation: "no-first-plan",
        heuristic,
        workers: 1,
      };
      const { cost, seconds, stats } = (await runner.run({ path, horizon, options: settings })).plan;
      const { firstPlanSeconds, nodes, deadEnds = 0 } = stats as Record<string, number | undefined>;
      printRow([
        name,
        heuristic,
        figure(firstPlanSeconds, 1),
        figure(seconds, 1),
        figure(nodes),
        figure(deadEnds),
        figure(cost),
        figure(percentAbove(cost, reference), 1),
      ]);
    }
}
