/** How a file spells its figures and dates, as far as its own cells show. */
import { type DateOrder, dateText, orderIn, readDate } from "./dates.ts";
import { CellError, type Mark, markIn, readClock, readNumber, readPosition } from "./numbers.ts";
import type { Cell } from "./sheet.ts";
import type { Column } from "./table.ts";

export interface Spelling {
  mark?: Mark;
  order?: DateOrder;
}

export const isFigure = ({ type }: Column): boolean => ["number", "day", "clock", "degrees"].includes(type);
/** Days run up to 1,000, which is the one such figure that may have a thousands separator. */
const isSmall = ({ type, small = false }: Column, text: string): boolean =>
  type === "day" ? !/^1[.,]000$/.test(text) : small || type !== "number";
const mayBeDate = ({ type }: Column): boolean => type === "date" || type === "day";

/** The spelling on which all the cells that give one away agree. `otherwise` holds where none does. */
export function spellingOf(cells: Iterable<[Column, Cell]>, otherwise: Spelling = {}): Spelling {
  const [marks, orders] = [new Set<Mark | undefined>(), new Set<DateOrder | undefined>()];
  for (const [column, cell] of cells) {
    if (typeof cell !== "string") continue;
    if (isFigure(column)) marks.add(markIn(cell, isSmall(column, cell)));
    if (mayBeDate(column)) orders.add(orderIn(cell));
  }
  const agreed = <T>(seen: Set<T | undefined>, fallback?: T): T | undefined => {
    seen.delete(undefined);
    return seen.size > 1 ? undefined : ([...seen][0] ?? fallback);
  };
  return { mark: agreed(marks, otherwise.mark), order: agreed(orders, otherwise.order) };
}

/** A cell's text as the tables keep it, with a decimal point and with the year first. Throws a `CellError`. */
export function respell(column: Column, cell: Cell, { mark, order }: Spelling): string {
  if (typeof cell === "object") throw new CellError(cell.fault);
  if (typeof cell !== "string" || cell === "") return String(cell ?? "");
  if (/^#(REF!|N\/A|VALUE!|DIV\/0!|NAME\?|NUM!|NULL!|#{2,})$/.test(cell))
    throw new CellError(`holds the spreadsheet error ${cell}.`);
  const time = mayBeDate(column) ? readDate(cell, order) : undefined;
  if (time !== undefined) return dateText(time);
  const keptAsTyped = cell.endsWith("%") || !/\d/.test(cell) || (readClock(cell) ?? readPosition(cell)) !== undefined;
  return isFigure(column) && !keptAsTyped ? String(readNumber(cell, mark, isSmall(column, cell))) : cell;
}
