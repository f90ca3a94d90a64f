/** Changes to the tables. Each gives new tables, so that the old ones can be gone back to. */
import type { Renames } from "../../src/io/rename.ts";
import { contextOf } from "../../src/io/tables/cells.ts";
import type { Named, Row, Table, Tables } from "../../src/io/tables/table.ts";
import { mapTables, TABLES } from "../../src/io/tables/tables.ts";

/** Past this many ports, a row for every leg would only bury the listed ones. */
const MOST_PORTS_PAIRED = 80;

const hasNames = ({ columns }: Table): boolean => columns.some(({ key }) => key === "id");

/**
 * A row that has a name also has a `$key`, by which it is known through renames, and a `$name`: its last good name,
 * which other cells go on using while its own is empty or taken.
 */
export const withKeys = (tables: Tables): Tables =>
  mapTables((table) =>
    hasNames(table)
      ? tables[table.name].map((row) =>
          row.$key ? row : { ...row, $key: Math.random().toString(36).slice(2), $name: row.id },
        )
      : tables[table.name],
  );

/** Gives the cells that refer to `old` the new name. With none, the name leaves lists, and rows that need it go. */
function carried(tables: Tables, named: Named, old: string, name?: string): Tables {
  const index = contextOf({ ...tables, [named]: [...tables[named], { id: old }] }).names[named];
  const isOld = (text?: string): boolean => text !== undefined && index.get(text) === old;
  return mapTables((table) =>
    table.columns
      .filter(({ refers }) => refers === named)
      .reduce((rows, { key, type, required }) => {
        const belongs = required && (!hasNames(table) || table.at.includes(`$${key}`));
        return rows.flatMap<Row>((row) => {
          const list = type === "names" ? index.split(row[key] ?? "") : [];
          if (list.some(isOld))
            return { ...row, [key]: index.join(list.flatMap((entry) => (isOld(entry) ? (name ?? []) : entry))) };
          if (!isOld(row[key])) return row;
          return name ? { ...row, [key]: name } : belongs ? [] : row;
        });
      }, tables[table.name]),
  );
}

const isNamed = (table: Table): table is Table & { name: Named } => hasNames(table) && table.name !== "compartments";

/** Sets a cell, which may be in the row after the last. A new name is carried to all that refers to the old. */
export function setCell(tables: Tables, table: Table, index: number, key: string, text: string): Tables {
  const rows = [...tables[table.name]];
  const { $name: old, ...row } = rows[index] ?? {};
  const others = rows.filter((_, i) => i !== index);
  const isRenamed = key === "id" && text !== "" && !others.some(({ id, $name }) => id === text || $name === text);
  rows[index] = { ...row, [key]: text, $name: isRenamed ? text : old, $offered: undefined };
  const changed = { ...tables, [table.name]: rows };
  const carries = isRenamed && old && isNamed(table) && !others.some(({ $name }) => $name === old);
  return carries ? carried(changed, table.name, old, text) : changed;
}

/** Removes a row, and with it the rows that belong to it, such as a port's tanks. */
export function removeRow(tables: Tables, table: Table, index: number): Tables {
  const { $name: name } = tables[table.name][index];
  const rows = tables[table.name].toSpliced(index, 1);
  const changed = { ...tables, [table.name]: rows };
  return name && isNamed(table) && !rows.some(({ id }) => id === name) ? carried(changed, table.name, name) : changed;
}

/** Puts a copy below the row, with no name yet. */
export function copyRow(tables: Tables, { name }: Table, index: number): Tables {
  const copy = { ...tables[name][index], id: undefined, $key: undefined, $offered: undefined };
  return { ...tables, [name]: tables[name].toSpliced(index + 1, 0, copy) };
}

/** Offers an empty row for each leg that has none, to show its estimate and to take its miles. */
export function withLegs(tables: Tables): Tables {
  const index = contextOf(tables).names.ports;
  const ports = [...new Set(tables.ports.flatMap(({ id }) => id || []))];
  const rows = tables.distances.filter(
    ({ $offered, from, to }) => !$offered || (ports.includes(from!) && ports.includes(to!)),
  );
  const listed = new Set(rows.map(({ from = "", to = "" }) => `${index.get(from)}\n${index.get(to)}`));
  const isListed = (from: string, to: string): boolean => listed.has(`${from}\n${to}`) || listed.has(`${to}\n${from}`);
  const offered = (ports.length > MOST_PORTS_PAIRED ? [] : ports).flatMap((from, i) =>
    ports.slice(i + 1).flatMap((to) => (isListed(from, to) ? [] : { from, to, $offered: "yes" })),
  );
  return { ...tables, distances: [...rows, ...offered] };
}

/** The name of each row, by its key. */
export const namesIn = (tables: Tables): Row =>
  Object.fromEntries(TABLES.filter(hasNames).flatMap(({ name }) => tables[name].map(({ $key, id }) => [$key, id])));

/** How the rows' names differ from earlier ones. */
export function renamesSince(names: Row, tables: Tables): Renames {
  const changes = (rows: readonly Row[]): Map<string, string> =>
    new Map(rows.flatMap(({ $key, id }) => (id && names[$key!] ? [[names[$key!]!, id]] : [])));
  const ships = contextOf(tables).names.ships;
  return {
    products: changes(tables.products),
    ports: changes(tables.ports),
    ships: changes(tables.ships),
    orders: changes(tables.orders),
    nodes: changes(tables.nodes),
    compartments: new Map(
      tables.ships.map(({ id = "" }) => [
        id,
        changes(tables.compartments.filter(({ ship = "" }) => ships.get(ship) === id)),
      ]),
    ),
  };
}
