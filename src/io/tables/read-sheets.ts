/** From workbooks and CSV files to the rows of the tables that they hold. */
import { InputError, type InputProblem, refuse, suggestion, within } from "../../model/input-error.ts";
import { isWorkbook } from "../open.ts";
import type { NamedFile } from "../read.ts";
import { decodeText } from "../text.ts";
import { readXlsx } from "../xlsx/read.ts";
import { readCsv } from "./csv.ts";
import { layoutOf } from "./headings.ts";
import { distances } from "./main-tables.ts";
import { matrixAsList } from "./matrix.ts";
import { attempt, CellError } from "./numbers.ts";
import { calls, planSummary } from "./plan-tables.ts";
import { rawRows } from "./rows.ts";
import { type Sheet, textOf } from "./sheet.ts";
import { respell, spellingOf } from "./spelling.ts";
import type { Layout, Row } from "./table.ts";
import { TABLES, TABLES_FORMAT } from "./tables.ts";

export interface FileTable {
  layout: Layout;
  place: string;
  rows: Row[];
  /** Each row's number in its sheet. */
  numbers: number[];
}

const LAYOUTS = [...TABLES, planSummary, calls];

/** Such as `fleet.xlsx, Tanks, row 5, Max`. */
export function placeOf(
  { layout, place, numbers }: Pick<FileTable, "layout" | "place"> & Partial<FileTable>,
  row?: number,
  key?: string,
): string {
  const number = row === undefined || layout.single ? undefined : (numbers?.[row] ?? row + 1);
  const label = layout.columns.find((column) => column.key === key)?.label;
  return [place, number && `row ${number}`, label].filter(Boolean).join(", ");
}

export function sheetsIn(file: NamedFile): Sheet[] {
  const { name, content } = file;
  return within(name, () => {
    if (isWorkbook(file))
      return readXlsx(content as Uint8Array).map((sheet) => ({ ...sheet, place: `${name}, ${sheet.place}` }));
    const stem = name
      .replace(/[?#].*/s, "")
      .split(/[/\\]/)
      .at(-1)!
      .replace(/\.\w+$/, "");
    const sheet = readCsv(decodeText(content), stem, name);
    if (sheet.lines.length === 0) throw new InputError({ place: "", cause: "The file is empty." });
    return [sheet];
  });
}

/** A newer version may have sheets and columns that this one would only call unknown. */
function refuseNewer({ lines, place }: Sheet): void {
  const format = lines
    .slice(0, 50)
    .flatMap(({ cells }) => cells.map(textOf))
    .find((text) => /^ullage-tables\/\d+$/.test(text));
  if (format && format !== TABLES_FORMAT)
    throw new InputError({
      place,
      cause: `"${format}" is from a newer version of Ullage. This one reads "${TABLES_FORMAT}".`,
    });
}

function identify(sheet: Sheet): Layout {
  const layout = layoutOf(sheet, LAYOUTS) ?? (matrixAsList(sheet) && distances);
  if (layout) return layout;
  const titles = TABLES.map(({ title }) => title);
  const hint =
    suggestion(sheet.name, titles) ||
    ` Name it after one of ${titles.join(", ")}. To keep notes of your own, start the name with #.`;
  throw new InputError({ place: sheet.place, cause: `neither its name nor its headings are those of a table.${hint}` });
}

/** Throws an `InputError` for what is wrong with the sheets' form. Whether their rows make sense is for others to say. */
export function readSheets(sheets: readonly Sheet[]): FileTable[] {
  sheets.forEach(refuseNewer);
  const places = new Map<Layout, string>();
  const found = sheets
    .filter(({ lines }) => lines.length > 0)
    .map((sheet) => {
      const layout = identify(sheet);
      if (places.has(layout))
        throw new InputError({
          place: sheet.place,
          cause: `holds ${layout.title}, and so does ${places.get(layout)}. Give each table once.`,
        });
      places.set(layout, sheet.place);
      const raw = rawRows(sheet, layout);
      return { sheet, layout, raw, cells: raw.flatMap(({ cells }) => cells) };
    });

  // A file with another delimiter comes from another program, and says nothing of how this one spells.
  const shared = new Map(
    [...new Set(found.map(({ sheet }) => sheet.delimiter))].map((delimiter) => [
      delimiter,
      spellingOf(found.flatMap(({ sheet, cells }) => (sheet.delimiter === delimiter ? cells : []))),
    ]),
  );
  const problems: InputProblem[] = [];
  const tables = found.map(({ sheet, layout, raw, cells }) => {
    const spelling = spellingOf(cells, shared.get(sheet.delimiter));
    const table: FileTable = { layout, place: sheet.place, rows: [], numbers: raw.map(({ number }) => number) };
    table.rows = raw.map((row, i) => {
      const texts = row.cells.map(([column, cell]) => {
        // With no other clue, 1.250 between commas is a plain decimal, but 1,250 could still be either.
        const mark = spelling.mark ?? (sheet.delimiter === "," && !textOf(cell).includes(",") ? "." : undefined);
        const text = problems.length < 100 ? attempt(() => respell(column, cell, { ...spelling, mark })) : "";
        if (text instanceof CellError) problems.push({ place: placeOf(table, i, column.key), cause: text.message });
        return [column.key, String(text)];
      });
      return Object.fromEntries(texts) as Row;
    });
    return table;
  });
  refuse(problems);
  return tables;
}
