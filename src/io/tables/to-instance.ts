import type { Voyaging } from "../../model/distances.ts";
import { InputError, type InputProblem, placeIn } from "../../model/input-error.ts";
import { parseInstance } from "../read.ts";
import { Assembly, MOST_PROBLEMS, type Origin } from "./assembly.ts";
import { type CellProblem, type Column, fieldOf, type Table, type Tables } from "./table.ts";
import { mapTables, TABLES } from "./tables.ts";

export interface Outcome {
  /** Only if there are no problems. */
  instance?: Voyaging;
  problems: CellProblem[];
}

/** The column that holds a field or a part of it. Failing that, the one that the cause speaks of. */
function columnFor(table: Table, field: string, cause: string): Column | undefined {
  const steps = field
    .replace(/\[(\d+)\]/g, ".$1")
    .split(/[. ]/)
    .filter(Boolean);
  const holds = (column: Column): boolean =>
    fieldOf(table, column)?.every((step, i) => step === (steps[i] ?? step)) ?? false;
  const named = cause.split(/\W+/).flatMap((word) => table.columns.find(({ key }) => key === word) ?? []);
  return (steps.length > 0 ? table.columns.find(holds) : undefined) ?? named[0];
}

/** Traces the validator's complaints about the document back to the cells that it was made from. */
function traced(problems: readonly InputProblem[], { document, origins }: Assembly, tables: Tables): CellProblem[] {
  const rows = new Map<string, Origin>(origins.map((origin) => [placeIn(document, origin.path), origin]));
  const legs = new Map(tables.distances.map(({ from, to }, row) => [`${from} to ${to}`, row]));
  return problems.map(({ place, cause }): CellProblem => {
    const whole = TABLES.find(({ at }) => at.slice(0, -1).join(".") === place && at.length > 0)?.name;
    const leg = whole === "distances" ? legs.get(cause.split(" is missing.")[0]) : undefined;
    if (leg !== undefined) return { table: "distances", row: leg, column: "miles", cause };
    if (whole) return { table: whole, cause };
    const ends = [...place.matchAll(/^|[.[]|$/g)].map(({ index }) => index);
    const end = ends.findLast((index) => rows.has(place.slice(0, index))) ?? 0;
    const { table, row } = rows.get(place.slice(0, end))!;
    const column = columnFor(table, place.slice(end), cause)?.key;
    return { table: table.name, row, column, cause: column || end === place.length ? cause : `${place}: ${cause}` };
  });
}

const rowKey = ({ table, row }: Pick<CellProblem, "table" | "row">): string => `${table} ${row}`;

function firstOutcome(tables: Tables): Outcome {
  const assembly = new Assembly(tables);
  const { problems } = assembly;
  if (problems.length >= MOST_PROBLEMS || problems.some(({ row }) => row === undefined)) return { problems };
  try {
    const instance = parseInstance(assembly.document) as Voyaging;
    return problems.length > 0 ? { problems } : { instance, problems };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // A cell that could not be read left a hole in its row, which is no second mistake.
    const marked = new Set(problems.map(rowKey));
    const isEcho = (problem: CellProblem): boolean =>
      problem.row === undefined ? problems.length > 0 : marked.has(rowKey(problem));
    return { problems: [...problems, ...traced(error.problems, assembly, tables).filter((found) => !isEcho(found))] };
  }
}

/** The tables whose rows are right or wrong each on its own. */
const INDEPENDENT: readonly string[] = ["tanks", "ships", "orders"];

/** The instance in the tables, or all that is wrong with them, cell by cell. */
export function instanceOf(tables: Tables): Outcome {
  const outcome = firstOutcome(tables);
  const { problems } = outcome;
  if (problems.length === 0 || problems.some(({ table, row }) => row === undefined || !INDEPENDENT.includes(table)))
    return outcome;
  // The validator compares figures only once all are there, so a half-typed row would hide the others' mistakes.
  const marked = new Set(problems.map(rowKey));
  const rest = mapTables(({ name: table }) =>
    tables[table].map((cells, row) => (marked.has(rowKey({ table, row })) ? {} : cells)),
  );
  const hidden = firstOutcome(rest).problems.filter(
    ({ table, row }) => row !== undefined && INDEPENDENT.includes(table),
  );
  return { problems: [...problems, ...hidden] };
}
