/** Instances and plans as workbooks and CSV files. */
import type { Replay } from "../../check/replay.ts";
import type { Instance } from "../../model/instance.ts";
import { LIMITS } from "../../model/limits.ts";
import { hasCalls, type Plan, type StockPlan } from "../../model/plan.ts";
import { parseInstance, parsePlan } from "../read.ts";
import { plainRows, type SheetColumn, type Value, type WrittenSheet, writeXlsx } from "../xlsx/write.ts";
import { csvText } from "./csv.ts";
import { tablesOf, withTables } from "./from-instance.ts";
import { planSummary } from "./plan-tables.ts";
import { callsSheet, scheduleSheet } from "./schedule.ts";
import { isFigure } from "./spelling.ts";
import { type Column, headingOf, type Kind, kindOf, type Layout, ofKind, type Row, type Tables } from "./table.ts";
import { tableNamed, TABLES, TABLES_FORMAT } from "./tables.ts";

const valueOf = (column: Column, text?: string): Value =>
  text && isFigure(column) && Number.isFinite(Number(text)) ? Number(text) : text;

function helpFor({ about, required, default: usual, blank = usual }: Column): string {
  return required ? `${about} Required.` : blank ? `${about} If empty: ${blank}.` : about;
}

function sheetOf(
  { title: name, single, columns: all }: Layout,
  rows: readonly Row[],
  settings: Row,
  kind: Kind,
): WrittenSheet {
  const columns = ofKind(all, kind);
  if (single)
    return {
      name,
      columns: [{ heading: "Setting" }, { heading: "Value" }, { heading: "# About" }],
      rows: columns.map((column) => [
        headingOf(column, settings),
        valueOf(column, rows[0][column.key]),
        helpFor(column),
      ]),
    };
  const described = (column: Column): SheetColumn => ({
    heading: headingOf(column, settings),
    text: ["name", "names", "days"].includes(column.type),
    figures: isFigure(column),
    help: helpFor(column),
    offers:
      column.options ??
      (column.type === "name" && column.refers ? { sheet: tableNamed(column.refers).title } : undefined),
  });
  return {
    name,
    columns: columns.map(described),
    rows: rows.map((row) => columns.map((column) => valueOf(column, row[column.key]))),
  };
}

/** A sheet for each table of the instance's kind, filled or not. */
function tableSheets(tables: Tables): WrittenSheet[] {
  const settings = { ...tables.settings[0], format: TABLES_FORMAT };
  const kind = kindOf(tables);
  return ofKind(TABLES, kind).map((table) =>
    sheetOf(table, table.single ? [settings] : tables[table.name], settings, kind),
  );
}

function planSheets(plan: StockPlan, tables: Tables): WrittenSheet[] {
  const stats = JSON.stringify(plan.stats);
  const { status, cost, bound, method, seconds } = plan;
  const summary = {
    status,
    method,
    cost: cost?.toString(),
    bound: bound?.toString(),
    seconds: String(seconds),
    stats: stats.length > LIMITS.cellCharacters ? "" : stats,
  };
  return [sheetOf(planSummary, [summary], {}, kindOf(tables)), callsSheet(plan, tables.settings[0])];
}

const workSheets = (tables: Tables, plan?: Plan): WrittenSheet[] => [
  ...tableSheets(tables),
  ...(hasCalls(plan) ? planSheets(plan as StockPlan, tables) : []),
];

function guide(kind: Kind): WrittenSheet {
  const rows = ofKind(TABLES, kind).flatMap(({ title, about, extra, single, columns }) => [
    [],
    [title, "", extra ? `${about} It may stay empty.` : about],
    ...(single ? [] : ofKind(columns, kind).map((column) => ["", column.label, helpFor(column)])),
  ]);
  const advice =
    "Fill in the sheets, and open this file in Ullage. Sheets and columns whose names start with # are for notes.";
  return {
    name: "# Guide",
    columns: ["Sheet", "Column", "What to enter"].map((heading) => ({ heading })),
    rows: [["", "", advice], ...rows],
  };
}

/** The tables as an .xlsx workbook, valid or not, with the plan if it has calls. */
export function tablesWorkbook(tables: Tables, plan?: Plan): Uint8Array<ArrayBuffer> {
  return writeXlsx([...workSheets(tables, plan), guide(kindOf(tables))]);
}

/** Either may be data straight from a file. */
function validated(source: Instance, plan?: Plan): [Tables, Plan | undefined] {
  const instance = withTables(parseInstance(source));
  return [tablesOf(instance), plan && parsePlan(plan, instance)];
}

/** The instance, and its plan if it has calls, as an .xlsx workbook. Throws an `InputError` for a MIRPLib instance. */
export const writeWorkbook = (instance: Instance, plan?: Plan): Uint8Array<ArrayBuffer> =>
  tablesWorkbook(...validated(instance, plan));

/** The same tables as CSV files. An empty one is written too, so that it replaces any earlier file. */
export function writeCsvTables(instance: Instance, plan?: Plan): { name: string; content: string }[] {
  return workSheets(...validated(instance, plan)).map((sheet) => ({
    name: `${sheet.name.toLowerCase().replaceAll(" ", "-")}.csv`,
    content: csvText(plainRows(sheet)),
  }));
}

export const writeScheduleCsv = (replay: Replay): string => csvText(plainRows(scheduleSheet(replay)));

/** The schedule, with the costs and any broken rules on sheets of notes. */
export function writeScheduleWorkbook(replay: Replay): Uint8Array<ArrayBuffer> {
  const notes = (name: string, headings: string[], rows: Value[][]): WrittenSheet[] =>
    rows.length > 0
      ? [{ name: `# ${name}`, columns: headings.map((heading, i) => ({ heading, figures: i > 0 })), rows }]
      : [];
  const cents = (amount: number): number | undefined =>
    Number.isFinite(amount) ? Number(amount.toFixed(2)) : undefined;
  const costs = [...replay.costs, { label: "Total", amount: replay.cost }];
  return writeXlsx([
    scheduleSheet(replay),
    ...notes(
      "Costs",
      ["Cost", replay.units.money || "Amount"],
      costs.map(({ label, amount }) => [label, cents(amount)]),
    ),
    ...notes(
      "Scenarios",
      ["Scenario", "Chance", "Cost"],
      replay.tree?.scenarios.map(({ id, chance, cost }) => [id, chance, cents(cost)]) ?? [],
    ),
    ...notes(
      "Broken rules",
      ["Rule"],
      replay.violations.map(({ message }) => [message]),
    ),
  ]);
}
