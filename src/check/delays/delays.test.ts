import { expect, test } from "vitest";
import { stressTest } from "../../stress-test.ts";
import { oneDelivery } from "../../testing/delays-instances.ts";
import { fixture } from "../../testing/stock-instances.ts";
import { replayPlan } from "../check.ts";

const always = (factor) => ({ weather: [{ probability: 1, factor }] });
const planOf = (...calls) => ({
  format: "ullage-plan/1",
  status: "feasible",
  ships: [
    {
      id: "Wren",
      calls: calls.map(([start, quantity]) => ({ port: "Depot", start, operations: [{ product: "oil", quantity }] })),
    },
  ],
});
const tank = (changes) => ({
  tanks: [{ product: "oil", role: "demand", stock: 20, min: 5, rate: 10, max: 100, ...changes }],
});
const hours = (closedDays = []) => ({ hours: { open: 6, close: 12, closedDays } });

test.each([
  ["a call starts as early as it can, not as planned", always(1.4), {}, planOf([1.5, 50]), 0],
  ["a tank is short of its minimum, and goes on below zero", always(3), {}, planOf([1, 50]), 15],
  ["a call may start past the horizon", always(8), {}, planOf([1, 50]), 65],
  ["the last rate holds on", always(8), tank({ rate: [10, 10, 0, 2] }), planOf([1, 50]), 15],
  ["each delivery pays, after the berth's gap", always(4), { gap: 1 }, planOf([1, 10], [2, 40]), 25 + 25],
  ["the end of a slot no longer binds", always(2), { slots: [[1, 1.2]] }, planOf([1, 50]), 5],
  ["a port that has closed opens the next day", always(1.6), hours(), planOf([1.25, 50]), 7.5],
  ["or the day after", always(1.6), hours([2]), planOf([1.25, 50]), 17.5],
  ["a call at closing time is in time", always(1.5), hours(), planOf([1.25, 50]), 0],
])("%s", (_, delays, depot, plan, shortage) => {
  const { cost, violations, delays: findings } = replayPlan(oneDelivery(delays, depot), plan);
  expect(violations).toEqual([]);
  expect(cost).toBeCloseTo(100 + shortage);
  expect(findings).toMatchObject({ ownCost: 100, exact: true, standardError: 0 });
});

test.each([
  [
    "the start of its slot",
    {
      slots: [
        [0, 0.5],
        [1.5, 2],
      ],
    },
    50,
  ],
  ["room in the tank", {}, 95],
])("%s holds a call back, and so the next", (_, rule, quantity) => {
  const ports = [{ id: "Sea" }, { id: "Depot", ...tank({}), ...rule }, { id: "Far", ...tank({ stock: 30 }) }];
  const distances = ["Sea", "Far"]
    .map((from) => ({ from, to: "Depot", miles: 240 }))
    .concat({ from: "Sea", to: "Far", miles: 480 });
  const plan = planOf([1.5, quantity], [2.5, 50]);
  plan.ships[0].calls[1].port = "Far";
  // It leaves the depot on day 1.5 rather than 1.2, and comes 0.2 days after the far tank reaches its minimum.
  expect(replayPlan(oneDelivery(always(1.2), {}, { ports, distances }), plan)).toMatchObject({
    violations: [],
    cost: expect.closeTo(202),
  });
});

test("daily counts go by the night before, and let one call start in a day", () => {
  const instance = oneDelivery(always(3.9), {}, { counting: "daily" });
  expect(replayPlan(instance, planOf([1.5, 10], [2, 40]))).toMatchObject({ violations: [], cost: 100 + 15 + 15 });
});

test("under daily counts, a call that is held to midnight waits for the new day's hours", () => {
  const depot = { hours: { open: 6, close: 24, closedDays: [4] } };
  const instance = oneDelivery(always(3.9), depot, { counting: "daily" });
  expect(replayPlan(instance, planOf([1.5, 10], [2.5, 40]))).toMatchObject({ violations: [], cost: 100 + 15 + 25 });
});

const QUEUE = { probability: 0.4, lambda: 1.5, maxWait: 2 };
const busy = oneDelivery({ congestion: { Depot: QUEUE } });
const beyond = (wait) => (QUEUE.probability * (Math.exp(-1.5 * wait) - Math.exp(-3))) / (1 - Math.exp(-3));

