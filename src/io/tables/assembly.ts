/** Puts the rows of the tables in their places in an instance document. */
import { LIMITS } from "../../model/limits.ts";
import { cellValue, type Context, contextOf } from "./cells.ts";
import { type Entry, entryName } from "./from-instance.ts";
import { NONE } from "./names.ts";
import { attempt, CellError, quoted } from "./numbers.ts";
import {
  type CellProblem,
  type Column,
  fieldOf,
  isBlank,
  kindOf,
  ofKind,
  type Row,
  type Table,
  type Tables,
} from "./table.ts";
import { TABLES } from "./tables.ts";

type Path = (string | number)[];

/** The row from which a part of the document came. */
export interface Origin {
  path: Path;
  table: Table;
  row: number;
}

export const MOST_PROBLEMS = 1000;

/** The users' names are keys in some of these, so they have no inherited ones. */
const emptyEntry = (): Entry => Object.create(null) as Entry;

export class Assembly {
  readonly document: Entry = { format: "ullage/1", products: [], ports: [], ships: [] };
  readonly origins: Origin[] = [];
  readonly problems: CellProblem[] = [];
  private readonly context: Context;
  private readonly ids = new Set<string>();
  /** The rate of each tank with daily rates, for the days before the first of them. */
  private readonly ownRates = new Map<unknown[], unknown>();

  constructor(tables: Tables) {
    const kind = kindOf(tables);
    this.context = contextOf(tables);
    if (kind === "cargo") this.document.orders = [];
    for (const table of ofKind(TABLES, kind)) {
      const columns = ofKind(table.columns, kind);
      const rows = [...tables[table.name].entries()].filter(([, row]) => table.single || !isBlank(row, columns));
      if (rows.length > (table.limit ?? Infinity)) {
        const cause = `has ${rows.length} ${table.name}, and the limit is ${table.limit}.`;
        this.problems.splice(0, Infinity, { table: table.name, cause });
        return;
      }
      for (const [index, row] of rows) if (this.problems.length < MOST_PROBLEMS) this.add(table, columns, row, index);
    }
    for (const [rates, own] of this.ownRates)
      for (let day = 0; day < rates.length; day++) rates[day] ??= day === 0 ? own : rates[day - 1];
    for (const { hours } of this.document.ports as { hours?: Entry }[]) {
      if (!hours) continue;
      hours.open ??= 0;
      // Overtime runs from closing time, so with a cost for it that time must be stated.
      if (!hours.overtimeCost) hours.close ??= 24;
    }
    const delays = this.document.delays as Entry | undefined;
    if (delays) delays.weather ??= [{ probability: 1, factor: 1 }];
  }

  private add(table: Table, columns: Column[], row: Row, index: number): void {
    const report = (column: string, cause: string): void =>
      void this.problems.push({ table: table.name, row: index, column, cause });
    const isNone =
      table.noneIn && columns.slice(1).every(({ key }) => (key === table.noneIn ? row[key] === NONE : !row[key]));
    const values = emptyEntry();
    for (const column of isNone ? columns.slice(0, 1) : columns) {
      const text = row[column.key];
      const value = text ? attempt(() => cellValue(column, text, this.context)) : undefined;
      if (value instanceof CellError) report(column.key, value.message);
      else if (value === undefined && column.required) report(column.key, "is missing.");
      else values[column.key] = value;
    }
    // Said at once, since the validator would say it only when all that refers to the name is mended.
    if (row.id && table.name !== "compartments") {
      if (this.ids.has(`${table.name} ${row.id}`)) report("id", `${quoted(row.id)} is listed twice.`);
      this.ids.add(`${table.name} ${row.id}`);
    }
    // A leg with no miles is left to be estimated.
    if (table.name === "distances" && !row.miles) return;

    let entry: unknown = table.single ? this.document : table.name === "slots" ? [] : emptyEntry();
    for (const column of columns) {
      const [field, value] = [fieldOf(table, column), values[column.key]];
      if (field?.length === 0) entry = value ?? 0;
      else if (field && value !== undefined) {
        const holder = field
          .slice(0, -1)
          .reduce((part, step) => (part[step] ??= emptyEntry()) as Entry, entry as Entry);
        holder[field.at(-1)!] = value;
      }
    }
    const path = this.place(table.at, values, isNone ? undefined : entry, report);
    if (path) this.origins.push({ path, table, row: index });
  }

  /** Follows the steps, making what is not there yet, and leaves the entry at their end. */
  private place(
    at: string[],
    values: Entry,
    entry: unknown,
    report: (column: string, cause: string) => void,
  ): Path | void {
    const path: Path = [];
    let holder = this.document;
    for (const [i, step] of at.entries()) {
      const [cell, next] = [step.slice(1), at[i + 1]];
      let key = (step === "*" ? holder.length : step.startsWith("$") ? values[cell] : step) as string | number;
      if (key === undefined || (entry === undefined && next === undefined)) return;
      if (step === "$fromDay") {
        if (!Number.isInteger(key) || Number(key) < 0 || Number(key) >= LIMITS.days)
          return report(cell, `must be a whole day from 0 to ${LIMITS.days - 1}, but is ${key}.`);
      } else if (step.startsWith("$") && Array.isArray(holder)) {
        key = (holder as Entry[]).findIndex((other) => entryName(other) === values[cell]);
        if (key < 0) return report(cell, `${String(values.port)} has no tank for ${String(values[cell])}.`);
      }
      path.push(key);
      if (next === undefined) {
        if (holder[key] !== undefined) return report(cell, "is listed twice.");
        holder[key] = entry;
      } else if (next === "$fromDay" && !Array.isArray(holder[key])) {
        const rates: unknown[] = [];
        this.ownRates.set(rates, holder[key] ?? 0);
        holder[key] = rates;
      } else holder[key] ??= next === "*" || step === "tanks" ? [] : emptyEntry();
      holder = holder[key] as Entry;
    }
    return path;
  }
}
