import { expect, test } from "vitest";
import { fixture, stockInstance } from "../../testing/stock-instances.ts";
import { solve } from "../solve.ts";

const QUANTITIES = ["stock", "rate", "min", "max", "endMin", "pumpRate", "minLot", "maxLot", "capacity", "quantity"];

/** The same problem, with tonnes written as kilograms. */
function inKilograms(instance) {
  const products = instance.products.map(({ id }) => id);
  const convert = (key, value) => {
    if (typeof value !== "number") return value;
    return key === "unitCost" ? value / 1000 : [...QUANTITIES, ...products].includes(key) ? 1000 * value : value;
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
  const [tonnes, kilograms] = [await solve(instance, options), await solve(inKilograms(instance), options)];
  expect(kilograms).toMatchObject({ status: tonnes.status, cost: expect.closeTo(tonnes.cost, 2) });
});
