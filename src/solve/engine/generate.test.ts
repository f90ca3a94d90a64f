import { expect, test } from "vitest";
import { finish } from "../task.ts";
import { generateColumns } from "./generate.ts";

/** A master with one block and no other rows, whose optimum is its cheapest column or else the penalty. */
function run({ costs, quick = costs, cutoff = Infinity, exact = true }) {
  const state = { held: [], penalty: 100, bounds: [] };
  const master = {
    blocks: [1],
    // eslint-disable-next-line require-yield
    *solve() {
      const objective = Math.min(state.penalty, ...state.held);
      return {
        objective,
        duals: [],
        thresholds: [objective],
        values: [],
        weights: [],
        artificial: !state.held.includes(objective),
      };
    },
    add: (columns) => state.held.push(...columns.map(({ cost }) => cost)),
    raisePenalties: () => (state.penalty *= 10) <= 1e6,
  };
  function* price(request) {
    yield;
    const cost = (request.exact ? costs : quick).find((candidate) => candidate < request.threshold);
    const columns = cost === undefined ? [] : [{ block: 0, cost, rows: [], values: [] }];
    return { columns, least: request.exact && exact ? Math.min(...costs) : undefined };
  }
  const result = finish(
    generateColumns({
      master,
      price,
      bound: -Infinity,
      cutoff: () => cutoff,
      onRound: (_, bound) => state.bounds.push(bound),
    }),
  );
  return { ...result, ...state };
}

test("has no bound until a round is exact, and then finds what the quick rounds missed", () => {
  expect(run({ costs: [9, 7, 4], quick: [9, 7] })).toMatchObject({
    outcome: "solved",
    bound: 4,
    held: [9, 7, 4],
    bounds: [-Infinity, -Infinity, 4],
  });
});

test("prunes as soon as the bound reaches the cutoff", () => {
  expect(run({ costs: [9, 7, 4], quick: [], cutoff: 3 })).toMatchObject({ outcome: "pruned", bound: 4, held: [] });
});

test("raises the penalty until the artificial variable leaves", () => {
  expect(run({ costs: [5000] })).toMatchObject({ outcome: "solved", bound: 5000, penalty: 10_000 });
});

test("prunes a node with a block that has no column", () => {
  expect(run({ costs: [] })).toMatchObject({ outcome: "pruned", bound: Infinity });
});

test("claims no bound from a pricer that gives up", () => {
  expect(run({ costs: [9], exact: false })).toMatchObject({ outcome: "stuck", bound: -Infinity });
});
