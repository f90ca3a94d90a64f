import { expect, test } from "vitest";
import { selectVoyages } from "./selection.ts";

const TABLE_3 = [
  [80, 80],
  [85, 82],
  [88, 88],
  [93, 92],
  [98, 95],
  [100, 98],
].map(([cost, utilisation], i) => ({ number: i + 1, cost, utilisation }));

test.each([
  [
    [75, 90, 97],
    [1, 4, 6],
  ],
  [[50], [1]],
  [[90], [4]],
  [[99], []],
])("of the voyages in Hennig's Table 3, levels %j select %j", (levels, numbers) => {
  expect(selectVoyages(TABLE_3.toReversed(), levels).map(({ number }) => number)).toEqual(numbers);
});
