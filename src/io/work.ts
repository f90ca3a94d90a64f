/** A work file holds an instance and its plan together: `{format, instance, plan?}`. */
import { InputError, isRecord } from "../model/input-error.ts";

export const WORK_FORMAT = "ullage-work/1";

/** The parts of a work file, or nothing for any other data. Throws an `InputError` if it is of another version. */
export function workParts(document: unknown): { instance: unknown; plan: unknown } | undefined {
  if (!isRecord(document) || !String(document.format).startsWith("ullage-work/")) return undefined;
  if (document.format !== WORK_FORMAT) {
    const cause = `"${document.format}" is from a newer version of Ullage. This one reads "${WORK_FORMAT}".`;
    throw new InputError({ place: "format", cause });
  }
  return { instance: document.instance, plan: document.plan };
}
