import { expect, test } from "vitest";
import { replayPlan } from "../check/check.ts";
import { rollForward } from "../revise/roll.ts";
import { solve } from "../solve/solve.ts";
import { fixture, stockInstance, tinyInstance } from "../testing/stock-instances.ts";
import { blameLimits } from "./blame.ts";
import { evidentCauses, shortages } from "./causes.ts";
import { whyNoPlan } from "./why.ts";

/** The depot runs dry on day 5 and needs 50 in all. The ship is a day away. */
function delivery(change) {
  const [source, tank] = [
    { product: "oil", role: "supply" },
    { product: "oil", role: "demand", stock: 50, rate: 10, max: 100 },
  ];
  const [quay, depot] = [
    { id: "Quay", tanks: [source] },
    { id: "Depot", tanks: [tank] },
  ];
  const ship = { id: "Wren", speed: 10, sailCost: 1000, start: { port: "Quay" }, capacity: 100 };
  const document = {
    horizon: 10,
    products: [{ id: "oil" }],
    ports: [quay, depot],
    ships: [ship],
    distances: [{ from: "Quay", to: "Depot", miles: 240 }],
  };
  change({ document, source, tank, quay, depot, ship });
  return stockInstance(document);
}

test("names the tank that runs dry before a ship can come", async () => {
  const causes = await whyNoPlan(fixture("infeasible-1").instance);
  expect(causes).toMatchObject([{ type: "too-late", port: "Sal Rei", product: "jet", day: 0.25 }]);
  // Bruma is free on day 0.2, sets up for 0.04, loads its least lot and sails 41 miles at 9 knots.
  expect(causes[0].amount).toBeCloseTo(20 * (0.2 + 0.04 + 20 / 6000 + 41 / 216 - 0.25));
  expect(causes[0].message).toContain("day 0.43 (Bruma, after loading at Palmeira)");
});

test("says that compartments are the limit, by counting and by solving", async () => {
  const { instance } = fixture("infeasible-2");
  expect((await whyNoPlan(instance))[0].message).toMatch(/^Compartments are the limit/);
  expect((await blameLimits(solve, instance, { timeLimit: 600, iterations: 40 }))[0].limits).toEqual(["compartments"]);
});

test.each([
  ["too-late", 20, ({ ship }) => (ship.start.time = 6)],
  ["too-late", 10, ({ depot }) => (depot.slots = [[6, 7]])],
  ["too-late", 15, ({ depot }) => (depot.hours = { open: 12, close: 18, closedDays: [1, 2, 3, 4, 5] })],
  ["too-late", 10, ({ document, ship }) => [Object.assign(document, { counting: "daily" }), (ship.start.time = 5.5)]],
  ["no-ship", 50, ({ ship }) => (ship.ports = ["Quay"])],
  ["no-ship", 50, ({ depot }) => (depot.maxCalls = 0)],
  ["no-supply", 50, ({ ship }) => (ship.ports = ["Depot"])],
  ["no-supply", 5, ({ source }) => (source.stock = 25)],
  ["lot-too-large", 50, ({ tank, ship }) => [(tank.minLot = 60), (ship.capacity = 55)]],
  ["too-little", 10, ({ tank, depot }) => [(tank.maxLot = 20), (depot.maxCalls = 2)]],
  [
    "too-late",
    10,
    ({ source, ship }) => [Object.assign(source, { stock: 90, rate: 10, max: 100 }), (ship.start.time = 2)],
  ],
])("finds an evident cause: %s, by %f", (type, amount, change) => {
  expect(evidentCauses(delivery(change))).toMatchObject([{ type, amount: expect.closeTo(amount) }]);
});

test("a ship that is just in time is no cause", () => {
  expect(evidentCauses(delivery(({ ship }) => (ship.start.time = 4)))).toEqual([]);
  const daily = delivery(({ document, ship }) => [
    Object.assign(document, { counting: "daily" }),
    (ship.start.time = 4.9995),
  ]);
  expect(evidentCauses(daily)).toEqual([]);
});

