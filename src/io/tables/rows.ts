/** From the lines of a sheet to the rows of a table. */
import { InputError, type InputProblem, refuse } from "../../model/input-error.ts";
import { columnNamed, findHeader, firstFilled, isPlainly, unknownColumn, wrongUnit } from "./headings.ts";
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

/** A list of settings with its values moved to the right of their names, if its header has them on the left. */
function namesFirst(sheet: Sheet): Sheet {
  const { cells = [] } = sheet.lines.find((line) => /^values?$/i.test(textOf(firstFilled(line)))) ?? {};
  const at = cells.findIndex(isFilled);
  if (at < 0) return sheet;
  const swapped = (row: Cell[]): Cell[] => Object.assign([...row], { [at]: row[at + 1], [at + 1]: row[at] });
  return { ...sheet, lines: sheet.lines.map((line) => ({ ...line, cells: swapped(line.cells) })) };
}

/** Settings run downwards, a name and a value to a row. This turns them into a header and one row. */
function turned({ lines, place }: Sheet, layout: Layout): Line[] {
  const [names, values]: Cell[][] = [[], []];
  let notes: Cell[] = [];
  for (const { number, cells } of lines) {
    const at = cells.findIndex(isFilled);
    const isHeader = /^values?$/i.test(textOf(cells[at + 1])) && !columnNamed(layout, cells[at]);
    const isTitle = cells.filter(isFilled).length === 1 && !columnNamed(layout, cells[at]);
    if (isHeader) notes = cells;
    if (isHeader || isTitle || isNote(textOf(cells[at]))) continue;
    const stray = cells.findIndex((cell, i) => i > at + 1 && isFilled(cell) && !isNote(textOf(notes[i])));
    if (stray >= 0) {
      const cause = `${quoted(textOf(cells[stray]))} comes after the value. Head a column of notes with #.`;
      throw new InputError({ place: `${place}, row ${number}`, cause });
    }
    names.push(cells[at]);
    values.push(cells[at + 1]);
  }
  return [names, values].map((cells) => ({ number: 0, cells }));
}

/** The header, and then the rows. */
function linesOf(given: Sheet, layout: Layout): Line[] {
  const sheet = layout.single ? namesFirst(given) : given;
  const header = findHeader(sheet, layout);
  const matrix = layout === distances && !(isPlainly(header) && header.known > 1) && matrixAsList(sheet);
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
        const advice = sheet.commaSeparated ? " If a figure or a name has a comma, put it in quotes." : "";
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
