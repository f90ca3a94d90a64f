import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, afterEach, beforeEach, expect, test, vi } from "vitest";
import { check } from "./check.ts";
import { convert } from "./convert.ts";

const [FLEET, PLAN] = ["fixtures/stock-1.json", "fixtures/stock-1.plan.json"];
const folder = mkdtempSync(join(tmpdir(), "ullage-"));
const at = (name) => join(folder, name);
const json = (name) => JSON.parse(readFileSync(at(name), "utf8"));

beforeEach(() => ["log", "error"].forEach((stream) => vi.spyOn(console, stream).mockImplementation(() => {})));
afterEach(() => vi.restoreAllMocks());
afterAll(() => rmSync(folder, { recursive: true }));

test("a stock plan cannot shorten the horizon at which it is checked", async () => {
  writeFileSync(at("idle.json"), JSON.stringify({ format: "ullage-plan/1", horizon: 1, ships: [] }));
  expect(await check([FLEET, at("idle.json")])).toBe(1);
});

test("a plan is written with no more claims than the checker bears out", async () => {
  const rewritten = async (...words) => (await check([...words, "--out", at("out.json")]), json("out.json"));
  expect(await rewritten(FLEET, PLAN)).toMatchObject({ status: "optimal", bound: 92472.1795 });
  const broken = await rewritten("fixtures/stock-2.json", PLAN);
  expect([broken.status, broken.bound]).toEqual(["unknown", undefined]);

  await convert([FLEET, PLAN, at("shorter.json"), "--horizon", "13"]);
  const { status, bound } = json("shorter.json").plan;
  expect([status, bound]).toEqual(["feasible", undefined]);

  await convert([FLEET, PLAN, at("plan.csv")]);
  expect(await rewritten(FLEET, at("plan.csv"))).toMatchObject({ status: "feasible", cost: expect.closeTo(92472.18) });
});

test("no output takes the place of a table that was read, or of a plan when OUT is forgotten", async () => {
  await check([FLEET, PLAN, "--out", at("tables/")]);
  expect(await check([at("tables"), at("tables")])).toBe(0);
  await expect(check([at("tables"), PLAN, "--out", at("tables/tanks.csv")])).rejects.toThrow("the instance's own file");
  cpSync(PLAN, at("mine.json"));
  await expect(convert([FLEET, at("mine.json")])).rejects.toThrow("this holds a plan, which would be lost");
});

test("no file is written that its name or its emptiness would misdescribe", async () => {
  await expect(check([FLEET, PLAN, "--out", at("plan.xls")])).rejects.toThrow("a plan cannot be written so");
  await check([FLEET, "fixtures/infeasible-1.plan.json", "--out", at("none.csv")]);
  expect(existsSync(at("none.csv"))).toBe(false);
});
