import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { checkPlan } from "../../check-plan.ts";
import { fixture, stockInstance } from "../../testing/stock-instances.ts";

const references = readdirSync(new URL("../../../fixtures", import.meta.url))
  .filter((file) => /^(stock|islands|north-sea|daily).*\.plan\.json$/.test(file))
  .map((file) => file.replace(".plan.json", ""));

test.each(references)("accepts the reference plan of %s at its stated cost", (name) => {
  const { instance, plan } = fixture(name);
  const { cost, costs, violations } = checkPlan(instance, plan);
  expect(violations).toEqual([]);
  expect(cost).toBeCloseTo(plan.cost, 3);
  expect(costs.reduce((sum, { amount }) => sum + amount, 0)).toBeCloseTo(cost, 6);
});

/** One ship loads 60 of oil for half a day, sails for a day, and discharges it from day 2 to day 3. */
function check(change = () => {}) {
  const town = {
    product: "oil",
    role: "demand",
    stock: 50,
    rate: 10,
    min: 5,
    max: 100,
    pumpRate: 80,
    setupTime: 0.25,
    setupCost: 7,
    unitCost: 0.5,
  };
  const instance = {
    horizon: 10,
    products: [{ id: "oil" }, { id: "gas" }],
    ports: [
      { id: "Source", fee: 20, tanks: ["oil", "gas"].map((product) => ({ product, role: "supply", pumpRate: 120 })) },
      { id: "Town", fee: 30, gap: 0.5, tanks: [town] },
    ],
    ships: [
      {
        id: "Ada",
        speed: 10,
        sailCost: 100,
        start: { port: "Source" },
        compartments: [
          { id: "A", capacity: 70 },
          { id: "B", capacity: 70 },
        ],
      },
    ],
    distances: [{ from: "Source", to: "Town", miles: 240 }],
  };
  const [load, drop] = [
    ["Source", 0],
    ["Town", 2],
  ].map(([port, start]) => ({ port, start, operations: [{ product: "oil", quantity: 60, compartment: "A" }] }));
  const plan = { format: "ullage-plan/1", ships: [{ id: "Ada", calls: [load, drop] }] };
  change({
    instance,
    plan,
    tank: town,
    port: instance.ports[1],
    ship: instance.ships[0],
    calls: plan.ships[0].calls,
    load,
    drop,
  });
  return checkPlan(stockInstance(instance), plan);
}

