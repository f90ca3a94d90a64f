import { expect, test } from "vitest";
import { checkPlan } from "../../check-plan.ts";
import { fixture, stockInstance } from "../../testing/stock-instances.ts";
import { solve } from "../solve.ts";

const NO_HURRY = { timeLimit: 600 };
const cases = Array.from({ length: 14 }, (_, i) => `stock-${i + 1}`);

test.each(cases)("branch-and-price proves %s at the reference cost, and shows its work", async (name) => {
  const { instance, plan: reference } = fixture(name);
  const plan = await solve(instance, { method: "branch-and-price", ...NO_HURRY });
  expect(plan).toMatchObject({ status: "optimal", cost: expect.closeTo(reference.cost, 3), bound: plan.cost });
  expect(checkPlan(instance, plan).violations).toEqual([]);
  for (const counter of ["nodes", "columns", "iterations"]) expect(plan.stats[counter]).toBeGreaterThan(0);
});

test.each([...cases])("auto proves %s at the reference cost", async (name) => {
  const { instance, plan: reference } = fixture(name);
  expect(await solve(instance, NO_HURRY)).toMatchObject({ status: "optimal", cost: expect.closeTo(reference.cost, 3) });
});

test.each([
  ["de Mare's decomposition", "stock-10", { method: "branch-and-price", decomposition: "compartments" }],
  ["arc-flow", "stock-5", { method: "arc-flow" }],
])("%s proves %s", async (_, name, options) => {
  const { instance, plan: reference } = fixture(name);
  expect(await solve(instance, { ...options, ...NO_HURRY })).toMatchObject({
    status: "optimal",
    cost: expect.closeTo(reference.cost, 3),
  });
});

test.each(["infeasible-1", "infeasible-2"])("%s is proved infeasible, and search claims nothing", async (name) => {
  const { instance } = fixture(name);
  for (const method of ["auto", "branch-and-price"])
    expect((await solve(instance, { method, ...NO_HURRY })).status).toBe("infeasible");
  expect((await solve(instance, { method: "search", iterations: 20 })).status).toBe("unknown");
});

test.each(["islands-15d-1", "north-sea-30d-1"])(
  "auto gives %s a checked plan and a valid bound, the same on every run",
  async (name) => {
    const { instance, plan: reference } = fixture(name);
    const options = { iterations: 30, seed: 3, ...NO_HURRY };
    const [plan, again] = [await solve(instance, options), await solve(instance, options)];
    expect(plan.status).toBe("feasible");
    expect(checkPlan(instance, plan)).toMatchObject({ violations: [], cost: expect.closeTo(plan.cost, 4) });
    expect(plan.bound).toBeLessThan(reference.cost);
    expect([again.ships, again.bound]).toEqual([plan.ships, plan.bound]);
    expect(Object.keys(plan.ships.flatMap(({ calls }) => calls)[0])).toEqual([
      "port",
      "depart",
      "arrive",
      "start",
      "end",
      "operations",
    ]);
  },
);

test("search improves on a starting plan, and refuses one that breaks a rule", async () => {
  const { instance, plan: start } = fixture("north-sea-30d-1");
  const costs = [];
  const onProgress = ({ cost }) => costs.push(cost);
  const plan = await solve(instance, { method: "search", start, iterations: 100, onProgress, ...NO_HURRY });
  expect(plan.cost).toBeLessThan(0.99 * start.cost);
  expect(Math.max(...costs)).toBeLessThan(start.cost + 1e-3);
  await expect(solve(instance, { start: { ...start, ships: start.ships.slice(1) } })).rejects.toThrow(
    "start: the plan to improve breaks a rule.",
  );
});

test.each(["auto", "search", "branch-and-price", "arc-flow"])(
  "among equal costs, %s calls at once and leaves a margin",
  async (method) => {
    const instance = stockInstance({
      horizon: 10,
      products: [{ id: "oil" }],
      ports: [
        { id: "Town", fee: 1, maxCalls: 1, tanks: [{ product: "oil", role: "demand", stock: 50, rate: 10, max: 200 }] },
      ],
      ships: [
        {
          id: "Ada",
          speed: 10,
          sailCost: 1,
          start: { port: "Town", time: 1 },
          capacity: 150,
          load: [{ product: "oil", quantity: 150 }],
        },
      ],
    });
    const { ships, tanks } = checkPlan(instance, await solve(instance, { method, iterations: 50 }));
    expect(ships[0].calls).toMatchObject([{ start: 1 }]);
    expect(Math.min(...tanks[0].series.map(([, level]) => level))).toBeCloseTo(40, 4);
  },
);

test.each(["auto", "branch-and-price", "arc-flow"])(
  "%s copes with no ships, and with nothing to do",
  async (method) => {
    const idle = (stock, ships) =>
      stockInstance({
        horizon: 5,
        products: [{ id: "oil" }],
        ports: [{ id: "Town", tanks: [{ product: "oil", role: "demand", stock, rate: 10 }] }],
        ships,
      });
    const ship = { id: "Ada", speed: 10, sailCost: 1, start: { port: "Town" }, capacity: 1 };
    expect(await solve(idle(50, []), { method })).toMatchObject({ status: "optimal", cost: 0, ships: [] });
    expect(await solve(idle(50, [ship]), { method })).toMatchObject({ status: "optimal", cost: 0 });
    expect(await solve(idle(49, []), { method })).toMatchObject({ status: "infeasible" });
  },
);
