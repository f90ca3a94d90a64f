/** From the lines of a sheet to the rows of a table. */
import { InputError, type InputProblem, refuse } from "../../model/input-error.ts";
import { columnNamed, findHeader, isPlainly, unknownColumn, wrongUnit } from "./headings.ts";
import { matrixAsList } from "./matrix.ts";
import { distances } from "./main-tables.ts";
import { quoted } from "./numbers.ts";
import { type Cell, columnLetters, isFilled, isNote, type Line, type Sheet, textOf } from "./sheet.ts";
import type { Column, Layout } from "./table.ts";

/** A row's cells under their columns, still as the file spells them. */
export interface RawRow {
  number: number;
  cells: [Column, Cell][];
}

const isValueHeading = (cell: Cell): boolean => /^values?$/i.test(textOf(cell));

/** A list of settings whose header has a Value column, as names and then values, without its header and its notes. */
function namesFirst(sheet: Sheet, layout: Layout): Sheet {
  const top = sheet.lines.findIndex(({ cells }) =>
    cells.some((cell) => (isValueHeading(cell) && cells.length > 1) || columnNamed(layout, cell)),
  );
  const headings = sheet.lines[top]?.cells ?? [];
  const value = headings.findIndex(isValueHeading);
  if (value < 0) return sheet;
  const headed = headings.findIndex((cell, i) => i !== value && isFilled(cell) && !isNote(textOf(cell)));
  const name = headed >= 0 ? headed : value - 1;
  const others = (cells: Cell[]): Cell[] =>
    cells.filter((_, i) => i !== name && i !== value && !isNote(textOf(headings[i])));
  const lines = sheet.lines
    .slice(top + 1)
    .map(({ number, cells }) => ({ number, cells: [cells[name], cells[value], ...others(cells)] }));
  return { ...sheet, lines: lines.filter(({ cells }) => cells.some(isFilled)) };
}

/** Settings run downwards, a name and a value to a row. This turns them into a header and one row. */
function turned({ lines, place }: Sheet, layout: Layout): Line[] {
  const [names, values]: Cell[][] = [[], []];
  for (const { number, cells } of lines) {
    const at = cells.findIndex(isFilled);
    const isHeader = isValueHeading(cells[at + 1]) && !columnNamed(layout, cells[at]);
    const isTitle = cells.filter(isFilled).length === 1 && !columnNamed(layout, cells[at]);
    if (isHeader || isTitle || isNote(textOf(cells[at]))) continue;
    const stray = cells.findIndex((cell, i) => i > at + 1 && isFilled(cell));
    if (stray >= 0) {
      const cause = `${quoted(textOf(cells[stray]))} comes after the value. Head a column of notes with #.`;
      throw new InputError({ place: `${place}, row ${number}`, cause });
    }
    names.push(cells[at]);
    values.push(cells[at + 1]);
  }
  return [names, values].map((cells) => ({ number: 0, cells }));
}

/** A matrix has no heading for its unit, which then stands in its corner, its title or its name. */
function refuseKilometres({ name, place, lines }: Sheet, headerNumber: number): void {
  const said = [name, ...lines.flatMap(({ number, cells }) => (number <= headerNumber ? cells.map(textOf) : []))];
  const texts = said.filter((text) => !isNote(text));
  const mention = texts.find((text) => /(?<![a-z])(kms?|kilomet(re|er)s?)(?![a-z]| ?\d)/i.test(text));
  if (mention && !texts.some((text) => /(?<![a-z])(nm|nautical)(?![a-z])/i.test(text)))
    throw new InputError({
      place: `${place}, ${quoted(mention)}`,
      cause: "is in km, but Ullage needs nautical miles. Convert the figures, and change these words.",
    });
}

/** The header, and then the rows. */
function linesOf(given: Sheet, layout: Layout): Line[] {
  const sheet = layout.single ? namesFirst(given, layout) : given;
  const header = findHeader(sheet, layout);
  const matrix = layout === distances && !(isPlainly(header) && header.known > 1) && matrixAsList(sheet);
  if (layout === distances) refuseKilometres(sheet, (matrix ? matrix.lines[0] : sheet.lines[header.line ?? 0]).number);
  if (matrix) return matrix.lines;
  if (header.known > 0) return header.line === undefined ? turned(sheet, layout) : sheet.lines.slice(header.line);
  const labels = layout.columns.slice(0, 4).map(({ label }) => label);
  throw new InputError({ place: sheet.place, cause: `has no row of headings, such as ${labels.join(", ")}.` });
}

/** Throws an `InputError` if a heading is unknown, repeated or missing, so that no cell is passed over in silence. */
export function rawRows(sheet: Sheet, layout: Layout): RawRow[] {
  if (sheet.lines.length === 0) return [];
  const [{ cells: headings }, ...rest] = linesOf(sheet, layout);
  const problems: InputProblem[] = [];
  const seen = new Set<Column>();
  const columns = Array.from(headings, (cell) => {
    const [heading, column] = [textOf(cell), columnNamed(layout, cell)];
    if (!heading || isNote(heading) || problems.length > 20) return undefined;
    const cause = !column
      ? unknownColumn(layout, heading)
      : seen.has(column)
        ? `repeats ${column.label}.`
        : wrongUnit(column, heading);
    if (cause) problems.push({ place: `${sheet.place}, ${quoted(heading)}`, cause });
    if (column) seen.add(column);
    return column;
  });
  refuse(problems);

  // A header may be repeated, as at the top of each printed page.
  const repeatsHeader = ({ cells }: Line): boolean => seen.size > 1 && headings.every((cell, i) => cell === cells[i]);
  const rows = rest
    .filter((line) => !repeatsHeader(line))
    .map(({ number, cells }): RawRow => {
      const stray = cells.findIndex((cell, i) => isFilled(cell) && !textOf(headings[i]));
      if (stray >= 0) {
        const advice = sheet.delimiter === "," ? " If a figure or a name has a comma, put it in quotes." : "";
        const cause = `${quoted(textOf(cells[stray]))} is in column ${columnLetters(stray)}, which has no heading.${advice}`;
        throw new InputError({ place: `${sheet.place}, row ${number}`, cause });
      }
      return {
        number,
        cells: columns.flatMap((column, i): [Column, Cell][] =>
          column && !column.derived && isFilled(cells[i]) ? [[column, cells[i]]] : [],
        ),
      };
    })
    .filter(({ cells }) => cells.length > 0);
  if (layout.single && rows.length > 1)
    throw new InputError({
      place: `${sheet.place}, row ${rows[1].number}`,
      cause: "is a second row of settings. Give one.",
    });
  return rows;
}
