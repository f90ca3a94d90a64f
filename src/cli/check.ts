import { replayPlan } from "../check/check.ts";
import { hasCalls } from "../model/plan.ts";
import { readSolution } from "../io/solution.ts";
import { misstatesCost } from "../revise/recheck.ts";
import { planOfSolution } from "../solve/stock/compact/exchange.ts";
import { readArguments } from "./arguments.ts";
import { stockOnly } from "./convert.ts";
import { jsonText, readFile, readWithPlan } from "./files.ts";
import { prepareOutput, vouchedFor } from "./output.ts";
import { costLines, money } from "./report.ts";

export async function check(words: string[]): Promise<number> {
  const { files, json, text, number } = readArguments(words, ["FILE", "PLAN"], ["horizon", "out", "json"]);
  const [instancePath, planPath] = files;
  const solution = /\.sol$/i.test(planPath) ? readFile(planPath, readSolution) : undefined;
  const opened = readWithPlan(instancePath, solution ? undefined : planPath, number("horizon"));
  const { instance } = opened;
  const save = prepareOutput(text("out"), instance, [instancePath]);
  const plan = solution ? await planOfSolution(stockOnly(instance, planPath), solution) : opened.plan!;

  const replay = replayPlan(instance, plan);
  const { cost, violations } = replay;
  if (!hasCalls(plan)) console.error(`Note: the file holds no plan. Its status is "${plan.status}".`);
  else if (misstatesCost(plan, replay))
    console.error(`Note: the plan states a cost of ${money(plan.cost!)}, but costs ${money(cost)}.`);
  if (json) process.stdout.write(jsonText({ cost: Number(cost.toFixed(6)), violations }));
  else {
    const count = violations.length;
    const outcome =
      count === 0 ? "The plan keeps every rule." : `The plan has ${count} violation${count === 1 ? "" : "s"}.`;
    console.log(
      [...violations.map(({ type, message }) => `${type}: ${message}`), ...costLines(replay), outcome].join("\n"),
    );
  }
  save(vouchedFor(plan, replay, number("horizon")));
  return hasCalls(plan) && violations.length === 0 ? 0 : 1;
}