test("sampled waits give the integral of the truncated exponential, within the stated error", () => {
  const integral =
    (QUEUE.probability * ((Math.exp(-0.75) - Math.exp(-3)) / 1.5 - 1.5 * Math.exp(-3))) / (1 - Math.exp(-3));
  const { delays } = replayPlan(busy, planOf([1, 50]));
  expect(delays.exact).toBe(false);
  expect(delays.standardError).toBeGreaterThan(0);
  expect(delays.standardError).toBeLessThan(0.1 * integral);
  expect(Math.abs(delays.expectedShortageCost - 10 * integral)).toBeLessThan(3 * delays.standardError);
  expect(replayPlan(busy, planOf([1, 50])).delays).toEqual(delays);
});

test.each(["delays-1", "delays-2"])("%s costs what its reference says", (name) => {
  const { instance, plan } = fixture(name);
  const { cost, violations, delays } = replayPlan(instance, plan);
  expect(violations).toEqual([]);
  expect(Math.abs(cost - plan.cost)).toBeLessThan(0.01 + 3 * delays.standardError);
});

test.each([
  [{ weather: [] }, "delays.weather: needs at least one kind"],
  [{ weather: [{ probability: 0.9, factor: 1 }] }, "the probabilities add up to 0.9, not 1."],
  [always(0), "factor: must be more than 0"],
  [{ congestion: { Depo: QUEUE } }, 'there is no port "Depo". Did you mean "Depot"?'],
  [{ congestion: [QUEUE] }, "delays.congestion: must be an object"],
  [{ shortageCost: -1 }, "must be 0 or more"],
])("the parser refuses %j", (delays, message) => {
  expect(() => oneDelivery(delays)).toThrow(message);
});

test("the stress test gives a tank's chance and its band", () => {
  const { chance, tanks, scenarios } = stressTest(busy, planOf([1, 50]));
  expect(scenarios).toBe(1000);
  expect(chance).toBeCloseTo(beyond(0.5), 1.6);
  expect(tanks).toMatchObject([{ port: "Depot", chance, lateCall: { ship: "Wren", start: 1 } }]);
  const deliveredAt = (series) => series.find(([, level], i) => level > series[i - 1]?.[1])[0];
  expect(deliveredAt(tanks[0].high)).toBe(1);
  expect(beyond(deliveredAt(tanks[0].low) - 1)).toBeCloseTo(0.05, 1.8);
});

test("it blames the call that was held up, not the one that then came late", () => {
  const { instance, plan } = fixture("delays-2");
  const { blame, tanks } = stressTest(instance, plan, { delays: { ...always(1), congestion: { "Sal Rei": QUEUE } } });
  expect(blame).toMatchObject({ ship: "Alisio", port: "Sal Rei", share: 1 });
  expect(tanks.toSorted((a, b) => b.chance - a.chance)[0].lateCall.port).toBe("Praia");
});

test.each(["stock-1", "stock-7", "daily-1", "north-sea-30d-1", "tree-1"])(
  "%s is safe with no delay, and not in a gale",
  (name) => {
    const { instance, plan } = fixture(name);
    const calm = stressTest(instance, plan, { delays: always(1), scenarios: 2 });
    expect(calm.tanks.map(({ chance }) => chance)).toEqual(replayPlan(instance, plan).tanks.map(() => 0));
    expect(calm.blame).toBeUndefined();
    expect(stressTest(instance, plan, { delays: always(20), scenarios: 2 }).chance).toBe(1);
  },
);

test("it assumes delays where the instance has none, and refuses what it cannot test", () => {
  expect(stressTest(oneDelivery(), planOf([1, 50])).delays.congestion).toHaveProperty("Depot");
  expect(() => stressTest(busy, planOf([2, 50]))).toThrow("breaks a rule even with no delay");
  expect(() => stressTest(busy, planOf([1, 50]), { scenarios: 0 })).toThrow("scenarios: must be a whole number");
  expect(() => stressTest(busy, planOf([1, 50]), { leaf: "x" })).toThrow('no demand tree with a leaf "x"');
  const { instance, plan } = fixture("cargo-1");
  expect(() => stressTest(instance, plan)).toThrow("for stock plans");
});
