/** The built command, as a shell sees it. */
import { expect, test } from "@playwright/test";
import loadHighs from "highs";
import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { check } from "../lib/cli/check.js";
import { convert } from "../lib/cli/convert.js";
import { solve } from "../lib/cli/solve.js";
import { TINY, TINY_COST } from "./support.ts";

const MAIN = resolve("lib/cli/main.js");
const ullage = (...words) => spawnSync(process.execPath, [MAIN, ...words], { encoding: "utf8" });
const json = (path) => JSON.parse(readFileSync(path, "utf8"));
const scratch = (name) => test.info().outputPath(name);

function saved(name, data) {
  writeFileSync(scratch(name), typeof data === "string" ? data : JSON.stringify(data));
  return scratch(name);
}

/** Runs a command in this process, which spares starting Node where the shell's view is not the point. */
async function quietly(command, ...words) {
  const { log, error } = console;
  console.log = console.error = () => {};
  try {
    return await command(words);
  } finally {
    Object.assign(console, { log, error });
  }
}

test("solves the format's example on two workers, prints the plan alone, and checks the manual's plan", () => {
  const [instance, plan] = [...readFileSync("docs/format.md", "utf8").matchAll(/```json\n([^`]+)```/g)].map(
    ([, text]) => text,
  );
  const [path, { cost }] = [saved("fleet.json", instance), JSON.parse(plan)];
  const solved = ullage("solve", path, "--workers", "2", "--json", "--out", scratch("plan.json"));
  expect([solved.status, JSON.parse(solved.stdout)]).toEqual([0, json(scratch("plan.json"))]);
  expect(json(scratch("plan.json"))).toMatchObject({ status: "optimal", cost });
  for (const planPath of [scratch("plan.json"), saved("manual.json", plan)]) {
    const checked = ullage("check", path, planPath, "--json");
    expect([checked.status, JSON.parse(checked.stdout)]).toEqual([0, { cost, violations: [] }]);
  }
});

test("exits with 1 for no plan, and for a plan that breaks a rule", () => {
  expect(ullage("solve", "fixtures/infeasible-1.json", "--workers", "1")).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("Infeasible"),
  });
  const longer = ullage("check", "fixtures/stock-1.json", "fixtures/stock-1.plan.json", "--horizon", "15");
  expect(longer).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("below-min: gas oil at Immingham falls below its minimum on day 14"),
  });
});

test("exits with 2 and a message for a bad call", async () => {
  for (const [message, ...words] of [
    ["Give a command."],
    ['There is no command "plan".', "plan"],
    ["nowhere.json: there is no such file", "solve", "nowhere.json"],
  ]) {
    const { status, stdout, stderr } = ullage(...words);
    expect({ status, stdout, stderr }).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
    expect(stderr).not.toContain("    at ");
  }
  const file = "fixtures/stock-1.json";
  for (const [message, ...call] of [
    ["PLAN is missing.", check, file],
    ['Did you mean "--time-limit"?', solve, file, "--timelimit", "3"],
    ['--seed: must be a number, but is "x".', solve, file, "--seed", "x"],
    ["--out: needs a value.", solve, file, "--out", "--json"],
    ["this is the instance's own file", solve, file, "--out", file],
    ["this is an instance, where a plan is needed", check, file, file],
    ["the ending names no format", convert, file, scratch("x.doc")],
    ["a schedule needs a plan", convert, file, scratch("x.csv")],
    ["this folder has files in it", convert, file, "fixtures/"],
    ["Use auto", solve, "fixtures/north-sea-30d-1.json", "--horizon", "300", "--method", "arc-flow"],
  ])
    await expect(quietly(...call)).rejects.toMatchObject({
      name: "InputError",
      message: expect.stringContaining(message),
    });
});

test("converts between workbooks, CSV tables and JSON, and solves and checks each", async () => {
  const [book, folder, planned] = ["fleet.xlsx", "tables", "planned.xlsx"].map(scratch);
  await quietly(convert, saved("fleet.json", TINY), book);
  await quietly(convert, book, `${folder}/`);
  expect(await quietly(solve, folder, "--workers", "1", "--out", planned)).toBe(0);
  await quietly(convert, planned, scratch("work.json"));
  expect(json(scratch("work.json"))).toMatchObject({ instance: TINY, plan: { status: "optimal", cost: TINY_COST } });
  for (const schedule of ["calls.csv", "a.schedule.xlsx"].map(scratch)) {
    await quietly(convert, planned, schedule);
    expect(await quietly(check, book, schedule)).toBe(0);
  }
  await quietly(convert, scratch("fleet.json"), saved("settings.csv", "Horizon;12,5"), scratch("longer.json"));
  expect(json(scratch("longer.json"))).toMatchObject({ ...TINY, horizon: 12.5 });
  expect(readdirSync(folder)).toContain("tanks.csv");
});

for (const format of ["mps", "lp"])
  test(`a model written as .${format} is solved elsewhere, and read back as a checked plan`, async () => {
    expect(await quietly(convert, "fixtures/stock-5.json", scratch(`model.${format}`))).toBe(0);
    const model = (await loadHighs()).createModel({ format, data: readFileSync(scratch(`model.${format}`), "utf8") });
    model.options.set({ output_flag: false, presolve_rule_off: 1 << 12 });
    model.run();
    expect(model.getObjectiveValue()).toBeCloseTo(101646.7949, 2);
    const solution = saved("model.sol", model.exportSolution());
    model.dispose();
    expect(await quietly(check, "fixtures/stock-5.json", solution, "--out", scratch("plan.json"))).toBe(0);
    expect(json(scratch("plan.json"))).toMatchObject({ status: "feasible", cost: expect.closeTo(101646.7949, 3) });
    expect(await quietly(check, "fixtures/stock-6.json", solution)).toBe(1);
  });

test("the manual's batch of what-if runs works under GNU parallel", () => {
  test.skip(spawnSync("parallel", ["--version"]).status !== 0, "GNU parallel is not installed");
  const [, script] = /```sh\n(parallel [^`]+)```/.exec(readFileSync("docs/command.md", "utf8"));
  const folder = scratch("batch");
  mkdirSync(folder);
  // Each unit has a price, so a longer horizon costs more.
  const [quay, depot] = TINY.ports;
  saved("batch/fleet.json", { ...TINY, ports: [{ ...quay, tanks: [{ ...quay.tanks[0], unitCost: 1 }] }, depot] });
  writeFileSync(join(folder, "ullage"), `#!/bin/sh\nexec "${process.execPath}" "${MAIN}" "$@"\n`, { mode: 0o755 });
  const { status } = spawnSync("sh", ["-c", script], {
    cwd: folder,
    env: { ...process.env, HOME: folder, PATH: `${folder}:${process.env.PATH}` },
  });
  expect(status).toBe(0);
  const costs = [10, 12, 14].map((days) => json(join(folder, `plan-${days}.json`)).cost);
  expect(costs).toEqual([50, 70, 90].map((units) => expect.closeTo(TINY_COST + units, 2)));
});
