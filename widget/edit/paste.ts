/** Text that is typed, pasted or imported into the tables. */
import { holdsTables } from "../../src/io/open.ts";
import type { NamedFile } from "../../src/io/read.ts";
import { readCsv } from "../../src/io/tables/csv.ts";
import { findHeader, isPlainly } from "../../src/io/tables/headings.ts";
import { matrixAsList } from "../../src/io/tables/matrix.ts";
import { attempt, CellError } from "../../src/io/tables/numbers.ts";
import { standAlone, withFileTables } from "../../src/io/tables/open.ts";
import { readSheets, sheetsIn } from "../../src/io/tables/read-sheets.ts";
import { rawRows } from "../../src/io/tables/rows.ts";
import { type Cell, type Sheet, textOf, tidyText } from "../../src/io/tables/sheet.ts";
import { isFigure, respell, type Spelling, spellingOf } from "../../src/io/tables/spelling.ts";
import { type Column, isBlank, type Row, type Table, type TableName, type Tables } from "../../src/io/tables/table.ts";
import { EMPTY_TABLES, TABLES } from "../../src/io/tables/tables.ts";
import { decodeText } from "../../src/io/text.ts";
import { refusal } from "../errors.ts";
import { counted } from "../views/format.ts";

type Cells = [Column, Cell][];

export interface Intake {
  tables: Tables;
  /** What was done, for the user to check. */
  note: string;
}

/** A figure that can be read in two ways, such as 12,000. */
const EITHER_WAY = /^-?[1-9]\d{0,2}[.,]\d{3}$/;

/** Those who write decimal commas meet the point as well, here and elsewhere, so their language settles nothing. */
const ownSpelling = (): Spelling => ((0.5).toLocaleString().includes(".") ? { mark: "." } : {});

/** Text that cannot be read stays, for its cell to say why. In a cell, only a comma leaves a figure in doubt. */
function cellText(column: Column, cell: Cell, spelling: Spelling): string {
  const text = attempt(() => respell(column, cell, spelling));
  if (!(text instanceof CellError)) return text;
  return EITHER_WAY.test(textOf(cell)) ? textOf(cell).replace(".", ",") : textOf(cell);
}

export const typedText = (column: Column, text: string): string => cellText(column, tidyText(text), ownSpelling());

/** Whether pasted text is more than one cell's. */
export const isBlock = (text: string): boolean => /[\t\n\r]/.test(text.replace(/[\r\n]+$/, ""));

function rowsOf(block: Cells[]): { rows: Row[]; remark: string } {
  const spelling = spellingOf(block.flat(), ownSpelling());
  const rows = block.map((cells) =>
    Object.fromEntries(cells.map(([column, cell]) => [column.key, cellText(column, cell, spelling)])),
  );
  const guessed =
    spellingOf(block.flat()).mark !== spelling.mark &&
    block.flat().find(([column, cell]) => isFigure(column) && EITHER_WAY.test(textOf(cell)));
  return { rows, remark: guessed ? ` ${textOf(guessed[1])} was read as ${cellText(...guessed, spelling)}.` : "" };
}

function hasHeadings(sheet: Sheet, table: Table): boolean {
  const header = findHeader(sheet, table);
  // One word such as "Port" further down is more likely a name than a heading.
  return (
    (isPlainly(header) && (header.known > 1 || !header.line)) ||
    (table.name === "distances" && matrixAsList(sheet) !== undefined)
  );
}

/**
 * Pastes cells from a spreadsheet. With headings they replace the table, or are added to it from its last, empty row.
 * Without, they go down and to the right from the cell. Throws an `InputError`.
 */
export function pasted(
  tables: Tables,
  table: Table,
  columns: Column[],
  at: { row: number; column: number },
  source: string,
): Intake {
  const read = (delimiter?: string): Sheet => readCsv(decodeText(source), table.title, "The pasted text", delimiter);
  const plain = read("\t");
  const headed = [plain, read()].find((sheet) => hasHeadings(sheet, table));
  const old = tables[table.name];
  if (headed) {
    const block = rawRows(headed, table).map(({ cells }) => cells);
    const foreign = block.flat().find(([column]) => !columns.includes(column));
    if (foreign)
      throw refusal(`${foreign[0].label} is not for this kind of instance. Change Kind in the settings first.`);
    const { rows, remark } = rowsOf(block);
    if (table.single)
      return { tables: { ...tables, settings: [{ ...old[0], ...rows[0] }] }, note: `Pasted the settings.${remark}` };
    const filled = old.filter((row) => !row.$offered && !isBlank(row, columns));
    const adds = at.row >= old.length || filled.length === 0;
    return {
      tables: { ...tables, [table.name]: adds ? [...filled, ...rows] : rows },
      note: `${adds ? "Added" : "Replaced the table with"} ${counted(rows.length, "row")}.${remark}`,
    };
  }

  const width = plain.lines.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const targets = columns.slice(at.column, at.column + width);
  if (table.single)
    throw refusal("Paste one setting at a time, or rows that each have a setting's name and its value.");
  if (targets.length < width)
    throw refusal(
      `The pasted text has ${width} columns, and there is room for ${targets.length}. Paste it further left, or with its headings.`,
    );
  const lines = new Map(plain.lines.map(({ number, cells }) => [number - 1, cells]));
  const height = plain.lines.at(-1)?.number ?? 0;
  const { rows, remark } = rowsOf(
    Array.from({ length: height }, (_, i) => targets.map((column, j) => [column, lines.get(i)?.[j]])),
  );
  const merged = rows.map((row, i) => {
    const before = old[at.row + i];
    // Another name in a pasted row is another thing, and no rename.
    return {
      ...before,
      ...row,
      $offered: undefined,
      $key: (row.id ?? before?.id) === before?.id ? before?.$key : undefined,
    };
  });
  return {
    tables: { ...tables, [table.name]: [...old.slice(0, at.row), ...merged, ...old.slice(at.row + height)] },
    note: `Pasted ${counted(height, "row")}.${remark}`,
  };
}

/** Takes the tables in workbooks and CSV files, even if their cells have mistakes. Throws an `InputError`. */
export function imported(tables: Tables, files: readonly NamedFile[]): Intake & { first: TableName } {
  const other = files.find((file) => !holdsTables(file));
  if (other) throw refusal(`${other.name} is neither a workbook nor a CSV table. Use Open for it.`);
  const found = readSheets(files.flatMap(sheetsIn));
  const taken = TABLES.filter((table) => found.some(({ layout, rows }) => layout === table && rows.length > 0));
  if (taken.length === 0) throw refusal("There are no rows of data here. For a plan, use Open.");
  return {
    tables: withFileTables(standAlone(found) ? EMPTY_TABLES : tables, found),
    note: `Imported ${taken.map(({ title }) => title).join(", ")}.`,
    first: taken[0].name,
  };
}
