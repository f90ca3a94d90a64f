import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parseInstance, parsePlan } from "./read.ts";

const [instance, plan] = ["stock-1", "stock-1.plan"].map((name) =>
  JSON.parse(readFileSync(`fixtures/${name}.json`, "utf8")),
);
const parsed = parseInstance(instance);

test("a work file serves as an instance and as a plan", () => {
  const work = JSON.stringify({ format: "ullage-work/1", instance, plan });
  expect(parseInstance(work)).toEqual(parsed);
  expect(parsePlan(work, parsed)).toEqual(parsePlan(plan, parsed));
});

test("a work file is refused when it is newer, or lacks the part that is asked for", () => {
  expect(() => parseInstance({ format: "ullage-work/2", instance })).toThrow("newer version");
  expect(() => parseInstance({ format: "ullage-work/1", instance, plans: plan })).toThrow('Did you mean "plan"?');
  expect(() => parsePlan({ format: "ullage-work/1", instance }, parsed)).toThrow("plan: is missing");
});
