/** The one way in for users' instances and plans. Every function here throws an `InputError` on bad input. */
import * as v from "valibot";
import { parseCargoInstance } from "../model/cargo-schema.ts";
import { InputError, isRecord } from "../model/input-error.ts";
import type { Instance } from "../model/instance.ts";
import { parseMirplibInstance, periodCount } from "../model/mirplib-schema.ts";
import { parseMirplibPlan, parseStockPlan } from "../model/plan-schema.ts";
import type { Plan } from "../model/plan.ts";
import { conform, oneOf, openRecord } from "../model/schema.ts";
import { parseStockInstance } from "../model/stock-schema.ts";
import { readJson } from "./json.ts";
import { isMirplibExport, readMirplibExport } from "./mirplib/export.ts";
import { isMirplibFile, readMirplibFolder } from "./mirplib/folder.ts";
import { fold, matchPlanNames, matchReferences } from "./names.ts";
import { calendarDay, dateText } from "./tables/dates.ts";
import { attempt, CellError } from "./tables/numbers.ts";
import { workParts } from "./work.ts";

export interface ParseOptions {
  /** Replaces the file's own horizon: days, or periods for MIRPLib. */
  horizon?: number;
}

export interface NamedFile {
  /** The file's name, with or without folders before it. */
  name: string;
  content: string | Uint8Array;
}

const FORMATS = { instance: "ullage/", plan: "ullage-plan/" } as const;

/** Whether a file's data is a plan rather than an instance. */
export function isPlanDocument(document: unknown): boolean {
  return isRecord(document) && String(document.format).startsWith(FORMATS.plan);
}

function readDocument(source: unknown, expected: keyof typeof FORMATS): Record<string, unknown> {
  const data = readJson(source);
  const parts = workParts(data);
  if (parts && !parts[expected]) throw new InputError({ place: expected, cause: "is missing." });
  const document = parts ? parts[expected] : data;
  const current = `${FORMATS[expected]}1`;
  if (!isRecord(document))
    throw new InputError({ place: "", cause: `The data must be one object in { }, with "format": "${current}".` });
  const format = String(document.format);
  const refusal = (cause: string): InputError => new InputError({ place: "format", cause });
  if (expected === "instance" && isPlanDocument(document))
    throw refusal("this is a plan, where an instance is needed.");
  if (expected === "plan" && format.startsWith(FORMATS.instance))
    throw refusal("this is an instance, where a plan is needed.");
  if (format.startsWith(FORMATS[expected]) && Number(format.slice(FORMATS[expected].length)) > 1)
    throw refusal(`"${format}" is from a newer version of Ullage. This one reads "${current}".`);
  return document;
}

function withIsoDate(document: Record<string, unknown>): Record<string, unknown> {
  const { startDate } = document;
  if (typeof startDate !== "string") return document;
  const time = attempt(() => calendarDay(startDate.trim()));
  if (time instanceof CellError) throw new InputError({ place: "startDate", cause: time.message });
  return { ...document, startDate: dateText(time) };
}

const kindField = v.object({ kind: v.optional(oneOf("stock", "cargo", "mirplib")) });

/** This is read first, since under the wrong kind most other fields would be called unknown. */
function kindOf({ kind, orders }: Record<string, unknown>): Instance["kind"] {
  const known = conform(kindField, { kind: typeof kind === "string" ? fold(kind) : kind }).kind;
  if (orders && known !== "cargo")
    throw new InputError({ place: "orders", cause: 'only an instance with "kind": "cargo" has orders.' });
  return known;
}

/** Reads an instance from JSON text, from a file's bytes or from parsed data, and fills in its defaults. */
export function parseInstance(source: unknown, { horizon }: ParseOptions = {}): Instance {
  const document = readDocument(source, "instance");
  if (isMirplibExport(document)) return readMirplibExport(document, horizon);
  const kind = kindOf(document);
  const given = { ...document, kind, $schema: undefined, ...(horizon !== undefined && { horizon }) };
  if (kind === "mirplib")
    return parseMirplibInstance(horizon === undefined ? given : { ...given, assumedHorizon: undefined });
  const parse = kind === "cargo" ? parseCargoInstance : parseStockInstance;
  try {
    return parse(given);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // Other spellings are looked for only now, which keeps the usual case quick.
    return parse(withIsoDate(matchReferences(given)));
  }
}

/** Reads an instance from one file, or from the files of a MIRPLib folder. */
export function parseInstanceFiles(files: readonly NamedFile[], options: ParseOptions = {}): Instance {
  if (files.some(isMirplibFile)) return readMirplibFolder(files, options.horizon);
  if (files.length !== 1)
    throw new InputError({ place: "", cause: "Give one instance file, or the files of one MIRPLib folder." });
  return parseInstance(files[0].content, options);
}

/** Reads a plan for the instance. This checks its shape alone: `checkPlan` says whether it keeps the rules. */
export function parsePlan(source: unknown, instance: Instance): Plan {
  const document = readDocument(source, "plan");
  if (instance.kind === "mirplib") return parseMirplibPlan(document, instance.horizon);
  return matchPlanNames(parseStockPlan(document), instance);
}

/** The horizon that a MIRPLib plan states, at which to open its instance. Other plans state none. */
export function planHorizon(source: unknown): number | undefined {
  return conform(openRecord({ horizon: v.optional(periodCount) }), readDocument(source, "plan")).horizon;
}
