import { replayPlan } from "../check/check.ts";
import { withTables } from "../io/tables/from-instance.ts";
import { writeScheduleCsv, writeScheduleWorkbook, writeWorkbook } from "../io/tables/write.ts";
import type { Instance } from "../model/instance.ts";
import type { Plan } from "../model/plan.ts";
import { jsonText, prepareOutput, withFile } from "./files.ts";

export const isSchedule = (path: string): boolean => /(\.csv|schedule\.xlsx)$/i.test(path);
export const isWorkbookName = (path: string): boolean => /\.xlsx$/i.test(path) && !isSchedule(path);

/** Like `prepareOutput`, for a plan: in a workbook beside its instance, as a schedule, or else as JSON. */
export function preparePlanOutput(
  path: string | undefined,
  instance: Instance,
  ...sources: string[]
): (plan: Plan) => void {
  if (path === undefined) return () => {};
  const save = prepareOutput(path, ...sources);
  if (isSchedule(path))
    return (plan) =>
      save((/\.csv$/i.test(path) ? writeScheduleCsv : writeScheduleWorkbook)(replayPlan(instance, plan)));
  if (!isWorkbookName(path)) return (plan) => save(jsonText(plan));
  withFile(path, () => withTables(instance));
  return (plan) => save(writeWorkbook(instance, plan));
}
