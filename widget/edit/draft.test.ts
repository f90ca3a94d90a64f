import { expect, test } from "vitest";
import { renamePlan } from "../../src/io/rename.ts";
import { replayPlan } from "../../src/check/check.ts";
import { tableNamed } from "../../src/io/tables/tables.ts";
import { parseInstance, parsePlan } from "../../src/io/read.ts";
import { readFileSync } from "node:fs";
import { Draft } from "./draft.ts";
import { removeRow, setCell } from "./edits.ts";
import { pasted } from "./paste.ts";
import { shownColumns } from "./table-view.ts";

/** Stands in for the planner, which follows each change with its plan. */
function editing(name) {
  const instance = parseInstance(readFileSync(`fixtures/${name}.json`));
  const work = { instance, plan: parsePlan(readFileSync(`fixtures/${name}.plan.json`), instance), kept: undefined };
  const listener = {
    change: (changed, renames) => Object.assign(work, { instance: changed, plan: renamePlan(work.plan, renames) }),
    keep: (kept) => (work.kept = kept && JSON.parse(JSON.stringify(kept))),
  };
  const desk = {
    work,
    draft: new Draft(instance, undefined, listener),
    reload: () => (desk.draft = new Draft(work.instance, work.kept, listener)),
    set: (table, row, key, text) =>
      desk.draft.edit(table, setCell(desk.draft.tables, tableNamed(table), row, key, text)),
    paste(name, row, column, text) {
      const [table, { tables }] = [tableNamed(name), desk.draft];
      const intake = pasted(tables, table, shownColumns(table, tables), { row, column }, text);
      desk.draft.edit(name, intake.tables);
      return intake.note;
    },
  };
  return desk;
}

test.each([
  ["stock-11", ["products", "ports", "ships", "compartments"]],
  ["tree-1", ["products", "ports", "nodes"]],
  ["cargo-1", ["products", "ports", "ships", "orders"]],
])("every rename in %s carries to the other tables and the plan, and is undone", (name, tables) => {
  const { work, draft, set } = editing(name);
  const before = { ...work };
  for (const table of tables) draft.tables[table].forEach((_, row) => set(table, row, "id", `${table}, "${row}"`));
  expect(draft.problems).toEqual([]);
  expect(work.instance.ports[1].id).toBe('ports, "1"');
  expect(replayPlan(work.instance, work.plan)).toMatchObject({
    cost: expect.closeTo(before.plan.cost, 1),
    violations: [],
  });
  while (draft.travel("undo"));
  expect(work).toEqual(before);
});

test("a rename holds through an empty cell, a taken name and a reload", () => {
  const desk = editing("stock-11");
  const { instance } = desk.work;
  desk.set("ports", 0, "id", "");
  desk.set("ports", 0, "id", instance.ports[1].id);
  expect(desk.draft.problems).toEqual([
    { table: "ports", row: 1, column: "id", cause: expect.stringContaining("listed twice") },
  ]);
  expect(desk.work.instance).toBe(instance);
  desk.reload();
  desk.set("ports", 0, "id", "Porto Grande");
  expect(desk.work.kept).toBeUndefined();
  expect(JSON.stringify(desk.work.instance)).toBe(
    JSON.stringify(instance).replaceAll(`"${instance.ports[0].id}"`, '"Porto Grande"'),
  );
  expect(replayPlan(desk.work.instance, desk.work.plan).violations).toEqual([]);
});

test("a deleted port takes its tanks and distances along, but not a ship that starts there", () => {
  const { draft } = editing("stock-11");
  const { startPort } = draft.tables.ships[0];
  draft.edit(
    "ports",
    removeRow(
      draft.tables,
      tableNamed("ports"),
      draft.tables.ports.findIndex(({ id }) => id === startPort),
    ),
  );
  expect(JSON.stringify([draft.tables.tanks, draft.tables.distances])).not.toContain(startPort);
  expect(draft.problems[0]).toMatchObject({ table: "ships", row: 0, column: "startPort" });
});

test("pasted cells keep their places, empty ones too, and say how a doubtful figure was read", () => {
  const { work, paste } = editing("stock-11");
  expect(paste("ports", 0, 3, "1.250\t0,5\r\n\r\n7\r\n")).toBe("Pasted 3 rows.");
  expect(work.instance.ports.slice(0, 3).map(({ fee, gap }) => [fee, gap])).toEqual([
    [1250, 0.5],
    [0, 0],
    [7, 0],
  ]);
  expect(paste("ports", 0, 3, "12,000\n5")).toBe("Pasted 2 rows. 12,000 was read as 12000.");
  expect(() => paste("products", 0, 0, "a\tb")).toThrow("has 2 columns, and there is room for 1");
  expect(() => paste("ports", 0, 0, "Port\tFee\tmaxCals\nA\t1\t2")).toThrow('Did you mean "maxCalls"?');
});
