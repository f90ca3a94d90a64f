import * as v from "valibot";
import type { Renames } from "../../src/io/rename.ts";
import { tablesOf } from "../../src/io/tables/from-instance.ts";
import type { CellProblem, Row, TableName, Tables } from "../../src/io/tables/table.ts";
import { EMPTY_TABLES, mapTables } from "../../src/io/tables/tables.ts";
import { instanceOf, type Outcome } from "../../src/io/tables/to-instance.ts";
import type { Voyaging } from "../../src/model/distances.ts";
import { namesIn, renamesSince, withKeys, withLegs } from "./edits.ts";

const DRAFT_FORMAT = "ullage-draft/1";
const MOST_STEPS = 200;
const NEW_TABLES: Tables = { ...EMPTY_TABLES, settings: [{ name: "My fleet", horizon: "30" }] };

const cells = v.record(v.string(), v.optional(v.string()));
const keptDraft = v.object({
  format: v.literal(DRAFT_FORMAT),
  tables: v.record(v.string(), v.array(cells)),
  names: cells,
});

export interface DraftListener {
  change(instance: Voyaging, renames: Renames): void;
  /** Hears the draft as plain data while it has problems, and nothing once it has none. */
  keep(draft: object | undefined): void;
}

interface Step {
  tables: Tables;
  /** Where the edit was made. */
  table: TableName;
}

const completed = (tables: Tables): Tables => withKeys(withLegs(tables));

/** While a row's name is empty or taken, the cells that still use its old one are not at fault. */
function outcomeOf(tables: Tables): Outcome {
  const { instance, problems } = instanceOf(tables);
  const inLimbo = new Set(
    Object.values(tables)
      .flat()
      .flatMap(({ id, $name }) => ($name && id !== $name ? $name : [])),
  );
  const own = problems.filter(
    ({ table, row = 0, column = "" }) => column === "id" || !inLimbo.has(tables[table][row]?.[column] ?? ""),
  );
  return { instance, problems: own.length > 0 ? own : problems };
}

/** The tables as they are being typed, with their problems and their history. */
export class Draft {
  tables: Tables;
  problems: CellProblem[];
  readonly past: Step[] = [];
  readonly future: Step[] = [];
  /** The rows' names in the last valid tables, which are those that the plan uses. */
  private names: Row;

  constructor(
    /** The last valid data. */
    public instance: Voyaging | undefined,
    kept: unknown,
    private readonly listener: DraftListener,
  ) {
    const restored = v.is(keptDraft, kept) && kept.tables.settings?.length === 1 ? kept : undefined;
    this.tables = completed(
      restored ? mapTables(({ name }) => restored.tables[name] ?? []) : instance ? tablesOf(instance) : NEW_TABLES,
    );
    this.names = restored?.names ?? namesIn(this.tables);
    this.problems = restored || !instance ? outcomeOf(this.tables).problems : [];
  }

  edit(table: TableName, tables: Tables): void {
    this.remember(table);
    // Legs are not offered afresh under the hands of someone who is working on them.
    this.show(table === "distances" ? withKeys(tables) : completed(tables));
  }

  /** Follows a change that was made to the instance elsewhere. What was here stays one undo away. */
  follow(instance: Voyaging, table: TableName): void {
    this.remember(table);
    this.instance = instance;
    this.tables = completed(tablesOf(instance));
    this.names = namesIn(this.tables);
    if (this.problems.length > 0) this.listener.keep(undefined);
    this.problems = [];
  }

  /** Takes a step back or forth, and says in which table it was. */
  travel(way: "undo" | "redo"): TableName | undefined {
    const [from, to] = way === "undo" ? [this.past, this.future] : [this.future, this.past];
    const step = from.pop();
    if (!step) return undefined;
    to.push({ ...step, tables: this.tables });
    this.show(step.tables);
    return step.table;
  }

  private remember(table: TableName): void {
    if (this.past.push({ table, tables: this.tables }) > MOST_STEPS) this.past.shift();
    this.future.length = 0;
  }

  private show(tables: Tables): void {
    const { instance, problems } = outcomeOf(tables);
    this.tables = tables;
    this.problems = problems;
    this.listener.keep(instance ? undefined : { format: DRAFT_FORMAT, tables, names: this.names });
    if (!instance) return;
    const renames = renamesSince(this.names, tables);
    this.names = namesIn(tables);
    // Data that is as it was leaves a solved plan solved.
    if (JSON.stringify(instance) !== JSON.stringify(this.instance))
      this.listener.change((this.instance = instance), renames);
  }
}
