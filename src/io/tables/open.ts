import { InputError, type InputProblem, refuse, within } from "../../model/input-error.ts";
import type { Instance } from "../../model/instance.ts";
import { withoutClaims } from "../../model/plan.ts";
import { holdsTables, isNoteFile, type Opened, openDocuments, type OpenOptions, withPlan } from "../open.ts";
import { isMirplibFile } from "../mirplib/folder.ts";
import type { NamedFile } from "../read.ts";
import { contextOf } from "./cells.ts";
import { tablesOf, withTables } from "./from-instance.ts";
import { type FileTable, placeOf, readSheets, sheetsIn } from "./read-sheets.ts";
import { type CellProblem, kindOf, type Table, type TableName, type Tables } from "./table.ts";
import { EMPTY_TABLES, mapTables, tableNamed, TABLES } from "./tables.ts";
import { instanceOf } from "./to-instance.ts";
import { planIn } from "./to-plan.ts";

const fileOf = (found: readonly FileTable[], name: TableName): FileTable | undefined =>
  found.find(({ layout }) => layout === tableNamed(name));

/** What belongs to the other kind of instance, and so would be passed over. */
function otherKinds(tables: Tables): CellProblem[] {
  const kind = kindOf(tables);
  const cause = `is not for an instance of the kind "${kind}". Empty it, or change Kind in the settings.`;
  return TABLES.flatMap(({ name: table, only, columns }): CellProblem[] => {
    if ((only ?? kind) !== kind) return tables[table].length > 0 ? [{ table, cause }] : [];
    return columns.flatMap(({ key: column, only }) => {
      const row = (only ?? kind) === kind ? -1 : tables[table].findIndex((cells) => cells[column]);
      return row < 0 ? [] : [{ table, row, column, cause }];
    });
  });
}

function placed(
  found: readonly FileTable[],
  { table, row, column, cause }: CellProblem,
  isMerged: boolean,
): InputProblem {
  const layout = tableNamed(table);
  const place = isMerged ? `${layout.title} of the open instance` : layout.title;
  return { place: placeOf(fileOf(found, table) ?? { layout, place }, row, column), cause };
}

/** Tables with both the ports and the ships stand alone. Any others are a change to an instance. */
export const standAlone = (found: readonly FileTable[]): boolean =>
  Boolean(fileOf(found, "ports") && fileOf(found, "ships"));

/** The tables with those from files in their place. With orders and no tanks, the kind goes without saying. */
export function withFileTables(base: Tables, found: readonly FileTable[]): Tables {
  const given = mapTables(({ name }) => fileOf(found, name)?.rows ?? base[name]);
  const kind = given.orders.length > 0 && given.tanks.length === 0 ? "cargo" : undefined;
  const tables = { ...given, settings: [{ kind, ...base.settings[0], ...given.settings[0] }] };
  refuse(otherKinds(tables).map((problem) => placed(found, problem, true)));
  return tables;
}

function instanceIn(found: readonly FileTable[], { current, horizon }: OpenOptions): Instance {
  const given = found.filter(({ layout }) => TABLES.includes(layout as Table));
  if (given.length === 0 && current) return current;
  const lacking = (["ports", "ships"] as const).filter((name) => !fileOf(given, name));
  if (lacking.length > 0 && !current) {
    const cause = `There is no table of ${lacking.join(", and none of ")}. Give all the tables together, or the instance that these belong to.`;
    throw new InputError({ place: "", cause });
  }
  const base = lacking.length > 0 ? tablesOf(withTables(current!)) : EMPTY_TABLES;
  let tables = withFileTables(base, given);
  if (horizon !== undefined) tables = { ...tables, settings: [{ ...tables.settings[0], horizon: String(horizon) }] };

  const { instance, problems } = instanceOf(tables);
  refuse(problems.map((problem) => placed(given, problem, lacking.length > 0)));
  return instance!;
}

/**
 * Opens anything that the planner does: a workbook, CSV tables, JSON or a MIRPLib folder, with a plan or without.
 * Tables that lack the ports or the ships go into the instance that comes with them, or else into `current`.
 * Throws an `InputError`.
 */
export function parseFiles(given: readonly NamedFile[], options: OpenOptions = {}): Opened {
  const files = given.filter(({ name }) => given.length === 1 || !isNoteFile(name));
  // A MIRPLib folder may hold more than the instance.
  const tabular = files.some(isMirplibFile) ? [] : files.filter(holdsTables);
  if (tabular.length === 0) return openDocuments(files, options);
  const found = readSheets(tabular.flatMap(sheetsIn));
  const isWhole = standAlone(found);
  const others = files.filter((file) => !tabular.includes(file));
  const before = isWhole || others.length === 0 ? undefined : openDocuments(others, options);
  const instance = instanceIn(found, { ...options, current: before?.instance ?? options.current });
  if (isWhole && others.length > 0) {
    const opened = openDocuments(others, { current: instance });
    if (opened.instance === instance) return opened;
    throw new InputError({
      place: others[0].name,
      cause: "is an instance, and so are the tables. Open one at a time.",
    });
  }
  const plan = planIn(found, contextOf(tablesOf(withTables(instance))));
  if (plan) return within(tabular[0].name, () => withPlan(instance, plan));
  if (!before?.plan) return { instance };
  const isSame = JSON.stringify(instance) === JSON.stringify(before.instance);
  return withPlan(instance, isSame ? before.plan : withoutClaims(before.plan));
}
