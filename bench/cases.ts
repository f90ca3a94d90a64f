import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

export interface Case {
  name: string;
  path: string;
  /** The best cost known. */
  reference?: number;
}

/** From `NAME.plan.json` beside the case, or from MIRPLib's `best-known.csv` in the folder or the one above. */
function referenceOf(folder: string, name: string, horizon: number | undefined): number | undefined {
  const plan = join(folder, `${name}.plan.json`);
  if (existsSync(plan)) return (JSON.parse(readFileSync(plan, "utf8")) as { cost?: number }).cost;
  const table = [join(folder, "best-known.csv"), join(folder, "..", "best-known.csv")].find(existsSync);
  if (!table) return undefined;
  const [header, ...rows] = readFileSync(table, "utf8")
    .split(/\r?\n/)
    .map((line) => line.split(","));
  const row = rows.find(
    (cells) => cells[header.indexOf("instance")] === name && Number(cells[header.indexOf("horizon")]) === horizon,
  );
  return row && Number(row[header.indexOf("best_known")]);
}

/** The JSON instances and the MIRPLib folders in a folder. */
export function casesIn(folder: string, only: RegExp, horizon: number | undefined): Case[] {
  return readdirSync(folder)
    .filter((file) => /(?<!\.plan)\.json$/.test(file) || existsSync(join(folder, file, "metadata.txt")))
    .map((file) => ({ name: file.replace(/\.json$/, ""), path: join(folder, file) }))
    .filter(({ name }) => only.test(name))
    .sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }))
    .map(({ name, path }) => ({ name, path, reference: referenceOf(folder, name, horizon) }));
}
