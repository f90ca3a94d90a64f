import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Opened } from "../io/open.ts";
import { writeCsvTables, writeWorkbook } from "../io/tables/write.ts";
import { WORK_FORMAT } from "../io/work.ts";
import { InputError } from "../model/input-error.ts";
import type { Instance } from "../model/instance.ts";
import { hasCalls } from "../model/plan.ts";
import type { StockInstance } from "../model/stock.ts";
import { solve } from "../solve/solve.ts";
import { writeModel } from "../solve/stock/compact/exchange.ts";
import { readArguments } from "./arguments.ts";
import { jsonText, prepareOutput, readWork, withFile } from "./files.ts";
import { isSchedule, isWorkbookName, preparePlanOutput } from "./output.ts";

export function stockOnly(instance: Instance, place: string): StockInstance {
  if (instance.kind !== "mirplib" && instance.kind !== "cargo" && !instance.demandTree && !instance.delays)
    return instance;
  throw new InputError({
    place,
    cause: "the compact model is for stock instances, with neither a demand tree nor delays.",
  });
}

function writeFolder(folder: string, { instance, plan }: Opened): void {
  withFile(folder, () => {
    const files = writeCsvTables(instance, plan);
    mkdirSync(folder, { recursive: true });
    if (readdirSync(folder).length > 0)
      throw new InputError({ place: "", cause: "this folder has files in it. Choose a new or an empty one." });
    for (const { name, content } of files) writeFileSync(join(folder, name), content);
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

export async function convert(words: string[]): Promise<number> {
  const { files, number } = readArguments(words, ["FILE...", "OUT"], ["horizon"]);
  const [sources, target] = [files.slice(0, -1), files.at(-1)!];
  const refusal = (cause: string): InputError => new InputError({ place: target, cause });
  if (!/(\.(json|xlsx|csv|mps|lp)|[/\\])$/i.test(target))
    throw refusal("the ending names no format. Use .json, .xlsx, .csv, .mps or .lp, or / for a folder of CSV tables.");
  const opened = readWork(sources, number("horizon"));
  const { instance, plan } = opened;
  if (/[/\\]$/.test(target)) writeFolder(target, opened);
  else if (isSchedule(target)) {
    if (!hasCalls(plan))
      throw refusal("a schedule needs a plan. Name its file too, or end OUT with / for a folder of CSV tables.");
    preparePlanOutput(target, instance, ...sources)(plan);
  } else {
    const save = prepareOutput(target, ...sources);
    if (isWorkbookName(target)) save(withFile(target, () => writeWorkbook(instance, plan)));
    else if (/\.json$/i.test(target)) save(jsonText(plan ? { format: WORK_FORMAT, instance, plan } : instance));
    else await writeCompactModel(instance, target, save);
  }
  return 0;
}
