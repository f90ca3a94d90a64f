/** From the text of a cell to its value. */
import { LIMITS } from "../../model/limits.ts";
import { fold } from "../names.ts";
import { calendarDay, dateText, DAY, readDate, SERIAL_EPOCH } from "./dates.ts";
import { NameIndex } from "./names.ts";
import { attempt, CellError, quoted, readClock, readNumber, readPosition } from "./numbers.ts";
import type { Column, Named, Tables } from "./table.ts";

/** What the other cells say that a cell's meaning depends on. */
export interface Context {
  names: Record<Named, NameIndex>;
  /** Day 0, in milliseconds since 1970. */
  start?: number;
}

export function contextOf(tables: Tables): Context {
  const index = (name: Named): NameIndex => new NameIndex(name.slice(0, -1), tables[name]);
  const start = attempt(() => calendarDay(tables.settings[0].startDate ?? ""));
  return {
    names: {
      products: index("products"),
      ports: index("ports"),
      ships: index("ships"),
      orders: index("orders"),
      nodes: index("nodes"),
    },
    start: start instanceof CellError ? undefined : start,
  };
}

/** In a cell a point is always a decimal point, but a comma may not be. */
function figure(text: string, small = false): number {
  return readNumber(text, text.includes(",") ? undefined : ".", small);
}

/** A spreadsheet's date that has lost its format. No plan reaches such a day, though a round one may mean "never". */
const isSerialDate = (count: number): boolean => count > 40_000 && count < 60_000 && count % 10_000 !== 0;

function day(text: string, { start }: Context): number {
  let time = readDate(text);
  if (time === undefined) {
    const count = figure(text, true);
    if (!isSerialDate(count)) return count;
    time = SERIAL_EPOCH + Math.round(count * 86_400) * 1000;
  }
  if (start === undefined) throw new CellError("is a date, which needs a start date in the settings.");
  if (time < start) throw new CellError(`is before the start date, ${dateText(start)}.`);
  return Number(((time - start) / DAY).toFixed(8));
}

function days(text: string, context: Context): number[] {
  const list: number[] = [];
  for (const word of text.split(/[,;|\s]+/).filter(Boolean)) {
    const range = /^(\d{1,4})[-–](\d{1,4})$/.exec(word);
    if (!range) list.push(day(word, context));
    else if (Number(range[1]) > Number(range[2])) throw new CellError(`${quoted(word)} ends before it begins.`);
    else for (let next = Number(range[1]); next <= Number(range[2]); next++) list.push(next);
    if (list.length > LIMITS.days) throw new CellError(`has more than the limit of ${LIMITS.days} days.`);
  }
  return list;
}

/** The value of a cell that is not empty. Throws a `CellError`. */
export function cellValue({ type, refers, options = [], small }: Column, text: string, context: Context): unknown {
  const names = refers && context.names[refers];
  switch (type) {
    case "text":
      return text;
    case "name":
      return names ? names.require(text) : text;
    case "names":
      return names!.split(text).map((name) => names!.require(name));
    case "choice":
      if (options.includes(fold(text))) return fold(text);
      throw new CellError(`must be ${options.join(" or ")}, but is ${quoted(text)}.`);
    case "date":
      return dateText(calendarDay(text));
    case "number":
      if (text.endsWith("%") && !small)
        throw new CellError(`must be a number, not a percentage such as ${quoted(text)}.`);
      return figure(text, small);
    case "clock":
      return readClock(text) ?? figure(text, true);
    case "degrees":
      return readPosition(text) ?? figure(text, true);
    case "day":
      return day(text, context);
    case "days":
      return days(text, context);
  }
}
