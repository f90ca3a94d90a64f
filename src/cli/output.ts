/** Where results go. All is checked before any work is done, so that no solve is lost to a bad name. */
import {
  accessSync,
  constants,
  existsSync,
  mkdirSync,
  readdirSync,
  realpathSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { replayPlan } from "../check/check.ts";
import type { Replay } from "../check/replay.ts";
import { withTables } from "../io/tables/from-instance.ts";
import { writeCsvTables, writeScheduleCsv, writeScheduleWorkbook, writeWorkbook } from "../io/tables/write.ts";
import { InputError } from "../model/input-error.ts";
import type { Instance } from "../model/instance.ts";
import { hasCalls, type Plan, withoutClaims } from "../model/plan.ts";
import { asChecked, misstatesCost } from "../revise/recheck.ts";
import { written } from "../solve/run/finish.ts";
import { CAUSES, jsonText, pathsIn, withFile } from "./files.ts";

type Format = "folder" | "schedule" | "workbook" | "model" | "json" | "unwritable";

const ENDINGS: [RegExp, Format][] = [
  [/[/\\]$/, "folder"],
  [/(\.csv|schedule\.xlsx)$/i, "schedule"],
  [/\.xlsx$/i, "workbook"],
  [/\.(mps|lp)$/i, "model"],
  [/\.json$/i, "json"],
  [/\.(xls[mb]?|ods|tsv|sol)$/i, "unwritable"],
];

export const formatOf = (path: string): Format | undefined => ENDINGS.find(([ending]) => ending.test(path))?.[1];

const refusal = (cause: string): InputError => new InputError({ place: "", cause });

/** Checks that a file can be written, and not over one of the `sources`. Returns what writes it. */
export function prepareFile(path: string, sources: readonly string[]): (content: string | Uint8Array) => void {
  withFile(path, () => {
    if (!existsSync(path)) return accessSync(dirname(path), constants.W_OK);
    if (statSync(path).isDirectory()) throw refusal(`${CAUSES.EISDIR} For CSV tables, end its name with /.`);
    // A pipe or a terminal has nothing to lose, and no real path.
    const files = sources.flatMap((source) => pathsIn(source) ?? source).filter((file) => statSync(file).isFile());
    if (statSync(path).isFile() && files.some((file) => realpathSync(file) === realpathSync(path)))
      throw refusal("this is the instance's own file. Choose another name.");
    accessSync(path, constants.W_OK);
  });
  return (content) => withFile(path, () => writeFileSync(path, content));
}

function prepareFolder(folder: string, instance: Instance): (plan?: Plan) => void {
  withFile(folder, () => {
    mkdirSync(folder, { recursive: true });
    if (readdirSync(folder).length > 0) throw refusal("this folder has files in it. Choose a new or an empty one.");
    accessSync(folder, constants.W_OK);
  });
  return (plan) =>
    withFile(folder, () => {
      for (const { name, content } of writeCsvTables(instance, plan)) writeFileSync(join(folder, name), content);
    });
}

/** Returns what saves a plan: beside its instance in a workbook or a folder, as a schedule, or else alone as JSON. */
export function prepareOutput(
  path: string | undefined,
  instance: Instance,
  sources: readonly string[],
): (plan?: Plan) => void {
  if (path === undefined) return () => {};
  const format = formatOf(path);
  withFile(path, () => {
    if (format === "model" || format === "unwritable")
      throw refusal("a plan cannot be written so. Use .json, .xlsx or .csv, or / for a folder of CSV tables.");
    if (format === "folder" || format === "workbook") withTables(instance);
  });
  if (format === "folder") return prepareFolder(path, instance);
  const save = prepareFile(path, sources);
  if (format === "workbook") return (plan) => save(withFile(path, () => writeWorkbook(instance, plan)));
  if (format !== "schedule") return (plan) => save(jsonText(plan));
  const write = /\.csv$/i.test(path) ? writeScheduleCsv : writeScheduleWorkbook;
  // An empty schedule would say that no ship needs to sail.
  return (plan) =>
    hasCalls(plan)
      ? save(write(replayPlan(instance, plan)))
      : console.error(`Note: with no plan, ${path} is not written.`);
}

/**
 * A plan from a file keeps its status and bound only if the replay agrees with it, and no `horizon` was put in place of
 * the instance's own. MIRPLib's plans open at no other than theirs. Otherwise it says what the checker found.
 */
export function vouchedFor(plan: Plan, replay: Replay, horizon: number | undefined): Plan {
  const isMoved = horizon !== undefined && !("spot" in plan);
  if (!hasCalls(plan)) return isMoved ? withoutClaims(plan) : plan;
  if (replay.violations.length > 0) return asChecked(plan, replay);
  if (!isMoved && ["optimal", "feasible"].includes(plan.status) && !misstatesCost(plan, replay)) return plan;
  return { ...asChecked(plan, replay), ...written(plan, replay) } as Plan;
}