// What is left of a cheapest plan has little slack, so a bound that is too tight shows here.
test.each(["stock-3", "stock-7", "stock-11", "stock-13", "islands-15d-1", "north-sea-30d-1", "daily-1"])(
  "no cause is evident in %s, from any day of its plan on",
  (name) => {
    const { instance, plan } = fixture(name);
    const replay = replayPlan(instance, plan);
    for (let day = 0; day < instance.horizon; day++)
      expect(evidentCauses(rollForward(instance, replay, day, true).instance), `day ${day}`).toEqual([]);
  },
);

test.each([
  ["a slot ends", ({ depot }) => (depot.slots = [[0, 0.3]])],
  ["the port closes", ({ depot }) => (depot.hours = { open: 0, close: 7.2, closedDays: [1, 2, 3, 4, 5] })],
])("a ship that comes just as %s is no cause", (_, limit) => {
  // 0.1 + 0.2 is a little more than 0.3.
  const instance = delivery((parts) => {
    [parts.ship.start.time, parts.document.distances[0].miles] = [0.1, 48];
    limit(parts);
  });
  const call = (port, start) => ({ port, start, operations: [{ product: "oil", quantity: 50 }] });
  const ships = [{ id: "Wren", calls: [call("Quay", 0.1), call("Depot", 0.3)] }];
  expect([replayPlan(instance, { ships }).violations, evidentCauses(instance)]).toEqual([[], []]);
});

test("the search finds no plan where a cause is evident", async () => {
  let proved = 0;
  for (let seed = 1; seed <= 30; seed++) {
    const instance = tinyInstance(seed, [{}, { hours: true }, { counting: "daily" }][seed % 3]);
    for (const ship of instance.ships) ship.start.time += seed % 4;
    if (evidentCauses(instance).length === 0) continue;
    proved++;
    expect((await solve(instance, { method: "search", iterations: 3 })).ships, `seed ${seed}`).toBeUndefined();
  }
  expect(proved).toBeGreaterThan(10);
}, 60_000);

test.each([
  ["end-min", ({ tank, depot }) => [Object.assign(tank, { endMin: 45, max: 60 }), (depot.maxCalls = 1)]],
  ["calls", ({ quay, ship }) => [(quay.maxCalls = 1), (ship.capacity = 30)]],
  ["lots", ({ source, ship }) => [(source.minLot = 80), (ship.capacity = 60)]],
  ["slots", ({ quay, ship }) => [(quay.slots = [[0, 1]]), (ship.capacity = 30)]],
])("blames %s", async (limit, change) => {
  const causes = await whyNoPlan(delivery(change), { timeLimit: 600, iterations: 20 });
  expect(causes.flatMap(({ limits }) => limits)).toContain(limit);
});

test("blames the locks, and no limit where there is a plan", async () => {
  const instance = delivery(({ depot }) => (depot.maxCalls = 3));
  const options = { timeLimit: 600, iterations: 20 };
  expect(await whyNoPlan(instance, { ...options, locks: { ships: [], before: 9 } })).toMatchObject([
    { limits: ["locks"] },
  ]);
  expect(await whyNoPlan(instance, options)).toMatchObject([{ type: "time" }]);
});

test("does not blame the fleet for an instance that has a plan, and refuses bad options", async () => {
  const instance = delivery(() => {});
  expect(await whyNoPlan(instance, { timeLimit: 600, iterations: 20 })).toMatchObject([{ type: "time" }]);
  await expect(whyNoPlan(instance, { timeLimit: -1 })).rejects.toThrow("must be a number of seconds above 0");
});

test("tells where the nearest plan falls short", () => {
  const instance = delivery(() => {});
  const nearest = { ships: [] };
  expect(replayPlan(instance, nearest).violations).toHaveLength(1);
  expect(shortages(instance, { nearest })).toMatchObject([{ port: "Depot", product: "oil", day: 5, amount: 50 }]);
});
