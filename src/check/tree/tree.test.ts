import { describe, expect, test } from "vitest";
import { checkPlan } from "../../check-plan.ts";
import { parseInstance } from "../../io/read.ts";
import { fixture } from "../../testing/stock-instances.ts";

test.each([1, 2, 3, 4])("accepts the reference plan of tree-%i at its expected cost", (n) => {
  const { instance, plan } = fixture(`tree-${n}`);
  const { cost, costs, violations, tree } = checkPlan(instance, plan);
  expect(violations).toEqual([]);
  expect(cost).toBeCloseTo(plan.cost, 3);
  expect(costs.reduce((sum, { amount }) => sum + amount, 0)).toBeCloseTo(cost, 6);
  expect(tree.scenarios.reduce((sum, { chance }) => sum + chance, 0)).toBeCloseTo(1, 9);
});

/** A ship loads at day 0, waits for the news on day 2, and then serves the one town that needs it, a day away. */
function example() {
  const town = (id) => ({ id, tanks: [{ product: "oil", role: "demand", stock: 30, rate: 1 }] });
  const call = (port, node, depart, start) => ({
    port,
    node,
    depart,
    start,
    operations: [{ product: "oil", quantity: 50 }],
  });
  const scenario = (id, port) => ({
    id,
    ships: [{ id: "Ship", calls: [call("Source", "now", 0, 0), call(port, id, 2, 3)] }],
  });
  return {
    instance: {
      format: "ullage/1",
      horizon: 6,
      products: [{ id: "oil" }],
      ports: [{ id: "Source", maxCalls: 1, tanks: [{ product: "oil", role: "supply" }] }, town("East"), town("West")],
      ships: [{ id: "Ship", speed: 10, sailCost: 100, start: { port: "Source" }, capacity: 200 }],
      distances: [
        { from: "Source", to: "East", miles: 240 },
        { from: "Source", to: "West", miles: 120 },
        { from: "East", to: "West", miles: 240 },
      ],
      demandTree: [
        { id: "now", until: 2 },
        { id: "east", parent: "now", until: 6, probability: 0.25, rates: { East: { oil: 15 } } },
        { id: "west", parent: "now", until: 6, probability: 0.75, rates: { West: { oil: 15 } } },
      ],
    },
    plan: { format: "ullage-plan/1", scenarios: [scenario("east", "East"), scenario("west", "West")] },
  };
}

function check(change = () => {}) {
  const { instance, plan } = example();
  const [east, west] = plan.scenarios.map(({ ships }) => ships[0].calls);
  change({ instance, plan, east, west });
  return checkPlan(instance, plan);
}

const types = (change) => check(change).violations.map(({ type }) => type);

test("weighs the scenarios by their chances, and shows the likeliest", () => {
  const { cost, violations, tree, ships } = check();
  expect(violations).toEqual([]);
  expect(cost).toBe(0.25 * 100 + 0.75 * 50);
  expect(tree.likeliest).toBe("west");
  expect(ships[0].calls.map(({ port, node }) => `${port} ${node}`)).toEqual(["Source now", "West west"]);
  expect(tree.nodes[1].rates).toEqual([{ port: "East", product: "oil", rate: 15, own: 1 }]);
});

test("changes a rate in mid-day, and falls back on a tank's daily list", () => {
  const { tree } = check(({ instance, east, west }) => {
    instance.demandTree[0].until = 1.5;
    instance.ports[1].tanks[0].rate = [1, 2, 4];
    east.length = west.length = 0;
  });
  const closing = tree.scenarios.map(({ tanks }) => tanks[0].series.at(-1)[1]);
  expect(closing).toEqual([30 - 1 - 0.5 * 2 - 4.5 * 15, 30 - 1 - 2 - 4 * 4]);
});

