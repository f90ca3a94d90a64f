import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import * as core from "./core.ts";

test("the manual names all that ullage/core exports, and no other function", () => {
  const [manual] = readFileSync("docs/api.md", "utf8").split("## `<ullage-planner>`");
  expect(Object.keys(core).filter((name) => !new RegExp(`\`${name}[\`(]`).test(manual))).toEqual([]);
  expect([...manual.matchAll(/`(\w+)\(/g)].map(([, name]) => name).filter((name) => !(name in core))).toEqual([]);
});

test("instanceNotices takes data that lacks its defaults", () => {
  const data = JSON.parse(readFileSync("fixtures/stock-1.json", "utf8"));
  delete data.distances;
  expect(core.instanceNotices(data)).toEqual([expect.stringContaining("No distance is listed")]);
});
