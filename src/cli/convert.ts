import { extname } from "node:path";
import { InputError } from "../model/input-error.ts";
import type { Instance } from "../model/instance.ts";
import type { StockInstance } from "../model/stock.ts";
import { solve } from "../solve/solve.ts";
import { writeModel } from "../solve/stock/compact/exchange.ts";
import { readArguments } from "./arguments.ts";
import { jsonText, prepareOutput, readInstance } from "./files.ts";

export function stockOnly(instance: Instance, place: string): StockInstance {
  if (instance.kind !== "mirplib" && instance.kind !== "cargo" && !instance.demandTree && !instance.delays)
    return instance;
  throw new InputError({
    place,
    cause: "the compact model is for stock instances, with neither a demand tree nor delays.",
  });
}

export async function convert(words: string[]): Promise<number> {
  const { files, number } = readArguments(words, ["FILE", "OUT"], ["horizon"]);
  const [source, target] = files;
  const format = extname(target).slice(1).toLowerCase();
  if (format !== "json" && format !== "mps" && format !== "lp") {
    const cause = format === "xlsx" ? "this version of Ullage does not write workbooks" : "the ending names no format";
    throw new InputError({ place: target, cause: `${cause}. Use .json, .mps or .lp.` });
  }
  const instance = readInstance(source, number("horizon"));
  const save = prepareOutput(target, source);
  if (format === "json") {
    save(jsonText(instance));
    return 0;
  }
  const stock = stockOnly(instance, target);
  // A quick plan shows how many calls to allow where the instance sets no limit.
  const guide = await solve(stock, { method: "search", iterations: 200 });
  const { text, restricted } = await writeModel(stock, format, guide);
  save(text);
  if (restricted.length > 0)
    console.error(
      `Note: the model limits the calls at ${restricted.map(([port, calls]) => `${port} to ${calls}`).join(", ")}, ` +
        "so its optimum may not be the instance's. Set maxCalls to choose the limits.",
    );
  return 0;
}
