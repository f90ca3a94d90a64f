/** The built command, as a shell sees it. */
import { expect, test } from "@playwright/test";
import loadHighs from "highs";
import { spawnSync } from "node:child_process";
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";

const MAIN = resolve("lib/cli/main.js");
const ullage = (...words) => spawnSync(process.execPath, [MAIN, ...words], { encoding: "utf8" });
const json = (path) => JSON.parse(readFileSync(path, "utf8"));
const scratch = (name) => test.info().outputPath(name);

test("solves on two workers, prints the plan alone, and checks what it wrote", () => {
  const solved = ullage("solve", "fixtures/stock-2.json", "--workers", "2", "--json", "--out", scratch("plan.json"));
  expect(solved.status).toBe(0);
  expect(JSON.parse(solved.stdout)).toEqual(json(scratch("plan.json")));
  expect(json(scratch("plan.json"))).toMatchObject({ status: "optimal", cost: expect.closeTo(89789.1026, 3) });
  const checked = ullage("check", "fixtures/stock-2.json", scratch("plan.json"), "--json");
  expect([checked.status, JSON.parse(checked.stdout)]).toEqual([
    0,
    { cost: expect.closeTo(89789.1026, 3), violations: [] },
  ]);
});

test("exits with 1 for no plan, and for a plan that breaks a rule", () => {
  expect(ullage("solve", "fixtures/infeasible-1.json")).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("Infeasible"),
  });
  const longer = ullage("check", "fixtures/stock-1.json", "fixtures/stock-1.plan.json", "--horizon", "15");
  expect(longer).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("below-min: gas oil at Immingham falls below its minimum on day 14"),
  });
});

test("exits with 2 and a message for a bad call", () => {
  const file = "fixtures/stock-1.json";
  for (const [message, ...words] of [
    ["Give a command."],
    ['There is no command "plan".', "plan"],
    ["PLAN is missing.", "check", file],
    ["nowhere.json: there is no such file", "solve", "nowhere.json"],
    ['Did you mean "--time-limit"?', "solve", file, "--timelimit", "3"],
    ['--seed: must be a number, but is "x".', "solve", file, "--seed", "x"],
    ["--out: needs a value.", "solve", file, "--out", "--json"],
    ["this is the instance's own file", "solve", file, "--out", file],
    ["this is an instance, where a plan is needed", "check", file, file],
    ["the ending names no format", "convert", file, scratch("x.doc")],
    ["Use auto or search", "solve", "fixtures/north-sea-30d-1.json", "--horizon", "300", "--method", "arc-flow"],
  ]) {
    const { status, stdout, stderr } = ullage(...words);
    expect({ status, stdout, stderr }).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
    expect(stderr).not.toContain("    at ");
  }
});

for (const format of ["mps", "lp"])
  test(`a model written as .${format} is solved elsewhere, and read back as a checked plan`, async () => {
    expect(ullage("convert", "fixtures/stock-5.json", scratch(`model.${format}`)).status).toBe(0);
    const model = (await loadHighs()).createModel({ format, data: readFileSync(scratch(`model.${format}`), "utf8") });
    model.options.set({ output_flag: false, presolve_rule_off: 1 << 12 });
    model.run();
    expect(model.getObjectiveValue()).toBeCloseTo(101646.7949, 2);
    writeFileSync(scratch("model.sol"), model.exportSolution());
    model.dispose();
    expect(ullage("check", "fixtures/stock-5.json", scratch("model.sol"), "--out", scratch("plan.json")).status).toBe(
      0,
    );
    expect(json(scratch("plan.json"))).toMatchObject({ status: "feasible", cost: expect.closeTo(101646.7949, 3) });
    expect(ullage("check", "fixtures/stock-6.json", scratch("model.sol")).status).toBe(1);
  });

test("the manual's batch of what-if runs works under GNU parallel", () => {
  test.skip(spawnSync("parallel", ["--version"]).status !== 0, "GNU parallel is not installed");
  const [, script] = /```sh\n(parallel [^`]+)```/.exec(readFileSync("docs/command.md", "utf8"));
  const folder = scratch("batch");
  mkdirSync(folder);
  copyFileSync("fixtures/stock-2.json", join(folder, "fleet.json"));
  writeFileSync(join(folder, "ullage"), `#!/bin/sh\nexec "${process.execPath}" "${MAIN}" "$@"\n`, { mode: 0o755 });
  const { status } = spawnSync("sh", ["-c", script], {
    cwd: folder,
    env: { ...process.env, HOME: folder, PATH: `${folder}:${process.env.PATH}` },
  });
  expect(status).toBe(0);
  const costs = [10, 12, 14].map((days) => json(join(folder, `plan-${days}.json`)).cost);
  expect(costs[0]).toBeLessThan(costs[2]);
  expect(costs[2]).toBeCloseTo(89789.1026, 3);
});

test("the format's example has the plan that the manual shows", () => {
  const [instance, plan] = [...readFileSync("docs/format.md", "utf8").matchAll(/```json\n([^`]+)```/g)].map(
    (match) => match[1],
  );
  writeFileSync(scratch("instance.json"), instance);
  writeFileSync(scratch("plan.json"), plan);
  const { cost } = JSON.parse(plan);
  expect(JSON.parse(ullage("check", scratch("instance.json"), scratch("plan.json"), "--json").stdout)).toEqual({
    cost,
    violations: [],
  });
  expect(JSON.parse(ullage("solve", scratch("instance.json"), "--json").stdout)).toMatchObject({
    status: "optimal",
    cost,
  });
});
