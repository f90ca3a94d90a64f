import { statSync } from "node:fs";
import { replayPlan } from "../check/check.ts";
import { readJson } from "../io/json.ts";
import { isPlanDocument } from "../io/read.ts";
import { WORK_FORMAT } from "../io/work.ts";
import { InputError } from "../model/input-error.ts";
import type { Instance } from "../model/instance.ts";
import { hasCalls } from "../model/plan.ts";
import type { StockInstance } from "../model/stock.ts";
import { solve } from "../solve/solve.ts";
import { writeModel } from "../solve/stock/compact/exchange.ts";
import { readArguments } from "./arguments.ts";
import { jsonText, readFile, readWork } from "./files.ts";
import { formatOf, prepareFile, prepareOutput, vouchedFor } from "./output.ts";

export function stockOnly(instance: Instance, place: string): StockInstance {
  if (instance.kind !== "mirplib" && instance.kind !== "cargo" && !instance.demandTree && !instance.delays)
    return instance;
  throw new InputError({
    place,
    cause: "the compact model is for stock instances, with neither a demand tree nor delays.",
  });
}

async function writeCompactModel(instance: Instance, target: string, save: (text: string) => void): Promise<void> {
  const stock = stockOnly(instance, target);
  // A quick plan shows how many calls to allow where the instance sets no limit.
  const guide = await solve(stock, { method: "search", iterations: 200 });
  const { text, restricted } = await writeModel(stock, /\.lp$/i.test(target) ? "lp" : "mps", guide);
  save(text);
  if (restricted.length > 0)
    console.error(
      `Note: the model limits the calls at ${restricted.map(([port, calls]) => `${port} to ${calls}`).join(", ")}, ` +
        "so its optimum may not be the instance's. Set maxCalls to choose the limits.",
    );
}

/** `convert fleet.json plan.json`, with OUT forgotten, would put the instance in the plan's place. */
function holdsPlan(path: string): boolean {
  try {
    return statSync(path).isFile() && isPlanDocument(readFile(path, readJson));
  } catch {
    return false;
  }
}

export async function convert(words: string[]): Promise<number> {
  const { files, number } = readArguments(words, ["FILE...", "OUT"], ["horizon"]);
  const [sources, target] = [files.slice(0, -1), files.at(-1)!];
  const [format = "unwritable", horizon] = [formatOf(target), number("horizon")];
  const refusal = (cause: string): InputError => new InputError({ place: target, cause });
  if (format === "unwritable")
    throw refusal("the ending names no format. Use .json, .xlsx, .csv, .mps or .lp, or / for a folder of CSV tables.");
  const { instance, plan: given } = readWork(sources, horizon);
  if (format === "model") {
    await writeCompactModel(instance, target, prepareFile(target, sources));
    return 0;
  }
  if (format === "schedule" && !hasCalls(given))
    throw refusal("a schedule needs a plan. Name its file too, or end OUT with / for a folder of CSV tables.");
  if (format === "json" && holdsPlan(target))
    throw refusal("this holds a plan, which would be lost. To convert it, name OUT after it.");

  const replay = given && replayPlan(instance, given);
  const broken = hasCalls(given) && replay!.violations[0];
  if (broken) console.error(`Note: the plan breaks a rule. ${broken.message}`);
  const plan = given && vouchedFor(given, replay!, horizon);
  if (format !== "json") prepareOutput(target, instance, sources)(plan);
  else prepareFile(target, sources)(jsonText(plan ? { format: WORK_FORMAT, instance, plan } : instance));
  return 0;
}
