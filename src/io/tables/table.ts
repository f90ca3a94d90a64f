/** The terms in which the tables are described. One description serves the workbook, CSV files and the editor. */

export type Kind = "stock" | "cargo";

/** The tables whose rows have names that other tables use. */
export type Named = "products" | "ports" | "ships" | "orders" | "nodes";

export type TableName =
  | Named
  | "settings"
  | "tanks"
  | "compartments"
  | "aboard"
  | "distances"
  | "dailyRates"
  | "slots"
  | "nodeRates"
  | "weather"
  | "congestion";

/** A `day` may be typed as a date, and a `clock` as 08:30. `names` and `days` are lists. */
export type CellType = "text" | "name" | "choice" | "date" | "number" | "day" | "clock" | "degrees" | "names" | "days";

export interface Column {
  key: string;
  label: string;
  type: CellType;
  about: string;
  /** Where the value goes in its row's entry, with dots between the steps, if that is not `key`. */
  field?: string;
  /** Other headings that mean this column. */
  aliases?: string[];
  /** In the label's brackets. The user's own units stand in for `{quantity}` and `{money}`. */
  unit?: string;
  required?: boolean;
  /** The format's default, which is written as an empty cell. */
  default?: string;
  /** What an empty cell means, where the format has no default. */
  blank?: string;
  options?: string[];
  refers?: Named;
  only?: Kind;
  /** Never in the thousands, so the mark in 1,025 is a decimal one. */
  small?: boolean;
  /** Written for the reader's sake, and passed over when read. */
  derived?: boolean;
}

/** What is needed to read or write a sheet. */
export interface Layout {
  title: string;
  aliases?: string[];
  columns: Column[];
  /** One row, which is laid out downwards as a list of settings. */
  single?: boolean;
}

export interface Table extends Layout {
  name: TableName;
  about: string;
  /**
   * Where the rows go in the instance. `$port` steps to the entry that the row's `port` cell names, and a last `*` adds
   * to a list.
   */
  at: string[];
  only?: Kind;
  limit?: number;
  /** The column in which "(none)" stands for a list with nothing in it, such as a port that has no slot left. */
  noneIn?: string;
  /** Most instances leave it empty. */
  extra?: boolean;
}

/** Cells by column key, as text with a decimal point. A missing cell is empty. Keys that start with `$` are no cells. */
export type Row = Readonly<Record<string, string | undefined>>;
export type Tables = Readonly<Record<TableName, readonly Row[]>>;

/** One thing wrong in the tables. With no row, it is about the table as a whole. */
export interface CellProblem {
  table: TableName;
  row?: number;
  column?: string;
  cause: string;
}

export const column = (key: string, label: string, type: CellType, about: string, more?: Partial<Column>): Column => ({
  key,
  label,
  type,
  about,
  ...more,
});

export const kindOf = ({ settings }: Tables): Kind =>
  settings[0]?.kind?.trim().toLowerCase() === "cargo" ? "cargo" : "stock";

export const ofKind = <T extends { only?: Kind }>(items: readonly T[], kind: Kind): T[] =>
  items.filter(({ only }) => (only ?? kind) === kind);

export const isBlank = (row: Row, columns: readonly Column[]): boolean => columns.every(({ key }) => !row[key]);

/** The steps from a row's entry to a column's value. None for a column that only says where the row belongs. */
export function fieldOf({ at }: Table, { key, field = key, derived }: Column): string[] | undefined {
  if (derived || at.includes(`$${key}`)) return undefined;
  return field === "" ? [] : field.split(".");
}

/** A column's label with its unit, as far as the settings name the units. */
export function headingOf({ label, unit }: Column, settings: Row = {}): string {
  const units: Row = { quantity: settings.quantityUnit, money: settings.moneyUnit };
  let known = true;
  const text = unit?.replace(/\{(\w+)\}/g, (_, name: string) => {
    known &&= /^[^()[\]]{1,12}$/.test(units[name] ?? "");
    return units[name] ?? "";
  });
  if (known) return text ? `${label} (${text})` : label;
  const period = /\/(day|hour)$/.exec(unit ?? "");
  return period ? `${label} (per ${period[1]})` : label;
}
