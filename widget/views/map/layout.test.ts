import { expect, test } from "vitest";
import { layOut } from "./layout.ts";

test("ports on both sides of the date line lie side by side", () => {
  const { kind, places } = layOut([
    { id: "Apia", lat: -13.8, lon: -171.8 },
    { id: "Suva", lat: -18.1, lon: 178.4 },
  ]);
  expect(kind).toBe("chart");
  expect(places.get("Apia")[0] - places.get("Suva")[0]).toBeCloseTo(9.8);
  expect(places.get("Apia")[1]).toBeLessThan(places.get("Suva")[1]);
});

test("a port with no coordinates stands below those that have them", () => {
  const { places, unplaced } = layOut([{ id: "A", lat: 50, lon: -1 }, { id: "B", lat: 55, lon: 4 }, { id: "At sea" }]);
  expect([...unplaced]).toEqual(["At sea"]);
  expect(places.get("At sea")[1]).toBeGreaterThan(places.get("A")[1]);
});
