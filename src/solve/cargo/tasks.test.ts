import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parseInstance } from "../../io/read.ts";
import { loadLpSolver } from "../../lp/highs.ts";
import { cargoObstacles } from "../../model/cargo-obstacles.ts";
import { bruteForceCargo } from "../../testing/cargo-brute-force.ts";
import { crudeTrade, tinyCargo } from "../../testing/cargo-instances.ts";
import { runAlone } from "../../testing/context.ts";
import { solve } from "../solve.ts";
import { finish } from "../task.ts";
import { flowBound } from "./flow-bound.ts";
import { pathFlow } from "./path/task.ts";
import { branchAndPrice } from "./price/decomposition.ts";
import { problemOf } from "./problem.ts";
import { fittingCatalogue, fullCatalogue } from "./voyages/catalogue.ts";

const fixture = (name) => JSON.parse(readFileSync(`fixtures/${name}.json`, "utf8"));
const SLOW = 120_000;

test(
  "the exact methods agree with brute force, and the flow bound and the obstacles are sound",
  async () => {
    const lp = await loadLpSolver();
    const leasts = [];
    for (let seed = 1; seed <= 24; seed++) {
      const instance = tinyCargo(seed);
      const problem = problemOf(instance);
      const catalogue = finish(fullCatalogue(problem));
      const least = bruteForceCargo(instance, lp);
      for (const method of [branchAndPrice, pathFlow]) {
        const board = await runAlone(instance, (context) => method(problem, catalogue, context));
        expect(board.best?.cost ?? Infinity, `${method.name}, seed ${seed}`).toBeCloseTo(least, 3);
        expect(board.bound, `${method.name}, seed ${seed}`).toBeCloseTo(least, 2);
      }
      expect((await runAlone(instance, (context) => flowBound(problem, context))).bound).toBeLessThanOrEqual(
        least + 1e-4,
      );
      if (least < Infinity) expect(cargoObstacles(instance)).toEqual([]);
      leasts.push(least);
    }
    expect(leasts.filter(Number.isFinite).length).toBeGreaterThan(10);
    expect(leasts).toContain(Infinity);
  },
  SLOW,
);

test.each([
  ["path-flow", "cargo-1"],
  ["path-flow", "cargo-4"],
  ["branch-and-price", "cargo-3"],
  ["auto", "cargo-2"],
  ["auto", "cargo-size-2"],
])(
  "%s proves %s",
  async (method, name) => {
    const plan = await solve(fixture(name), { method, timeLimit: 100 });
    expect(plan.status).toBe("optimal");
    expect(plan.cost).toBeCloseTo(fixture(`${name}.plan`).cost, 1);
  },
  SLOW,
);

test(
  "search finds a plan for ships that sail twice, repeats itself, and claims no bound",
  async () => {
    const instance = crudeTrade(7, { ships: 3, waves: 2, grades: 3, refineries: 6 });
    const run = () => solve(instance, { method: "search", iterations: 80, timeLimit: 100 });
    const plan = await run();
    expect(plan).toMatchObject({ status: "feasible", ships: (await run()).ships });
    expect(plan.bound).toBeUndefined();
  },
  SLOW,
);

test(
  "a start is kept, and is improved on",
  async () => {
    const instance = fixture("cargo-size-2");
    const start = await solve(instance, { method: "search", iterations: 8, timeLimit: 100 });
    const better = await solve(instance, { method: "search", iterations: 60, start, seed: 2, timeLimit: 100 });
    expect(better.cost).toBeLessThan(start.cost);
    const best = fixture("cargo-size-2.plan");
    expect((await solve(instance, { method: "search", iterations: 1, start: best })).cost).toBeCloseTo(best.cost, 1);
  },
  SLOW,
);

test("path-flow selects voyages at the utilisations that it is given", async () => {
  const instance = parseInstance(fixture("cargo-1"));
  const plan = await solve(instance, { method: "path-flow", utilisations: [0.5, 0.8] });
  expect(plan.stats.restricted.voyages).toBe("those selected at utilisations of 50%, 80%");
  await expect(solve(instance, { utilisations: [0.8, 0.5] })).rejects.toThrow(/rising shares/);
});

test("what is proved over some of the voyages is no proof", async () => {
  const instance = parseInstance(fixture("cargo-1"));
  const problem = problemOf(instance);
  const all = finish(fullCatalogue(problem));
  const short = finish(fittingCatalogue(problem, all.count - 1));
  const selected = await runAlone(instance, (context) => pathFlow(problem, all, context, [0.75, 0.9]));
  const shortened = await runAlone(instance, (context) => branchAndPrice(problem, short, context));
  expect(selected.stats.restricted.voyages).toBe("those selected at utilisations of 75%, 90%");
  expect(selected.plan("path-flow", 0, {}).status).toBe("feasible");
  expect(shortened.stats.restricted.voyages).toMatch(/^those of at most \d calls a side$/);
  expect([selected.bound, shortened.bound]).toEqual([-Infinity, -Infinity]);
});

test.each([
  ["no orders", (i) => (i.orders = []), { status: "optimal", cost: 0 }],
  ["no ships", (i) => (i.ships = []), { status: "infeasible" }],
  ["totals that differ", (i) => (i.orders[0].quantity += 1), { status: "infeasible" }],
  ["totals that differ by rounding", (i) => (i.orders[0].quantity += 1.5e-4), { status: "optimal" }],
  ["orders that compete for the ships", (i) => (i.voyage.maxOrders = 2), { status: "infeasible" }],
])(
  "settles an instance with %s",
  async (_, change, outcome) => {
    const instance = fixture("cargo-1");
    change(instance);
    expect(await solve(instance, { timeLimit: 100 })).toMatchObject(outcome);
  },
  SLOW,
);

test("a method for stocks says which methods take orders", async () => {
  await expect(solve(fixture("cargo-1"), { method: "arc-flow" })).rejects.toThrow(
    "arc-flow cannot take cargo orders. Use auto, branch-and-price, search or path-flow.",
  );
});
