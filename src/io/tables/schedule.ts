/** A plan's calls as a sheet, with a row for each product moved. */
import type { CallTimeline, Replay } from "../../check/replay.ts";
import type { Call, StockPlan } from "../../model/plan.ts";
import type { Value, WrittenSheet } from "../xlsx/write.ts";
import { DAY } from "./dates.ts";
import { calls } from "./plan-tables.ts";
import { isFigure } from "./spelling.ts";
import { headingOf, type Row } from "./table.ts";

type Cells = Record<string, Value>;
type Operation = Call["operations"][number];

interface Scenario<C> {
  id?: string;
  ships: { id: string; calls: C[] }[];
}

const ALWAYS = ["ship", "call", "port", "product", "quantity", "start"];

function callRows<C extends Call>(scenarios: Scenario<C>[], more: (call: C, operation: number) => Cells): Cells[] {
  const rowsOf = (call: C, index: number): Cells[] => {
    const { port, order, node, depart, arrive, start, end } = call;
    const operations: Partial<Operation>[] = call.operations.length > 0 ? call.operations : [{}];
    return operations.map((operation, i) => ({
      call: index + 1,
      port,
      order,
      node,
      depart,
      arrive,
      start,
      end,
      ...operation,
      ...more(call, i),
    }));
  };
  const orOne = (rows: Cells[]): Cells[] => (rows.length > 0 ? rows : [{}]);
  return scenarios.flatMap(({ id: scenario, ships }) =>
    orOne(ships.flatMap(({ id: ship, calls }) => orOne(calls.flatMap(rowsOf)).map((row) => ({ ...row, ship })))).map(
      (row) => ({ ...row, scenario }),
    ),
  );
}

function sheetOf(name: string, rows: Cells[], units: Row, unitOf = (unit?: string) => unit): WrittenSheet {
  const columns = calls.columns.filter(({ key }) => ALWAYS.includes(key) || rows.some((row) => row[key] !== undefined));
  return {
    name,
    columns: columns.map((column) => ({
      heading: headingOf({ ...column, unit: unitOf(column.unit) }, units),
      text: column.type === "name",
      figures: isFigure(column),
      help: column.about,
    })),
    rows: rows.map((row) => columns.map(({ key }) => row[key])),
  };
}

/** The plan's own decisions, just as it states them. */
export const callsSheet = ({ ships = [], scenarios }: StockPlan, settings: Row): WrittenSheet =>
  sheetOf(
    calls.title,
    callRows(scenarios ?? [{ ships }], () => ({})),
    settings,
  );

/** The calls as the checker replays them, with dates, legs and costs. */
export function scheduleSheet({ ships, tree, startDate, units }: Replay): WrittenSheet {
  const date = (day: number): Date | undefined =>
    // A broken plan may name a time that no calendar has.
    startDate && Math.abs(day) < 1e4
      ? new Date(Date.parse(startDate) + Math.round(day * 1440) * (DAY / 1440))
      : undefined;
  const rounded = (value: number, decimals: number): number | undefined =>
    Number.isFinite(value) ? Number(value.toFixed(decimals)) : undefined;
  const rows = callRows<CallTimeline>(tree?.scenarios ?? [{ ships }], (call, i) => ({
    ...Object.fromEntries(
      (["depart", "arrive", "start", "end"] as const).map((time) => [time, rounded(call[time], 8)]),
    ),
    startDate: date(call.start),
    endDate: date(call.end),
    work: call.operations[i]?.type,
    // On a call's first row alone, so that the columns add up.
    ...(i === 0 && { from: call.from, distance: rounded(call.distance, 1), cost: rounded(call.cost, 2) }),
  }));
  const unitOf = (unit?: string): string | undefined =>
    unit === "day" ? units.time : unit === "nm" ? units.distance : unit;
  return sheetOf("Schedule", rows, { quantityUnit: units.quantity, moneyUnit: units.money }, unitOf);
}
