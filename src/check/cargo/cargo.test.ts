import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { checkPlan } from "../../check-plan.ts";

const fixture = (name) => JSON.parse(readFileSync(`fixtures/${name}.json`, "utf8"));

test.each(["1", "2", "3", "4", "size-2"])("accepts the plan for cargo-%s at its cost", (name) => {
  const plan = fixture(`cargo-${name}.plan`);
  const { cost, violations } = checkPlan(fixture(`cargo-${name}`), plan);
  expect(violations).toEqual([]);
  expect(cost).toBeCloseTo(plan.cost, 2);
});

/** One ship loads 60 and 40 at A, sails two days to discharge 70 at B, and one more to discharge 30 at C. */
function replayed(change) {
  const order = (id, port, type, quantity) => ({
    id,
    port,
    product: "oil",
    type,
    quantity,
    from: 1,
    until: 9,
    pumpRate: 100,
  });
  const instance = {
    format: "ullage/1",
    kind: "cargo",
    horizon: 10,
    products: [{ id: "oil", density: 0.8 }],
    ports: [
      { id: "A", fee: 7 },
      { id: "B", fee: 11 },
      { id: "C", fee: 13, maxCargoIn: 50 },
    ],
    orders: [
      order("L1", "A", "load", 60),
      order("L2", "A", "load", 40),
      order("D1", "B", "discharge", 70),
      order("D2", "C", "discharge", 30),
    ],
    ships: [
      {
        id: "S",
        speed: 10,
        sailCost: 100,
        portCost: 20,
        idleCost: 5,
        capacity: 120,
        bunkerUse: 5,
        start: { port: "A" },
      },
    ],
    voyage: {},
    distances: [
      { from: "A", to: "B", miles: 480 },
      { from: "B", to: "C", miles: 240 },
      { from: "A", to: "C", miles: 600 },
    ],
  };
  const calls = [1, 1.6, 5, 6.7].map((start, i) => {
    const { id, port, quantity } = instance.orders[i];
    return { port, order: id, start, operations: [{ product: "oil", quantity }] };
  });
  change?.(instance, calls);
  return checkPlan(instance, { format: "ullage-plan/1", ships: [{ id: "S", calls }] });
}

test("works out costs, leg limits and supplies", () => {
  const { costs, violations, cargo } = replayed();
  expect(violations).toEqual([]);
  expect(costs.map(({ amount }) => amount)).toEqual([300, 31, 40, 10].map((amount) => expect.closeTo(amount)));
  expect(cargo.legs[0].slice(2)).toEqual([
    { weight: 100, volume: 125, limit: 110, limitedBy: "bunkers" },
    { weight: 30, volume: 37.5, limit: 50, limitedBy: "maxCargoIn" },
  ]);
  expect(cargo.supplies.map(({ load, discharge, quantity }) => [load, discharge, quantity])).toEqual([
    ["L1", "D1", 60],
    ["L2", "D1", 10],
    ["L2", "D2", 30],
  ]);
});

test.each([
  ["over-capacity over-bunker-limit", (i) => (i.ships[0].capacity = 99)],
  ["over-bunker-limit", (i) => (i.ships[0].bunkerUse = 11)],
  ["over-volume", (i) => (i.ships[0].volume = 124)],
  ["over-draft", (i) => (i.ports[0].maxCargoOut = 99)],
  ["over-draft", (i) => (i.ports[2].maxCargoIn = 29)],
  ["", (i) => (i.ports[0].maxCargoIn = 0)],
  ["long-wait", (i) => (i.voyage.maxWait = 0.9)],
  ["", (i) => ((i.voyage.maxWait = 1), (i.orders[0].from = 0))],
  ["outside-window", (i) => (i.orders[2].until = 4.9)],
  ["outside-window", (i) => (i.orders[2].from = 5.1)],
  ["too-many-orders too-many-orders", (i) => (i.voyage.maxOrders = 1)],
  ["too-many-ports", (i) => (i.voyage.maxPorts = 1)],
  ["past-horizon", (i) => (i.horizon = 6.9)],
  ["port-not-allowed", (i) => (i.ships[0].ports = ["A", "B"])],
  ["order-unmet", (i) => (i.orders[3].quantity = 31)],
  ["order-exceeded", (i) => (i.orders[3].quantity = 29)],
  ["below-min-lot order-unmet", (i) => Object.assign(i.orders[3], { quantity: 40, minLot: 35 })],
  ["too-early", (_, calls) => (calls[2].start = 3.9)],
  ["wrong-order", (i) => (i.orders[3].port = "B")],
  ["wrong-order not-empty order-unmet", (_, calls) => (calls[3].operations[0].product = "gas")],
  ["wrong-order not-empty order-unmet", (_, calls) => delete calls[3].order],
  ["unknown-name not-empty order-unmet", (_, calls) => (calls[3].order = "D9")],
  ["empty-call not-empty order-unmet", (_, calls) => (calls[3].operations = [])],
  ["negative-quantity not-empty order-unmet", (_, calls) => (calls[3].operations[0].quantity = -30)],
  ["not-aboard order-exceeded", (_, calls) => (calls[3].operations[0].quantity = 31)],
  ["not-empty order-unmet order-unmet", (_, calls) => calls.splice(2)],
  ["wrong-time", (_, calls) => (calls[3].end = 7.5)],
  ["not-empty order-unmet", (_, calls) => calls.pop()],
  ["repeated-order order-exceeded order-unmet", (_, calls) => (calls[1].order = "L1")],
  [
    "not-empty",
    (i, calls) => {
      i.orders.push({ ...i.orders[0], id: "L3", port: "B", quantity: 5 }, { ...i.orders[3], id: "D3", quantity: 5 });
      const call = (order, port, start) => ({ port, order, start, operations: [{ product: "oil", quantity: 5 }] });
      calls[3].start = 7;
      calls.splice(3, 0, call("L3", "B", 5.7));
      calls.push(call("D3", "C", 7.5));
    },
  ],
])("finds: %s", (types, change) => {
  expect(
    replayed(change)
      .violations.map(({ type }) => type)
      .join(" "),
  ).toBe(types);
});
