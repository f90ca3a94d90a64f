/** The building blocks of the file schemas, with messages written for planners. */
import * as v from "valibot";
import { InputError, type InputProblem, isRecord, placeIn, suggestion } from "./input-error.ts";
import { LIMITS } from "./limits.ts";

const must =
  (what: string) =>
  (issue: v.BaseIssue<unknown>): string => {
    const found = Array.isArray(issue.input) ? "a list" : isRecord(issue.input) ? "an object" : issue.received;
    return `must be ${what}, but is ${found.slice(0, 60)}.`;
  };

export const text = v.string(must("text in quotes"));
export const id = v.pipe(text, v.trim(), v.nonEmpty("must not be empty."));
export const figure = v.pipe(
  v.number(must("a number")),
  v.check((value) => Math.abs(value) <= LIMITS.figure, must(`at most ${LIMITS.figure.toExponential()} in size`)),
);
export const amount = v.pipe(figure, v.minValue(0, must("0 or more")));
export const positive = v.pipe(figure, v.gtValue(0, must("more than 0")));
export const count = v.pipe(amount, v.integer(must("a whole number")));

/** Probabilities may each miss by this much, so that a third may be written as 0.33333. */
const ROUNDING = 2e-5;

/** What probabilities add up to, unless that is 1. */
export function wrongTotal(chances: readonly { probability: number }[]): number | undefined {
  const total = chances.reduce((sum, { probability }) => sum + probability, 0);
  return Math.abs(total - 1) > ROUNDING * chances.length ? Number(total.toFixed(6)) : undefined;
}

export function between(least: number, most: number) {
  const message = must(`between ${least} and ${most}`);
  return v.pipe(v.number(must("a number")), v.minValue(least, message), v.maxValue(most, message));
}

export function oneOf<const T extends readonly string[]>(...options: T) {
  return v.picklist(options, must(options.map((option) => `"${option}"`).join(" or ")));
}

/** A list whose length is checked before its entries are. */
export function list<T extends v.GenericSchema>(entry: T, limit: number = LIMITS.sheetRows, noun = "entries") {
  return v.pipe(
    v.custom<v.InferInput<T>[]>(Array.isArray, must("a list in [ ]")),
    v.maxLength(limit, (issue) => `has ${issue.received} ${noun}, and the limit is ${limit}.`),
    v.array(entry),
  );
}

/** An object whose keys are the user's names. */
export function byName<T extends v.GenericSchema>(entry: T, example: string) {
  return v.pipe(
    v.custom<Record<string, v.InferInput<T>>>(isRecord, `must be an object such as ${example}.`),
    v.record(v.pipe(v.string(), v.trim()), entry),
  );
}

function fieldMessage(entries: v.ObjectEntries) {
  return (issue: v.BaseIssue<unknown>): string => {
    if (issue.expected === "Object") return must("an object in { }")(issue);
    if (issue.expected !== "never") return "is missing.";
    const fields = Object.keys(entries);
    return `is not a known field.${suggestion(String(issue.input), fields) || ` The fields here are ${fields.join(", ")}.`}`;
  };
}

/** An object that refuses unknown fields, so that a misspelt rule is never dropped in silence. */
export function record<T extends v.ObjectEntries>(entries: T) {
  return v.strictObject(entries, fieldMessage(entries));
}

/** An object that may carry other programs' fields beside its own, but none that is a near miss for one that it lacks. */
export function openRecord<T extends v.ObjectEntries>(entries: T) {
  const nearMisses = v.rawCheck<unknown>(({ dataset: { value: input }, addIssue }) => {
    if (!isRecord(input)) return;
    // "note" is one letter from "node", but means what it says.
    const others = Object.keys(input).filter((key) => !Object.hasOwn(entries, key) && !/^notes?$/.test(key));
    for (const key of others.slice(0, 20)) {
      const hint = suggestion(
        key,
        Object.keys(entries).filter((field) => !(field in input)),
      );
      const path: [v.ObjectPathItem] = [{ type: "object", origin: "key", input, key, value: input[key] }];
      if (hint) addIssue({ message: `is not a known field.${hint}`, path });
    }
  });
  return v.pipe(v.unknown(), nearMisses, v.object(entries, fieldMessage(entries)));
}

export const tooDeep = (place = ""): InputError =>
  new InputError({ place, cause: `The data is nested more than ${LIMITS.nesting} levels deep.` });

/** Programs that write JSON often put `null` for a field that they leave out. */
function withoutNulls(value: unknown, depth: number, tally: { values: number }): unknown {
  tally.values++;
  if (depth > LIMITS.nesting) throw tooDeep();
  if (Array.isArray(value)) return value.map((entry) => withoutNulls(entry, depth + 1, tally));
  if (!isRecord(value)) return value;
  const given = Object.entries(value).filter(([, entry]) => entry !== null && entry !== undefined);
  return Object.fromEntries(given.map(([key, entry]) => [key, withoutNulls(entry, depth + 1, tally)]));
}

/** Returns a checked copy of the document with its defaults filled in, or throws an `InputError`. */
export function conform<T extends v.GenericSchema>(schema: T, document: unknown): v.InferOutput<T> {
  const tally = { values: 0 };
  const given = withoutNulls(document, 0, tally);
  // A large file could have millions of faults, and listing them would take minutes.
  const result = v.safeParse(schema, given, { abortPipeEarly: true, abortEarly: tally.values > 50_000 });
  if (result.success) return result.output;
  const problems = result.issues.slice(0, 1000).map((issue): InputProblem => {
    const path = (issue.path ?? []).map(({ key }) => (typeof key === "number" ? key : String(key)));
    return { place: placeIn(document, path) || "The file", cause: issue.message };
  });
  throw new InputError(...problems);
}
