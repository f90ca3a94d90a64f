import { expect, test } from "vitest";
import { EXAMPLES } from "../../src/teach/examples.ts";
import { lessonFragment, readPlace } from "./link.ts";

test("a link of version 1 names a built-in example", async () => {
  const place = { lesson: "columns", step: 11, instance: EXAMPLES["two-ships"] };
  expect(await lessonFragment(place)).toBe("#lesson=1.columns.12.two-ships");
  expect(await readPlace("https://example.org/index.html#lesson=1.columns.12.two-ships).")).toEqual(place);
});

test("a link carries any other instance", async () => {
  const place = { lesson: "beat", step: 0, instance: { ...EXAMPLES["two-ships"], horizon: 9 } };
  const fragment = await lessonFragment(place);
  expect(await readPlace(fragment)).toEqual(place);
  await expect(readPlace(fragment.slice(0, -9))).rejects.toThrow("cut short");
});

test.each([
  ["#lesson=2.columns.1.two-ships", "newer version"],
  ["#lesson=1.columns", "cut short"],
  ["#lesson=1.columns.0.two-ships", "altered"],
  ["#lesson=1.columns.3.two-sh", 'no example "two-sh"'],
  ["#lesson=1.columns.3.constructor", "no example"],
  ["duals", 'no lesson "duals". Use one of: beat'],
])("refuses %s", (text, cause) => expect(readPlace(text)).rejects.toThrow(cause));
