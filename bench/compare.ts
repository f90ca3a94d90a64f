import { readInstance } from "../src/cli/files.ts";
import { hasCalls } from "../src/model/plan.ts";
import { checkPlan, InputError, type Instance, type SolveOptions } from "../src/core.ts";
import { settingsOf } from "../src/solve/options.ts";
import { refuseUnsupported } from "../src/solve/refusals.ts";
import type { Case } from "./cases.ts";
import type { Runner } from "./runners.ts";
import { figure, printHeader, printRow } from "./table.ts";
import type { Trial, TrialOptions } from "./trial.ts";

export type BenchOptions = TrialOptions & Pick<SolveOptions, "decomposition" | "formulation" | "heuristic">;

/** The arc-load flow model on numbered calls, with its visit bounds, handed whole to HiGHS. */
const BASELINE: BenchOptions = { method: "arc-flow", formulation: "baseline", workers: 1 };

export interface Comparison {
  horizon?: number;
  options: BenchOptions;
  baseline: boolean;
  /** Also report the gap to the reference after this many seconds. */
  at?: number;
}

export const percentAbove = (value: number | undefined, base: number | undefined): number | undefined =>
  value === undefined || base === undefined ? undefined : (100 * (value - base)) / Math.abs(base);

export const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

export const isProof = ({ plan }: Trial): boolean => plan.status === "optimal" || plan.status === "infeasible";

function cellsOf(trial: Trial, reference: number | undefined, at: number | undefined): string[] {
  const { plan, history, megabytes } = trial;
  const early =
    at === undefined
      ? []
      : [figure(percentAbove(history.findLast(({ seconds }) => seconds <= at)?.cost, reference), 2)];
  return [
    figure(plan.stats.firstPlanSeconds as number | undefined, 2),
    plan.status === "infeasible" ? "infeasible" : figure(plan.cost),
    ...early,
    figure(percentAbove(plan.cost, reference), 2),
    figure(plan.bound),
    figure(-percentAbove(plan.bound, plan.cost)!, 1),
    isProof(trial) ? figure(plan.seconds, 2) : "–",
    figure(megabytes),
  ];
}

/** Runs each case with our method and then with the baseline, and checks every plan. */
export async function compare(
  cases: readonly Case[],
  runner: Runner,
  { horizon, options, baseline, at }: Comparison,
): Promise<void> {
  const early = at === undefined ? [] : [`Over ref. at ${at} s, %`];
  printHeader(
    ["Case", "Method", "First plan, s", "Cost", ...early, "Over ref., %", "Bound", "Gap, %", "Proof, s", "Peak, MB"],
    2,
  );
  const gaps: number[] = [];
  const speedups: number[] = [];
  let overrun = 0;
  for (const { name, path, reference } of cases) {
    const attempt = async (settings: BenchOptions, label: string): Promise<Trial | undefined> => {
      let instance: Instance;
      try {
        instance = readInstance(path, horizon);
        refuseUnsupported(instance, settingsOf(settings, 1));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        printRow([name, label, `refused: ${error.problems[0].cause}`]);
        return undefined;
      }
      const trial = await runner.run({ path, horizon, options: settings });
      const [broken] = hasCalls(trial.plan) ? checkPlan(instance, trial.plan).violations : [];
      if (broken) throw new Error(`${name}: ${broken.message}`);
      printRow([name, label, ...cellsOf(trial, reference, at)]);
      return trial;
    };
    const ours = await attempt(options, options.method!);
    if (!ours) continue;
    overrun = Math.max(overrun, ours.plan.seconds - options.timeLimit!);
    if (reference !== undefined) gaps.push(percentAbove(ours.plan.cost, reference) ?? Infinity);
    const theirs = baseline ? await attempt({ ...options, ...BASELINE }, "baseline") : undefined;
    if (theirs && isProof(ours) && hasCalls(ours.plan)) speedups.push(theirs.plan.seconds / ours.plan.seconds);
  }
  console.log();
  if (gaps.length > 0) console.log(`Mean over the reference: ${figure(mean(gaps), 2)}% in ${gaps.length} cases.`);
  if (speedups.length > 0)
    console.log(
      `Proved ${figure(Math.exp(mean(speedups.map(Math.log))), 1)} times as fast as the baseline: the geometric mean of ` +
        `${speedups.length} cases, in which a baseline with no proof counts as the time that it took.`,
    );
  console.log(`Longest overrun of the time limit: ${figure(overrun, 2)} s.`);
}
