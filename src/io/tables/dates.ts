/** Dates as people and spreadsheets spell them. */
import { CellError, quoted, readClock } from "./numbers.ts";

export type DateOrder = "day first" | "month first";

export const DAY = 86_400_000;
/** The day before a spreadsheet's day 1, allowing for the 29 February 1900 that it counts. */
export const SERIAL_EPOCH = Date.UTC(1899, 11, 30);

const MONTHS = "january february march april may june july august september october november december".split(" ");
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i;
const TIME = /(?:T|,? (?:at )?)(\d\d?:[\d:.]+(?:\s?[ap]m)?) ?(?:Z|UTC|[+-]00:?00)?$/i;
const NUMERIC = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d\d|\d{4})$/;

const dayPart = (text: string): string => text.replace(WEEKDAY, "").replace(TIME, "");

/** The order that a date gives away, as 25/03/2027 does. Dates with dots have the day first everywhere. */
export function orderIn(text: string): DateOrder | undefined {
  const match = text.length > 60 ? null : NUMERIC.exec(dayPart(text));
  if (!match) return undefined;
  return Number(match[3]) > 12 ? "month first" : Number(match[1]) > 12 || match[2] === "." ? "day first" : undefined;
}

function yearMonthDay(text: string, order?: DateOrder): (string | number)[] | undefined {
  const iso = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)$/.exec(text) ?? /^((?:19|2[01])\d\d)([01]\d)([0-3]\d)$/.exec(text);
  if (iso) return iso.slice(1);
  const numeric = NUMERIC.exec(text);
  if (numeric) {
    const [, first, , second, year] = numeric;
    const known = orderIn(text) ?? order;
    if (!known && Number(first) !== Number(second))
      throw new CellError(`${quoted(text)} could have the day or the month first. Write it as year-month-day.`);
    return known === "month first" ? [year, first, second] : [year, second, first];
  }
  const words = text
    .toLowerCase()
    .replace(/(?<=\d)(st|nd|rd|th)\b| of\b/g, "")
    .split(/[-/., ]+/);
  const month = MONTHS.findIndex((name) => words.some((word) => word.length > 2 && name.startsWith(word)));
  const figures = words.filter((word) => /^\d+$/.test(word));
  if (words.length !== 3 || month < 0 || figures.length !== 2) return undefined;
  const [day, year] = figures[0].length === 4 ? figures.reverse() : figures;
  return [year, month + 1, day];
}

/** Milliseconds since 1970, or nothing for text that is not spelt as a date. Times have no zone. */
export function readDate(text: string, order?: DateOrder): number | undefined {
  const parts = text.length > 60 ? undefined : yearMonthDay(dayPart(text), order);
  if (!parts) return undefined;
  const [year, month, day] = parts.map(Number);
  const date = new Date(0);
  date.setUTCFullYear(String(parts[0]).length > 2 ? year : 2000 + year, month - 1, day);
  const hours = readClock(TIME.exec(text)?.[1] ?? "0:00") ?? NaN;
  if (date.getUTCMonth() !== month - 1 || date.getUTCDate() !== day || !(hours <= 24))
    throw new CellError(`${quoted(text)} is not in the calendar.`);
  return date.getTime() + Math.round(hours * 3600) * 1000;
}

/** `2027-03-01`, with the time of day if it is not midnight. */
export const dateText = (time: number): string =>
  new Date(time)
    .toISOString()
    .replace(/(T00:00)?(:00)?\.\d+Z$/, "")
    .replace("T", " ");

/** The start of a day, in milliseconds since 1970. Throws a `CellError`. */
export function calendarDay(text: string): number {
  const time = /^\d{5}$/.test(text) ? SERIAL_EPOCH + Number(text) * DAY : readDate(text);
  if (time === undefined) throw new CellError(`must be a date such as 2027-03-01, but is ${quoted(text)}.`);
  if (time % DAY !== 0) throw new CellError("must be a date with no time of day, since day 0 starts at 00:00.");
  return time;
}
