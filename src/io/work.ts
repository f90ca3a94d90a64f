/** A work file holds an instance and its plan together: `{format, instance, plan?}`. */
import * as v from "valibot";
import { InputError, isRecord } from "../model/input-error.ts";
import { conform, openRecord } from "../model/schema.ts";

export const WORK_FORMAT = "ullage-work/1";

const parts = openRecord({ instance: v.optional(v.unknown()), plan: v.optional(v.unknown()) });

/** The parts of a work file, or nothing for any other data. Throws an `InputError` if it is of another version. */
export function workParts(document: unknown): { instance: unknown; plan: unknown } | undefined {
  if (!isRecord(document) || !String(document.format).startsWith("ullage-work/")) return undefined;
  if (document.format !== WORK_FORMAT) {
    const cause = `"${document.format}" is from a newer version of Ullage. This one reads "${WORK_FORMAT}".`;
    throw new InputError({ place: "format", cause });
  }
  // Only the names are checked, so that a plan under a misspelt one is not lost.
  conform(parts, Object.fromEntries(Object.keys(document).map((key) => [key, true])));
  return { instance: document.instance, plan: document.plan };
}
