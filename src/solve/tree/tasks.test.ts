import { expect, test } from "vitest";
import { checkPlan } from "../../check-plan.ts";
import { foresightOf } from "../../model/demand-tree-report.ts";
import { fixture, stockInstance } from "../../testing/stock-instances.ts";
import { generatedTree } from "../../testing/tree-instances.ts";
import { solve } from "../solve.ts";

const patient = { timeLimit: 600 };

test.each([
  ["branch-and-price", 2],
  ["auto", 1],
  ["auto", 3],
  ["auto", 4],
])("%s proves tree-%i and its wait-and-see value", async (method, n) => {
  const { instance, plan: reference } = fixture(`tree-${n}`);
  const plan = await solve(instance, { method, iterations: 1e6, ...patient });
  expect(plan).toMatchObject({ status: "optimal", stats: { waitAndSeeProved: true } });
  expect(plan.cost).toBeCloseTo(reference.cost, 2);
  expect(plan.stats.waitAndSee).toBeCloseTo(reference.stats.waitAndSee, 2);
  if (method === "branch-and-price") expect(plan.stats.columns).toBeGreaterThan(0);
  const [, { figure, meaning }] = foresightOf(plan, plan.cost, Math.round);
  expect([figure, meaning]).toEqual([
    Math.round(reference.cost - reference.stats.waitAndSee),
    expect.stringContaining("No plan can avoid it"),
  ]);
});

test("search gives the wait-and-see value as the best found, and no bound", async () => {
  const plan = await solve(fixture("tree-2").instance, { method: "search", iterations: 400, ...patient });
  expect([plan.status, plan.bound, plan.stats.waitAndSeeProved]).toEqual(["feasible", undefined, false]);
  expect(foresightOf(plan, plan.cost, String)[0].meaning).toContain("not proved");
  expect(foresightOf(plan, plan.cost + 1, String)).toEqual([]);
});

test("a tree of one node has the plain optimum", async () => {
  const oneNode = (instance) => ({ ...instance, demandTree: [{ id: "only", until: instance.horizon }] });
  const { instance, plan } = fixture("stock-1");
  expect(await solve(oneNode(instance), patient)).toMatchObject({
    status: "optimal",
    cost: expect.closeTo(plan.cost, 2),
  });

  const plain = { ...fixture("tree-2").instance, demandTree: undefined };
  const { cost } = await solve(plain, patient);
  const priced = await solve(oneNode(plain), { method: "branch-and-price", ...patient });
  expect(priced).toMatchObject({ status: "optimal", cost: expect.closeTo(cost, 2) });
});

test("plans several products, in compartments and pooled holds, above a bound", async () => {
  const instance = generatedTree(1, { sources: 1, towns: 2, ships: 3, periods: 2, days: 7, branches: 2, products: 3 });
  const plan = await solve(instance, { iterations: 300, ...patient });
  expect(checkPlan(instance, plan).violations).toEqual([]);
  expect(plan.bound).toBeGreaterThan(0.5 * plan.cost);
  expect(plan.stats.waitAndSee).toBeLessThanOrEqual(1.1 * plan.cost);
  await expect(solve(instance, { method: "branch-and-price" })).rejects.toThrow(
    "branch-and-price cannot take a demand tree with several products. Use auto or search.",
  );
  await expect(solve(instance, { method: "arc-flow" })).rejects.toThrow("arc-flow cannot take a demand tree.");
});

test.each(["auto", "branch-and-price"])(
  "%s sees that a tree has no plan with no ships, or too much demand",
  async (method) => {
    const { instance } = fixture("tree-2");
    const thirsty = instance.demandTree.with(2, {
      ...instance.demandTree[2],
      rates: { Castellon: { ammonia: 50_000 } },
    });
    for (const change of [{ ships: [] }, { demandTree: thirsty }])
      expect((await solve({ ...instance, ...change }, { method, ...patient })).status).toBe("infeasible");
  },
);

test("a tank that is over its limit at the first daily count leaves no plan", async () => {
  const tank = { product: "oil", role: "demand", stock: 12, max: 10, rate: 2 };
  const demandTree = [
    { id: "now", until: 2, rates: { Town: { oil: 1 } } },
    { id: "later", parent: "now", until: 4 },
  ];
  const ports = [{ id: "Town", tanks: [tank] }];
  const document = { horizon: 4, counting: "daily", products: [{ id: "oil" }], ports, ships: [], demandTree };
  expect((await solve(stockInstance(document), { iterations: 200 })).status).toBe("infeasible");
  demandTree[0].rates.Town.oil = 2;
  expect(await solve(stockInstance(document), { iterations: 200 })).toMatchObject({ status: "optimal", cost: 0 });
});

test("gives the wait-and-see value where the bound reaches the optimum before the plan does", async () => {
  const { instance } = fixture("tree-2");
  const demandTree = instance.demandTree.map((node, i) => ({ ...node, probability: Number(i < 2) }));
  const ports = instance.ports.map((port) => ({ ...port, maxCalls: undefined }));
  const plan = await solve({ ...instance, ports, demandTree }, { iterations: 1e6, ...patient });
  expect(plan).toMatchObject({ status: "optimal", stats: { waitAndSeeProved: true } });
  expect(plan.stats.waitAndSeeBound).toBe(plan.stats.waitAndSee);
});

test("prices ships on a second worker", async () => {
  const instance = generatedTree(1, { sources: 2, towns: 4, ships: 3, periods: 3, days: 8, branches: 3 });
  const start = await solve(instance, { method: "search", iterations: 400, ...patient });
  const stop = new AbortController();
  const onProgress = ({ plan }) => plan.stats.pricedInParallel > 0 && stop.abort();
  const plan = await solve(instance, {
    method: "branch-and-price",
    workers: 2,
    start,
    signal: stop.signal,
    onProgress,
    ...patient,
  });
  expect(plan.stats.pricedInParallel).toBeGreaterThan(0);
  expect(plan.cost).toBeLessThanOrEqual(start.cost);
});