describe("a plan small enough to check by hand", () => {
  test("has its cost, times, levels and cargo", () => {
    const { cost, violations, ships, tanks } = check();
    expect(violations).toEqual([]);
    expect(cost).toBe(100 + 20 + 30 + 7 + 30);
    expect(ships[0].calls[1]).toMatchObject({ from: "Source", depart: 0.5, arrive: 1.5, start: 2, end: 3 });
    expect(tanks.map(({ series }) => series)).toEqual([
      [
        [0, 50],
        [2, 30],
        [3, 80],
        [10, 10],
      ],
    ]);
    expect(ships[0].holds[0].cargo).toEqual([
      {
        product: "oil",
        series: [
          [0, 0],
          [0, 0],
          [0.5, 60],
          [2, 60],
          [3, 0],
          [10, 0],
        ],
      },
    ]);
  });

  const gas = (quantity, compartment) => ({ product: "gas", quantity, compartment });
  const pooled = ({ ship, calls }, capacity) => {
    Object.assign(ship, { compartments: undefined, capacity });
    for (const operation of calls.flatMap((call) => call.operations)) delete operation.compartment;
  };
  test.each([
    ["below-min", { day: 4.5, amount: 5, port: "Town", product: "oil" }, ({ drop }) => (drop.start = 5)],
    ["above-max", { day: 2.8, amount: 10 }, ({ tank }) => (tank.max = 70)],
    ["below-end-min", { day: 10, amount: 15 }, ({ tank }) => (tank.endMin = 25)],
    ["below-min", { day: 1.75, amount: 5 }, ({ tank }) => (tank.rate = [30, 20, 0])],
    ["too-early", { day: 1.25, amount: 0.25, ship: "Ada" }, ({ drop }) => (drop.start = 1.25)],
    ["wrong-time", { amount: 0.25 }, ({ drop }) => (drop.depart = 0.25)],
    ["wrong-time", { amount: 0.5 }, ({ drop }) => (drop.end = 3.5)],
    ["past-horizon", { amount: 0.5 }, ({ instance }) => (instance.horizon = 2.5)],
    ["below-min-lot", { amount: 5, product: "oil" }, ({ tank }) => (tank.minLot = 65)],
    ["above-max-lot", { amount: 10 }, ({ tank }) => (tank.maxLot = 50)],
    ["too-many-calls", { amount: 1, port: "Town" }, ({ port }) => (port.maxCalls = 0)],
    [
      "outside-slots",
      { amount: 0.5 },
      ({ port }) =>
        (port.slots = [
          [0, 1.5],
          [3, 4],
        ]),
    ],
    ["port-not-allowed", { port: "Town" }, ({ ship }) => (ship.ports = ["Source"])],
    ["over-capacity", { amount: 15, compartment: "A" }, ({ load }) => (load.operations[0].quantity = 85)],
    ["not-aboard", { amount: 20, compartment: "A" }, ({ load }) => (load.operations[0].quantity = 40)],
    ["mixed-products", { compartment: "A", product: "gas" }, ({ load }) => load.operations.push(gas(5, "A"))],
    [
      "product-not-allowed",
      { compartment: "B", amount: 5 },
      ({ ship, load }) => ((ship.compartments[1].products = ["oil"]), load.operations.push(gas(5, "B"))),
    ],
    ["over-capacity", { amount: 4 }, (parts) => (parts.load.operations.push(gas(5)), pooled(parts, 61))],
    ["no-tank", { product: "gas" }, ({ drop }) => drop.operations.push(gas(5, "B"))],
    ["negative-quantity", { amount: 5 }, ({ load }) => load.operations.push(gas(-5, "B"))],
    ["unknown-name", { compartment: "Z" }, ({ load }) => load.operations.push(gas(5, "Z"))],
    ["unknown-name", { port: "Atlantis" }, ({ calls }) => calls.push({ port: "Atlantis", start: 5, operations: [] })],
    ["unknown-name", { ship: "Bo" }, ({ plan }) => plan.ships.push({ id: "Bo", calls: [] })],
    ["repeated-ship", { ship: "Ada" }, ({ plan }) => plan.ships.push({ id: "Ada", calls: [] })],
    ["empty-call", { day: 5 }, ({ calls }) => calls.push({ port: "Town", start: 5, operations: [] })],
    [
      "berth-conflict",
      { amount: 0.25 },
      ({ calls, load, drop }) => (
        (load.operations[0].quantity = 61),
        calls.push({ ...drop, start: 3.25, operations: [{ ...drop.operations[0], quantity: 1 }] })
      ),
    ],
  ])("finds %s %j, and nothing else", (type, about, change) => {
    expect(check(change).violations).toMatchObject([{ type, ...about }]);
  });

  test("allows a miss of 1e-4 and no more", () => {
    expect(check(({ tank }) => (tank.max = 80 - 0.9e-4)).violations).toEqual([]);
    expect(check(({ tank }) => (tank.max = 80 - 1.1e-4)).violations).toHaveLength(1);
  });

  test("adds up sequential pumping, and takes the longest of parallel", () => {
    const end = (pumping) =>
      check(({ instance, load }) => ((instance.ports[0].pumping = pumping), load.operations.push(gas(30, "B"))))
        .ships[0].calls[0].end;
    expect([end("sequential"), end("parallel")]).toEqual([0.75, 0.5]);
  });

  test("discharges before it loads, so a compartment can change product within a call", () => {
    const { violations } = check(({ port, drop }) => {
      port.tanks.push({ product: "gas", role: "supply" });
      drop.operations.unshift(gas(70, "A"));
    });
    expect(violations).toEqual([]);
  });

  test("sees a tank run dry in the middle of a slow flow", () => {
    const { violations } = check(({ tank }) =>
      Object.assign(tank, { pumpRate: 20, setupTime: 0, rate: [10, 10, 50, 0] }),
    );
    expect(violations).toMatchObject([{ type: "below-min", amount: 5 }]);
  });

  test("takes a listed reverse distance over the forward one", () => {
    const { ships } = check(({ instance, calls }) => {
      instance.distances.unshift({ from: "Town", to: "Source", miles: 120 });
      calls.push({ port: "Source", start: 4, operations: [gas(1, "B")] });
    });
    expect(ships[0].calls.map(({ distance }) => distance)).toEqual([0, 240, 120]);
  });
});

