import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import * as core from "./core.ts";

test("the manual names all that ullage/core exports, and no other function", () => {
  const [manual] = readFileSync("docs/api.md", "utf8").split("## `<ullage-planner>`");
  expect(Object.keys(core).filter((name) => !new RegExp(`\`${name}[\`(]`).test(manual))).toEqual([]);
  expect([...manual.matchAll(/`(\w+)\(/g)].map(([, name]) => name).filter((name) => !(name in core))).toEqual([]);
});

test("each function takes data that lacks its defaults, and refuses what is malformed", () => {
  const data = { ...JSON.parse(readFileSync("fixtures/stock-1.json", "utf8")), distances: undefined };
  const [instance, plan] = [core.parseInstance(data), { format: "ullage-plan/1", ships: [{ id: "Eider", calls: [] }] }];
  expect(core.instanceNotices(data)).toEqual([expect.stringContaining("No distance is listed")]);
  const book = { name: "a.xlsx", content: core.writeWorkbook(data, plan).slice().buffer };
  expect(core.parseFiles([book])).toMatchObject({ instance, plan });
  const alone = { name: "plan.json", content: JSON.stringify(plan) };
  expect(core.parseFiles([alone], { current: data }).instance).toEqual(instance);

  expect(() => core.parseFiles(["a.xlsx"])).toThrow("files: must be a list of {name, content}");
  expect(() => core.parsePlan(plan, undefined)).toThrow(core.InputError);
  expect(() => core.writeWorkbook({ ...data, horizon: 0 })).toThrow("horizon: must be more than 0");
});
