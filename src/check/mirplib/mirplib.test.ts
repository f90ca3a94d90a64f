import { describe, expect, it } from "vitest";
import { checkPlan } from "../../check-plan.ts";
import { sampleMirplib } from "../../testing/mirplib-sample.ts";

const call = (port, start, end, lots = {}) => ({
  ...{ port, start, end },
  operations: Object.entries(lots).map(([period, quantity]) => ({ period: Number(period), quantity })),
});

/** Checks a valid plan after a change to its ships' calls, its spot trade or the instance. */
function check(group, change = (parts) => parts) {
  const instance = sampleMirplib(group);
  const ada =
    group === 1
      ? [call("Quay", 0, 0, { 0: 100 }), call("North", 1, 2, { 1: 60 }), call("South", 3, 3, { 3: 40 })]
      : [call("Quay", 0, 1, { 1: 100 }), call("North", 2, 2, { 2: 100 }), call("Quay", 3, 3, { 3: 100 })];
  const bea = [call("Quay", 1, 1, { 1: 100 })];
  const spot = [{ port: "South", period: 2, quantity: 4 }];
  const ships = [
    { id: "Ada", calls: ada },
    { id: "Bea", calls: bea },
  ];
  change({ ada, bea, spot, ships, ports: instance.ports, instance });
  return checkPlan(instance, { format: "ullage-plan/1", horizon: 6, ships, spot });
}

const costsOf = ({ costs }) => Object.fromEntries(costs.map(({ label, amount }) => [label, amount]));

describe("a valid plan", () => {
  it("of Group 1 has the costs worked by hand", () => {
    const replay = check(1);
    expect(replay.violations).toEqual([]);
    expect(costsOf(replay)).toEqual({
      Sailing: 60 + 45,
      "Port fees": 10 + 20 + 30 + 10,
      "Spot trade": 4 * 2 * 0.5 ** 2,
      "Working periods": 0.125 * (0 + 1 + 3 + 1),
      Revenue: -500,
      "Early finish": -0.25 * (2 + 4),
    });
    expect(replay.cost).toBe(-323.875);
  });

  it("of Group 2 sails back empty at a discount", () => {
    const replay = check(2);
    expect(replay.violations).toEqual([]);
    expect(costsOf(replay)).toEqual({ Sailing: 60 + 48, "Port fees": 50, "Spot trade": 2, "Early finish": -1.5 });
  });

  it("has timelines in which period t runs from t to t + 1", () => {
    const { tanks, ships } = check(1);
    expect(tanks[2].series.map(([, level]) => level)).toEqual([50, 41, 32, 27, 58, 49, 40]);
    expect(tanks[2].spot).toEqual([{ period: 2, quantity: 4 }]);
    expect(ships[0].calls[2]).toMatchObject({ from: "North", distance: 450, depart: 3, arrive: 3, start: 3, end: 4 });
    expect(ships[0].holds[0].cargo[0].series).toContainEqual([2, 40]);
  });

  it("needs no call by a ship that appears after the horizon", () => {
    const late = ({ instance, ships }) => {
      instance.ships[1].firstPeriod = 6;
      ships.pop();
    };
    expect(check(1, late).violations).toEqual([]);
  });

  it("may trade half the rate, rounded up", () => {
    expect(check(1, ({ spot }) => (spot[0].quantity = 5)).violations).toEqual([]);
  });
});

