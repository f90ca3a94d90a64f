import { describe, expect, it } from "vitest";
import { checkPlan } from "../../check-plan.ts";
import { loadLpSolver } from "../../lp/highs.ts";
import { bruteForceMirplib } from "../../testing/mirplib-brute-force.ts";
import { inventMirplib, tinyMirplib } from "../../testing/mirplib-instances.ts";
import { sampleMirplib } from "../../testing/mirplib-sample.ts";
import { Board } from "../run/board.ts";
import { solveOn } from "../run/pool.ts";
import { solve } from "../solve.ts";
import { finish } from "../task.ts";
import { networkOf } from "./network.ts";
import { branchAndPrice } from "./tree/decomposition.ts";

const SEEDS = Array.from({ length: 8 }, (_, i) => i + 1);

/** The tree alone, with no first plan to lean on. */
async function tree(instance) {
  const board = new Board(instance);
  finish(branchAndPrice(networkOf(instance), { board, lp: await loadLpSolver(), spent: () => 0 }));
  return board;
}

describe.each([1, 2])("Group %i", (group) => {
  it.each(SEEDS)("both methods agree with brute force (seed %i)", async (seed) => {
    const instance = tinyMirplib(seed, group);
    const optimum = bruteForceMirplib(instance);
    const { best, bound } = await tree(instance);
    expect(best?.cost ?? Infinity).toBeCloseTo(optimum, 2);
    expect(bound).toBeCloseTo(optimum, 2);
    const plan = await solve(instance, { method: "search", iterations: group === 1 ? 30 : 300 });
    expect(plan.cost ?? Infinity).toBeCloseTo(optimum, 2);
    expect(plan.bound ?? -Infinity).toBeLessThanOrEqual(optimum + 1e-5);
  });

  const shape = {
    group,
    horizon: group === 1 ? 25 : 40,
    loading: [1],
    discharge: group === 1 ? [2] : [1, 1],
    classes: 2,
  };
  const instance = inventMirplib(1, shape);

  it("repeats a run exactly, and starts from a given plan", async () => {
    const run = (options) => solve(instance, { iterations: group === 1 ? 80 : 240, timeLimit: 1000, ...options });
    const [first, second] = [await run({}), await run({})];
    expect(checkPlan(instance, first).violations).toEqual([]);
    expect([second.ships, second.bound]).toEqual([first.ships, first.bound]);
    expect(first.cost - first.bound).toBeLessThan(0.25 * Math.abs(first.cost));
    expect((await run({ start: first, iterations: 3, seed: 2 })).cost).toBeLessThanOrEqual(first.cost);
  });

  it("branch-and-price proves a plan, and shows its own work", async () => {
    const plan = await solve(sampleMirplib(group), { method: "branch-and-price" });
    expect(plan).toMatchObject({ status: "optimal", horizon: 6 });
    expect(plan.stats.nodes).toBeGreaterThan(0);
  });

  it("settles an instance with no ships", async () => {
    const plan = await solve({ ...sampleMirplib(group), ships: [] });
    expect(plan).toMatchObject({ status: "optimal", cost: 2 * 4 * 2 * 0.5 ** 5 });
  });

  it("proves that there is no plan when a ship has nothing to load", async () => {
    const dry = sampleMirplib(group);
    Object.assign(dry.ports[0], { stock: 0, rates: Array(6).fill(1) });
    expect((await solve(dry)).status).toBe("infeasible");
  });
});

it("keeps two ships of a class from sailing together in Group 2", async () => {
  const instance = { ...sampleMirplib(2), horizon: 2, spotPrice: 100, spotDiscount: 1 };
  instance.ships[1].firstPeriod = 0;
  Object.assign(instance.ports[1], { berths: 2, stock: 0, rates: [0, 200] });
  const optimum = bruteForceMirplib(instance);
  expect(optimum).toBeGreaterThan(100 * 100);
  expect((await tree(instance)).best.cost).toBeCloseTo(optimum, 6);
  expect((await solve(instance, { method: "search", iterations: 300 })).cost).toBeCloseTo(optimum, 5);
});

it("has no plan for a part-loaded ship in Group 2", async () => {
  const instance = sampleMirplib(2);
  instance.ships[0].load = 40;
  expect((await solve(instance, { method: "search" })).status).toBe("infeasible");
});

it("refuses an instance too large for the tree, or for any method", async () => {
  const shape = { group: 2, horizon: 1000, loading: [1], discharge: Array(40).fill(1), classes: 3 };
  const instance = inventMirplib(1, shape);
  instance.ships.length = 20;
  await expect(solve(instance, { method: "branch-and-price" })).rejects.toThrow(/123000 .* Use auto or search/);
  const larger = inventMirplib(1, { ...shape, classes: 15 });
  larger.ships.length = 20;
  await expect(solve(larger)).rejects.toThrow(/615000 .* shorter horizon/);
});

describe("quantities on no grid", () => {
  const offGrid = (group) => {
    const instance = sampleMirplib(group);
    instance.ports[1].rates.fill(28 / 3);
    return instance;
  };

  it("are refused by branch-and-price in Group 1 before a worker starts, and solved by auto", async () => {
    const platform = { cores: 1, openLane: () => expect.unreachable() };
    await expect(solveOn(platform, offGrid(1), { method: "branch-and-price" })).rejects.toThrow(/decimals. Use auto/);
    const plan = await solve(offGrid(1), { iterations: 10 });
    expect([plan.status, plan.bound]).toEqual(["feasible", undefined]);
  });

  it("take their bound from the tree alone in Group 2", async () => {
    expect((await solve(offGrid(2), { method: "search", iterations: 300 })).bound).toBeUndefined();
    expect((await solve(offGrid(2))).status).toBe("optimal");
  });
});
