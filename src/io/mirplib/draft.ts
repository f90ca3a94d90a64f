import { InputError, type InputProblem, placeIn, refuse } from "../../model/input-error.ts";
import { parseMirplibInstance } from "../../model/mirplib-schema.ts";
import type { MirplibInstance } from "../../model/mirplib.ts";

/** A value from one of the library's layouts, and where it stands there. */
export interface Sourced {
  value: unknown;
  place: string;
}

export type Fields = Record<string, Sourced>;

/** An instance under Ullage's field names, not yet validated. */
export interface Draft {
  fields: Fields;
  tables: Record<"ports" | "classes" | "ships", Fields[]>;
}

/** Reads each of a layout's keys into the field that it is listed under. */
export function renamed(keys: Record<string, string>, read: (key: string) => Sourced): Fields {
  return Object.fromEntries(Object.entries(keys).map(([field, key]) => [field, read(key)]));
}

/** Refuses a file that states another count than the records that there are, as one that was cut short does. */
export function countProblems({ value, place }: Sourced, found: number, noun: string): InputProblem[] {
  if (value === undefined) return [];
  const stated = [value].flat().reduce((sum: number, part) => sum + Number(part), 0);
  return stated === found ? [] : [{ place, cause: `counts ${stated} ${noun}, but the data has ${found}.` }];
}

export function refuseSeveralProducts({ value = 1, place }: Sourced): void {
  if (Number(value) !== 1) refuse([{ place, cause: "must be 1, since MIRPLib's rules are for one product." }]);
}

/** Validates a draft. An error names the place in the user's own files, not in the converted instance. */
export function validated({ fields, tables }: Draft, settled: Partial<MirplibInstance>): MirplibInstance {
  const valuesOf = (record: Fields): Record<string, unknown> =>
    Object.fromEntries(Object.entries(record).map(([field, { value }]) => [field, value]));
  const document: Record<string, unknown> = { format: "ullage/1", kind: "mirplib", ...valuesOf(fields), ...settled };
  const places = new Map(Object.entries(fields).map(([field, { place }]) => [field, place]));
  for (const [table, records] of Object.entries(tables)) {
    document[table] = records.map(valuesOf);
    records.forEach((record, i) => {
      for (const [field, { place }] of Object.entries(record)) places.set(placeIn(document, [table, i, field]), place);
    });
  }
  try {
    return parseMirplibInstance(document);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      ...error.problems.map(({ place, cause }) => {
        const [, field, period] = /^(.*?)(?:\[(\d+)\])?$/s.exec(place)!;
        const source = places.get(field);
        return { place: source ? source + (period ? `, period ${period}` : "") : place, cause };
      }),
    );
  }
}
