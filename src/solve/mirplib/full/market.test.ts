import { expect, it } from "vitest";
import { tinyMirplib } from "../../../testing/mirplib-instances.ts";
import { Random } from "../../random.ts";
import { finish } from "../../task.ts";
import { networkOf } from "../network.ts";
import { Market } from "./market.ts";

it.each([1, 2, 3, 4])("has the excess demand as its gradient, and softness only lowers it (seed %i)", (seed) => {
  const network = networkOf(tinyMirplib(seed, 2));
  const market = new Market(network, 1);
  const random = new Random(seed);
  const length = network.fleets.length * network.ports.length * network.horizon;
  const prices = Float64Array.from({ length }, () => random.between(0, 120));
  const slope = new Float64Array(length);
  const height = finish(market.solve(prices, 80, slope));
  expect(slope.some((part) => !Number.isInteger(part))).toBe(true);
  expect(height).toBeLessThan(finish(market.solve(prices, 0)));
  prices.forEach((price, i) => {
    expect((finish(market.solve(prices.with(i, price + 1e-4), 80)) - height) / 1e-4).toBeCloseTo(slope[i], 3);
  });
});
