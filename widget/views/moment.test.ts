import { expect, test } from "vitest";
import { activityAt, describeActivity, levelAt } from "./moment.ts";

test("a level is straight between points, takes the far side of a jump, and holds past the ends", () => {
  const series = [
    [0, 10],
    [2, 6],
    [2, 20],
    [4, 16],
  ];
  expect([-1, 1, 2, 3, 5].map((time) => levelAt(series, time))).toEqual([10, 8, 20, 18, 16]);
});

test("a ship's day follows its call", () => {
  const call = { from: "A", port: "B", depart: 2, arrive: 3, start: 4, end: 5, operations: [{ type: "load" }] };
  const ship = { start: { port: "A", time: 1 }, calls: [call] };
  expect([0, 1, 2, 3, 4, 5].map((time) => describeActivity(activityAt(ship, time)))).toEqual([
    "Not yet free at A",
    "Waiting at A",
    "Sailing to B",
    "Waiting at B",
    "Loading at B",
    "Finished at B",
  ]);
});
