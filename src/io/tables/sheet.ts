/** A sheet as a file or the clipboard holds it, before anything is known of its columns. */
import { InputError } from "../../model/input-error.ts";
import { LIMITS } from "../../model/limits.ts";

/** Text is trimmed. A `fault` is a cell whose value the spreadsheet itself could not give. */
export type Cell = string | number | { fault: string } | undefined;

export interface Line {
  /** As the spreadsheet counts, from 1. */
  number: number;
  cells: Cell[];
}

export interface Sheet {
  /** The sheet's own name, or its file's without folders and ending. */
  name: string;
  /** How messages name it. */
  place: string;
  /** Only those that have something in them. */
  lines: Line[];
  /** What stands between the cells of a text file. A workbook's sheet has none. */
  delimiter?: string;
}

export const isFilled = (cell: Cell): boolean => cell !== undefined && cell !== "";
export const textOf = (cell: Cell): string => (typeof cell === "object" ? "" : String(cell ?? ""));

/** Sheets, files and columns whose names start with # are the user's own notes. */
export const isNote = (name: string): boolean => name.startsWith("#");

export const tidyText = (text: string): string =>
  text
    .replace(/[\0\u200b\ufeff]/g, "")
    .trim()
    .normalize();

export function refuseOversheet(place: string, rows: number, columns = 0, characters = 0): void {
  if (characters > LIMITS.cellCharacters)
    throw new InputError({
      place,
      cause: `has a cell with more than the limit of ${LIMITS.cellCharacters} characters.`,
    });
  if (rows > LIMITS.sheetRows)
    throw new InputError({ place, cause: `has more rows than the limit of ${LIMITS.sheetRows}.` });
  if (columns > LIMITS.sheetColumns)
    throw new InputError({ place, cause: `has more columns than the limit of ${LIMITS.sheetColumns}.` });
}

/** A, B, … Z, AA. */
export const columnLetters = (index: number): string =>
  (index < 26 ? "" : columnLetters(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));