describe("peeking", () => {
  test.each([
    ["leaving early in one scenario", ({ east }) => (east[1].depart = 1.9)],
    ["leaving early for different ports", ({ east, west }) => (east[1].depart = west[1].depart = 1)],
    ["loading more", ({ west }) => (west[0].operations[0].quantity = 60)],
    ["loading later", ({ west }) => (west[0].start = 1)],
    [
      "a call that only one scenario makes before the news",
      ({ west }) => Object.assign(west[0], { node: "west", start: 2 }),
    ],
  ])("is %s", (_, change) => expect(types(change)).toEqual(["peeking"]));

  test("is not sailing blind to one port, nor staying put", () => {
    const blind = ({ east, west }) => {
      east[1].depart = 0;
      east[1].start = 2;
      west.splice(1, 0, { ...east[1], node: "west", operations: [{ product: "oil", quantity: 0 }] });
    };
    expect(types(blind)).toEqual([]);
    expect(types((given) => (blind(given), (given.west[1].depart = 0.5)))).toEqual(["peeking"]);
    expect(types(({ east }) => east.splice(1, 0, { ...east[0], node: "east", start: 2 }))).toEqual([]);
  });
});

test.each([
  ["unstated", ({ east }) => delete east[1].node],
  ["unstated", ({ east, west }) => delete east[0].depart && delete west[0].depart],
  ["outside-node", ({ east }) => (east[1].node = "west")],
  ["outside-node", ({ instance }) => (instance.demandTree[0].until = 3.5)],
  ["too-many-calls", ({ east, west }) => [east, west].forEach((calls) => calls.unshift(calls[0]))],
  ["missing-scenario", ({ plan }) => plan.scenarios.pop()],
  ["missing-scenario", ({ plan }) => Object.assign(plan, { ships: plan.scenarios[0].ships, scenarios: undefined })],
  ["repeated-scenario", ({ plan }) => plan.scenarios.push(plan.scenarios[0])],
  ["unknown-name", ({ plan }) => plan.scenarios.push({ id: "now", ships: [] })],
])("finds %s", (type, change) => expect(types(change)).toContain(type));

test("names the scenario of a fault, unless all have it", () => {
  expect(check(({ east }) => east.pop()).violations).toMatchObject([
    { scenario: "east", message: expect.stringMatching(/^Scenario east: oil at East falls below/) },
  ]);
  expect(check(({ instance }) => (instance.ships[0].capacity = 40)).violations).toMatchObject([
    { type: "over-capacity", message: expect.stringMatching(/^Ship at Source/) },
  ]);
});

test.each([
  [(tree) => (tree.length = 0), /needs a root/],
  [(tree) => delete tree[1].parent, /\(east\)\.parent: is missing, and "now" is the root/],
  [(tree) => (tree[1].parent = "nov"), /no node "nov"\. Did you mean "now"/],
  [(tree) => tree.push({ id: "loop", parent: "loop", until: 6 }), /\(loop\)\.parent: .* circle/],
  [(tree) => (tree[2].id = "east"), /"east" is listed twice/],
  [(tree) => (tree[0].probability = 0.5), /must be 1 for the root/],
  [(tree) => (tree[1].probability = 0.2), /add up to 0\.95, not 1/],
  [(tree) => (tree[0].until = 6), /must be after its parent's/],
  [(tree) => (tree[2].until = 5), /must be the horizon \(6\)/],
  [(tree) => (tree[1].rates = { Est: { oil: 1 } }), /rates\.Est: there is no port "Est"/],
  [(tree) => (tree[1].rates = { East: { gas: 1 } }), /East has no tank for "gas"/],
  [(tree) => (tree[1].rates = { East: 4 }), /rates\.East: must be an object such as/],
  [(tree) => (tree.length = 501), /has 501 nodes, and the limit is 500/],
  [
    (_, instance) => (instance.delays = { weather: [{ probability: 1, factor: 1 }], shortageCost: 1 }),
    /demand tree.*delays/,
  ],
])("refuses a bad tree: %#", (change, message) => {
  const { instance } = example();
  change(instance.demandTree, instance);
  expect(() => parseInstance(instance)).toThrow(message);
});
