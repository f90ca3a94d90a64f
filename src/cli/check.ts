import { replayPlan } from "../check/check.ts";
import { hasCalls } from "../model/plan.ts";
import { parsePlan, planHorizon } from "../io/read.ts";
import { readSolution } from "../io/solution.ts";
import { planOfSolution } from "../solve/stock/compact/exchange.ts";
import { readArguments } from "./arguments.ts";
import { stockOnly } from "./convert.ts";
import { jsonText, prepareOutput, readFile, readInstance, withFile } from "./files.ts";
import { costLine, money } from "./report.ts";

export async function check(words: string[]): Promise<number> {
  const { files, json, text, number } = readArguments(words, ["FILE", "PLAN"], ["horizon", "out", "json"]);
  const [instancePath, planPath] = files;
  const solution = /\.sol$/i.test(planPath) ? readFile(planPath, readSolution) : undefined;
  const content = solution ? undefined : readFile(planPath, (bytes) => ({ bytes, horizon: planHorizon(bytes) }));
  const instance = readInstance(instancePath, number("horizon") ?? content?.horizon);
  const save = prepareOutput(text("out"), instancePath);
  const plan = solution
    ? await planOfSolution(stockOnly(instance, planPath), solution)
    : withFile(planPath, () => parsePlan(content!.bytes, instance));

  const replay = replayPlan(instance, plan);
  const { cost, violations } = replay;
  if (!hasCalls(plan)) console.error(`Note: the file holds no plan. Its status is "${plan.status}".`);
  else if (plan.cost !== undefined && Math.abs(plan.cost - cost) > 0.01 + 1e-6 * Math.abs(cost))
    console.error(`Note: the plan states a cost of ${money(plan.cost)}, but costs ${money(cost)}.`);
  if (json) process.stdout.write(jsonText({ cost: Number(cost.toFixed(6)), violations }));
  else {
    const count = violations.length;
    const outcome =
      count === 0 ? "The plan keeps every rule." : `The plan has ${count} violation${count === 1 ? "" : "s"}.`;
    console.log(
      [...violations.map(({ type, message }) => `${type}: ${message}`), costLine(replay), outcome].join("\n"),
    );
  }
  save(jsonText(plan));
  return hasCalls(plan) && violations.length === 0 ? 0 : 1;
}