describe("opening hours", () => {
  const open = (hours, start = 2) =>
    check(({ instance, plan }) => {
      instance.ports[1].hours = { open: 0, close: 18, overtimeCost: 2, ...hours };
      plan.ships[0].calls[1].start = start;
    });

  test("work past closing time costs by the hour, even past midnight", () => {
    const { violations, costs, ships } = open({}, 2.25);
    expect(violations).toEqual([]);
    expect(costs.at(-1)).toEqual({ label: "Overtime", amount: 24 });
    expect(ships[0].calls[1].overtimeFrom).toBe(2.75);
  });

  test("a call at midnight takes the hours of the day that begins", () => {
    expect(open({ close: 24 }).costs.at(-1).amount).toBe(0);
    expect(open({ close: 24, closedDays: [2] }).costs.at(-1).amount).toBe(48);
  });

  test.each([
    [{ open: 6 }, 2, "the call starts at hour 0, and the port is open from 6 to 18", 0.25],
    [{}, 2.8, "the call starts at hour 19.2", 0.05],
    [{ closedDays: [2] }, 2.5, "the port is closed on day 2", 0.5],
  ])("%j refuses a start on day %f", (hours, start, cause, amount) => {
    expect(open(hours, start).violations).toMatchObject([
      { type: "port-closed", port: "Town", message: expect.stringContaining(cause), amount: expect.closeTo(amount) },
    ]);
  });
});

describe("daily counts", () => {
  const daily = (start, change = () => {}) =>
    check((parts) => {
      parts.instance.counting = "daily";
      parts.plan.ships[0].calls[1].start = start;
      change(parts);
    });

  test("a call counts whole on the day that it starts, however late", () => {
    const { violations, tanks } = daily(4.99);
    expect(violations).toEqual([]);
    expect(tanks[0].series.slice(4, 7)).toEqual([
      [4, 10],
      [5, 60],
      [6, 50],
    ]);
  });

  test("a shortage is dated by the day at whose end it is counted", () => {
    expect(daily(5).violations).toMatchObject([{ type: "below-min", day: 4, amount: 5 }]);
  });

  test("a stock may begin below its minimum, if a call on day 0 mends that", () => {
    const low = ({ instance }) => Object.assign(instance.ports[1].tanks[0], { stock: 4, rate: 1 });
    expect(daily(2, low).violations).toMatchObject([{ type: "below-min", day: 0 }]);
  });

  test("a call at midnight cannot count on a closed day by the hours of the day before", () => {
    const shut = ({ instance }) => (instance.ports[1].hours = { open: 0, close: 24, closedDays: [2] });
    expect(daily(1.9, shut).violations).toEqual([]);
    expect(daily(2, shut).violations).toMatchObject([{ type: "port-closed", day: 2 }]);
  });

  test("a call at the horizon is on no day that is counted", () => {
    const instant = ({ instance }) =>
      Object.assign(instance.ports[1].tanks[0], { rate: 0, pumpRate: undefined, setupTime: 0 });
    expect(daily(9.9, instant).violations).toMatchObject([{ type: "above-max" }]);
    expect(daily(10, instant).violations).toMatchObject([{ type: "past-horizon" }]);
  });

  test("a port takes one call a day", () => {
    const twice = ({ plan }) => {
      const [load] = plan.ships[0].calls;
      load.operations[0].quantity = 30;
      plan.ships[0].calls.splice(1, 0, { ...load, start: 0.5 });
    };
    expect(daily(2, twice).violations).toMatchObject([{ type: "second-call-of-day", port: "Source", day: 0.5 }]);
  });
});