it.each(
  [
    ["unknown-name", 1, ({ ships }) => ships.push({ id: "Cleo", calls: [] }), { ship: "Cleo" }],
    ["unknown-name", 1, ({ bea }) => bea.push(call("West", 3, 3)), { port: "West" }],
    ["unknown-name", 1, ({ spot }) => (spot[0].port = "West"), { day: 2 }],
    ["repeated-ship", 1, ({ ships }) => ships.push(ships[1]), { ship: "Bea" }],
    ["wrong-start", 1, ({ ships }) => ships.pop(), { ship: "Bea", day: 1 }],
    ["wrong-start", 1, ({ bea }) => (bea[0] = call("North", 1, 1)), { ship: "Bea" }],
    ["too-early", 1, ({ bea }) => (bea[0].start = 0), { amount: 1 }],
    ["too-early", 1, ({ ada }) => (ada[2].start = 2), { amount: 1, port: "South" }],
    ["wrong-time", 1, ({ ada }) => (ada[2] = call("South", 5, 5, { 5: 40 })), { amount: 2 }],
    ["wrong-time", 1, ({ ada }) => (ada[2].operations[0].period = 4), { day: 4 }],
    ["wrong-time", 2, ({ bea }) => (bea[0].end = 2), { day: 1 }],
    ["past-horizon", 1, ({ bea }) => (bea[0].end = 7), { amount: 2 }],
    ["past-horizon", 1, ({ spot }) => (spot[0].period = 6), { day: 6 }],
    ["leg-not-allowed", 1, ({ ports }) => (ports[2].region = 2), { port: "North" }],
    ["leg-not-allowed", 1, ({ bea }) => bea.push(call("Quay", 1, 1)), { port: "Quay" }],
    ["shared-leg", 2, ({ bea }) => bea.push(call("North", 2, 4, { 4: 100 })), { ship: "Bea", day: 1 }],
    ["empty-call", 2, ({ bea }) => bea.splice(0, 1, call("Quay", 1, 1)), { amount: 100 }, ["not-full"]],
    ["not-full", 1, ({ bea }) => (bea[0].operations[0].quantity = 90), { amount: 10 }],
    ["not-empty", 1, ({ ada }) => ada.pop(), { amount: 40 }],
    ["not-empty", 1, ({ ada }) => (ada[2] = call("Quay", 3, 3, { 3: 60 })), { amount: 40, port: "North" }],
    ["negative-quantity", 1, ({ ada }) => ada[1].operations.push({ period: 2, quantity: -3 }), { amount: 3 }],
    ["negative-quantity", 1, ({ spot }) => (spot[0].quantity = -1), { amount: 1 }],
    ["below-min-lot", 1, ({ ports }) => (ports[2].minAmount = 45), { amount: 5 }],
    ["below-min-lot", 2, ({ bea }) => (bea[0].operations[0].quantity = 90), { amount: 10 }, ["not-full"]],
    ["above-max-lot", 1, ({ ports }) => (ports[1].maxAmount = 50), { amount: 10 }],
    ["not-aboard", 1, ({ ada }) => (ada[2].operations[0].quantity = 47), { amount: 7 }],
    ["over-capacity", 1, ({ instance }) => (instance.ships[1].load = 8), { amount: 8 }],
    ["berth-conflict", 2, ({ ports }) => (ports[0].berths = 1), { day: 1, amount: 1 }],
    ["below-min", 2, ({ spot }) => spot.pop(), { port: "South", day: 5, amount: 4 }],
    ["below-min", 1, ({ ports }) => (ports[0].stock = 130), { port: "Quay", day: 1, amount: 30 }],
    ["above-max", 1, ({ ports }) => (ports[1].capacity = 80), { port: "North", day: 1, amount: 12 }],
    ["above-spot-limit", 1, ({ spot }) => (spot[0].quantity = 6), { amount: 1 }],
    ["above-spot-limit", 2, ({ spot }) => (spot[0].quantity = 11), { amount: 2 }],
    [
      "above-spot-total",
      1,
      ({ spot }) => spot.push({ ...spot[0], period: 3 }, { ...spot[0], period: 4 }),
      { amount: 3 },
    ],
  ].map(([type, group, change, details, others = []]) => ({ type, group, change, details, others })),
)("finds $type in Group $group (%#)", ({ type, group, change, details, others }) => {
  const { violations } = check(group, change);
  expect(violations).toMatchObject([{ type, ...details }, ...others.map((other) => ({ type: other }))]);
});
