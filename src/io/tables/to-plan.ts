import { type InputProblem, refuse, within } from "../../model/input-error.ts";
import type { Call, StockSchedule } from "../../model/plan.ts";
import { readJson } from "../json.ts";
import { cellValue, type Context } from "./cells.ts";
import type { Entry } from "./from-instance.ts";
import { attempt, CellError } from "./numbers.ts";
import { calls, planSummary } from "./plan-tables.ts";
import { type FileTable, placeOf } from "./read-sheets.ts";
import type { Named } from "./table.ts";

const CALL_FIELDS = ["port", "order", "node", "depart", "arrive", "start", "end"] as const;

const NAMED: Partial<Record<string, Named>> = {
  ship: "ships",
  port: "ports",
  order: "orders",
  scenario: "nodes",
  node: "nodes",
};

/** Rows are grouped by these names, so each needs one spelling. The checker reports any that the instance lacks. */
function spelt(key: string, value: unknown, { names }: Context): unknown {
  const table = NAMED[key];
  return (table && names[table].get(String(value))) ?? value;
}

function valuesIn(table: FileTable | undefined, context: Context, problems: InputProblem[]): Entry[] {
  return (table?.rows ?? []).map((row, i) => {
    const values: Entry = {};
    for (const column of table!.layout.columns) {
      const text = row[column.key];
      const value = text ? attempt(() => cellValue(column, text, context)) : undefined;
      if (value instanceof CellError) problems.push({ place: placeOf(table!, i, column.key), cause: value.message });
      else if (value !== undefined) values[column.key] = spelt(column.key, value, context);
    }
    return values;
  });
}

/** The plan document in the sheets, if they have one. Throws an `InputError`. */
export function planIn(tables: readonly FileTable[], context: Context): object | undefined {
  const [summarySheet, sheet] = [planSummary, calls].map((layout) => tables.find((table) => table.layout === layout));
  if (!sheet) return undefined;
  const problems: InputProblem[] = [];
  const [summary = {}] = valuesIn(summarySheet, context, problems);
  const rows = valuesIn(sheet, context, problems);
  refuse(problems);

  const scenarios = new Map<unknown, Map<unknown, Map<unknown, Call>>>();
  const entry = <T>(map: Map<unknown, T>, key: unknown, fresh: T): T => map.get(key) ?? (map.set(key, fresh), fresh);
  const branching = rows.some(({ scenario }) => scenario);
  for (const [i, row] of rows.entries()) {
    const report = (key: string, cause: string): void => void problems.push({ place: placeOf(sheet, i, key), cause });
    // A row with a name alone stands for a ship that makes no call, or a scenario that has no ships.
    const isCall = Object.keys(row).some((key) => key !== "scenario" && key !== "ship");
    const needed = [
      ...(branching ? ["scenario"] : []),
      ...(isCall ? ["ship", "port", "start"] : []),
      ...((row.product ?? row.quantity ?? row.compartment) === undefined ? [] : ["product", "quantity"]),
    ];
    for (const key of needed) if (row[key] === undefined) report(key, "is missing.");
    const ships = entry(scenarios, row.scenario, new Map());
    const route = row.ship === undefined ? undefined : entry(ships, row.ship, new Map());
    if (!isCall || !route) continue;
    const fields = Object.fromEntries(CALL_FIELDS.map((key) => [key, row[key]]));
    const call = entry(route, row.call ?? JSON.stringify([row.port, row.order, row.start]), {
      ...fields,
      operations: [],
    } as unknown as Call);
    for (const key of CALL_FIELDS)
      if (row[key] !== undefined && row[key] !== call[key]) report(key, "differs from the first row of the same call.");
    const { product, quantity, compartment } = row;
    if (product) call.operations.push({ product, quantity, compartment } as Call["operations"][number]);
  }
  refuse(problems);

  // The rows may have been sorted by anything.
  const inOrder = (route: Map<unknown, Call>): Call[] => {
    const numbered = [...route.keys()].every((key) => typeof key === "number");
    return [...route]
      .sort(([m, a], [n, b]) => (numbered ? Number(m) - Number(n) : a.start - b.start))
      .map(([, call]) => call);
  };
  const shipsIn = (scenario: unknown): StockSchedule["ships"] =>
    [...(scenarios.get(scenario) ?? [])].map(([id, route]) => ({ id: String(id), calls: inOrder(route) }));
  return {
    format: "ullage-plan/1",
    ...summary,
    stats: summary.stats && within(placeOf(summarySheet!, 0, "stats"), () => readJson(summary.stats)),
    ...(branching
      ? { scenarios: [...scenarios.keys()].map((id) => ({ id, ships: shipsIn(id) })) }
      : { ships: shipsIn(undefined) }),
  };
}
