import type { Voyaging } from "../../model/distances.ts";
import { InputError } from "../../model/input-error.ts";
import type { Instance } from "../../model/instance.ts";
import { NameIndex, NONE } from "./names.ts";
import { type Column, fieldOf, ofKind, type Row, type Table, type Tables } from "./table.ts";
import { mapTables } from "./tables.ts";

/** A part of an instance. The tables' description says which fields it has. */
export type Entry = Record<string | number, unknown>;

/** How an entry of a list is named in a `$` step: tanks by their product, and all else by id. */
export const entryName = (entry: Entry): unknown => entry.id ?? entry.product;

type Found = [entry: unknown, cells: Row];

/** Every entry at the end of the steps, with the cells that the `$` steps fill on the way there. */
function entriesAt(value: unknown, [step, ...rest]: readonly string[], cells: Row): Found[] {
  if (value === undefined) return [];
  if (step === undefined) return [[value, cells]];
  if (step === "*")
    return (value as unknown[]).length > 0 ? (value as unknown[]).map((entry) => [entry, cells]) : [[NONE, cells]];
  if (!step.startsWith("$")) return entriesAt((value as Entry)[step], rest, cells);
  if (typeof value !== "object") return [];
  const named = Array.isArray(value)
    ? (value as (Entry | number)[]).flatMap((entry, i, list): [unknown, unknown][] => {
        if (typeof entry !== "number") return [[entryName(entry), entry]];
        // A daily rate needs a row only where it changes. The last row keeps the list's length.
        return entry !== list[i - 1] || i === list.length - 1 ? [[i, entry]] : [];
      })
    : Object.entries(value as Entry);
  return named.flatMap(([name, entry]) => entriesAt(entry, rest, { ...cells, [step.slice(1)]: String(name) }));
}

export function tablesOf(instance: Voyaging): Tables {
  const kind = instance.kind ?? "stock";
  const names = { ports: new NameIndex("port", instance.ports), products: new NameIndex("product", instance.products) };

  function cellText({ type, refers }: Column, value: unknown): string {
    if (!Array.isArray(value)) return value === undefined ? "" : String(value).trim();
    if (type === "names") return names[refers as keyof typeof names].join(value as string[]);
    // Daily rates have a table of their own.
    return type === "days" ? value.join(", ") : "";
  }

  function rowsOf(table: Table): Row[] {
    const columns = ofKind(table.columns, kind).map((column) => ({ column, field: fieldOf(table, column) }));
    return entriesAt(instance, table.at, {}).flatMap<Row>(([entry, cells]) => {
      if (entry === NONE) return table.noneIn ? { ...cells, [table.noneIn]: NONE } : [];
      const row = { ...cells };
      for (const { column, field } of columns) {
        const text =
          field &&
          cellText(
            column,
            field.reduce((value, step) => (value as Entry | undefined)?.[step], entry),
          );
        if (text && text !== column.default) row[column.key] = text;
      }
      return row;
    });
  }

  return mapTables((table) => ((table.only ?? kind) === kind ? rowsOf(table) : []));
}

export const NO_MIRPLIB_TABLES =
  "A MIRPLib instance has rules of its own, which the tables do not describe. It can be saved, and edited, as JSON.";

/** The instance, if the tables can hold it. Throws an `InputError` if not. */
export function withTables(instance: Instance): Voyaging {
  if (instance.kind === "mirplib") throw new InputError({ place: "", cause: NO_MIRPLIB_TABLES });
  return instance;
}
