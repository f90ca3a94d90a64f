import { expect, test } from "vitest";
import { fixture, stockInstance } from "../testing/stock-instances.ts";
import { solve } from "./solve.ts";

const QUANTITIES = ["stock", "rate", "min", "max", "endMin", "pumpRate", "minLot", "maxLot", "capacity", "quantity"];

/** The same problem, in a unit of which a tonne has so many. */
function restated(instance, perTonne) {
  const products = instance.products.map(({ id }) => id);
  const convert = (key, value) => {
    if (typeof value !== "number") return value;
    return key === "unitCost"
      ? value / perTonne
      : [...QUANTITIES, ...products].includes(key)
        ? perTonne * value
        : value;
  };
  return stockInstance(JSON.parse(JSON.stringify(instance), convert));
}

test.each([
  ["tree-3", "search", 150],
  ["tree-3", "auto", 1e6],
  ["islands-15d-1", "search", 150],
])("%s costs the same in kilograms as in tonnes, by %s", async (name, method, iterations) => {
  const { instance } = fixture(name);
  const options = { method, iterations, timeLimit: 600 };
  const [tonnes, kilograms] = [await solve(instance, options), await solve(restated(instance, 1000), options)];
  expect(kilograms).toMatchObject({ status: tonnes.status, cost: expect.closeTo(tonnes.cost, 2) });
});

test("a tree's bound holds with quantities near the largest that are accepted", async () => {
  const { instance, plan } = fixture("tree-2");
  const { bound } = await solve(restated(instance, 1e7), { iterations: 1e6, timeLimit: 600 });
  expect(bound).toBeCloseTo(plan.cost, 1);
});

test("a plan is proved in a currency of small units too", async () => {
  const { instance, plan } = fixture("stock-6");
  const convert = (key, value) => (["fee", "sailCost", "setupCost", "unitCost"].includes(key) ? 15_000 * value : value);
  const dear = stockInstance(JSON.parse(JSON.stringify(instance), convert));
  const { status, bound } = await solve(dear, { method: "branch-and-price", iterations: 1e6, timeLimit: 600 });
  expect([status, bound / 15_000 / plan.cost]).toEqual(["optimal", expect.closeTo(1, 3)]);
});
