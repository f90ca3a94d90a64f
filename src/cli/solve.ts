import {
  checkPlan,
  type Plan,
  type Progress,
  solve as solveInstance,
  SolveError,
  type SolveOptions,
} from "../node/core.ts";
import { replayPlan } from "../check/check.ts";
import { whyNoPlan } from "../explain/why.ts";
import { readArguments } from "./arguments.ts";
import { hasCalls } from "../model/plan.ts";
import { jsonText, readWithPlan } from "./files.ts";
import { prepareOutput } from "./output.ts";
import { callTable, costLines, explanation, money, verdict } from "./report.ts";

const FLAGS = [
  "method",
  "time-limit",
  "workers",
  "seed",
  "iterations",
  "decomposition",
  "formulation",
  "heuristic",
  "utilisations",
  "start",
  "horizon",
  "out",
  "json",
] as const;

const MOST_SECONDS_TO_EXPLAIN = 20;

/** Prints a line when the cost or the bound has moved, at most once a second after the first plan. */
function progressPrinter(): (progress: Progress) => void {
  let last = { figures: "", seconds: -Infinity };
  return ({ seconds, cost, bound, gap }) => {
    const figures = [
      cost === undefined ? "" : `  cost ${money(cost)}`,
      bound === undefined ? "" : `  bound ${money(bound)}`,
      gap === undefined ? "" : `  gap ${(100 * gap).toFixed(2)}%`,
    ].join("");
    if (figures === last.figures || seconds < last.seconds + 1) return;
    console.error(`${seconds.toFixed(1).padStart(6)} s${figures}`);
    last = { figures, seconds };
  };
}

export async function solve(words: string[]): Promise<number> {
  const { files, json, text, number, numbers } = readArguments(words, ["FILE"], FLAGS);
  const { instance, plan: start } = readWithPlan(files[0], text("start"), number("horizon"));
  const save = prepareOutput(text("out"), instance, files);
  // The first Ctrl-C keeps the best plan so far.
  const interrupted = new AbortController();
  process.once("SIGINT", () => interrupted.abort());
  const plan = await solveInstance(instance, {
    method: text("method") as SolveOptions["method"],
    decomposition: text("decomposition") as SolveOptions["decomposition"],
    formulation: text("formulation"),
    heuristic: text("heuristic") as SolveOptions["heuristic"],
    timeLimit: number("time-limit"),
    workers: number("workers"),
    seed: number("seed"),
    iterations: number("iterations"),
    utilisations: numbers("utilisations"),
    start,
    signal: interrupted.signal,
    onProgress: progressPrinter(),
  }).catch((error: unknown): Plan => {
    if (!(error instanceof SolveError && hasCalls(error.plan))) throw error;
    console.error(`ullage: ${error.message} The best plan until then is kept.`);
    return error.plan;
  });

  if (json) process.stdout.write(jsonText(plan));
  else if (!hasCalls(plan)) console.log(verdict(plan));
  else {
    const replay = checkPlan(instance, plan);
    console.log([...callTable(replay), "", ...costLines(replay, plan), verdict(plan)].join("\n"));
  }
  save(plan);
  if (!hasCalls(plan)) {
    const timeLimit = Math.min(number("time-limit") ?? Infinity, MOST_SECONDS_TO_EXPLAIN);
    const causes = await whyNoPlan(instance, {
      plan,
      timeLimit,
      iterations: number("iterations"),
      signal: interrupted.signal,
    });
    const nearest = plan.nearest && replayPlan(instance, plan.nearest);
    for (const line of explanation(causes, nearest)) (json ? console.error : console.log)(line);
  }
  return hasCalls(plan) ? 0 : 1;
}
