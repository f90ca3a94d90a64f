import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { replayPlan } from "../check/check.ts";
import { parseInstance } from "../io/read.ts";
import { Random } from "../solve/random.ts";
import { fixture, stockInstance } from "../testing/stock-instances.ts";
import { lowestCover, nearlyDry, withClosingCover } from "./cover.ts";
import { applyEdit } from "./edits.ts";
import { isLocked, lockBefore, toggleLock } from "./locks.ts";
import { asChecked, decisionsOf } from "./recheck.ts";
import { rollForward } from "./roll.ts";
import { routesOf } from "./routes.ts";

const check = (instance, ships) => replayPlan(instance, { ships });
const opened = (name) => {
  const { instance, plan } = fixture(name);
  const replay = replayPlan(instance, plan);
  return { instance, plan, replay, routes: routesOf(replay) };
};

const hold = (id, capacity) => ({ id, capacity });
const coast = stockInstance({
  horizon: 10,
  products: [{ id: "oil" }],
  ports: [
    { id: "Quay", gap: 0.5, tanks: [{ product: "oil", role: "supply", pumpRate: 100 }] },
    { id: "Depot", tanks: [{ product: "oil", role: "demand", stock: 50, rate: 10, max: 100 }] },
  ],
  ships: ["Wren", "Tern"].map((id) => ({
    id,
    speed: 10,
    sailCost: 1000,
    start: { port: "Quay" },
    compartments: [hold("C1", 60), hold("C2", 40)],
  })),
  distances: [{ from: "Quay", to: "Depot", miles: 240 }],
});

describe("editing by hand", () => {
  const edited = (routes, ...edits) =>
    edits.reduce(
      (sofar, [ship, index, edit, locks]) => applyEdit(coast, sofar, { ship, index }, edit, locks).routes,
      routes,
    );
  const planned = edited(
    routesOf(check(coast, [])),
    [0, 0, { type: "add", stop: "Quay" }],
    [0, 1, { type: "add", stop: "Depot" }],
  );
  const starts = (routes, ship = 0) => routes[ship].calls.map(({ start }) => start);
  const shares = (call) => call.operations.map(({ compartment, quantity }) => `${compartment} ${quantity}`);

  test("two added calls fill the ship, and then the tank", () => {
    expect(starts(planned)).toEqual([0, 2]);
    expect(planned[0].calls.map(shares)).toEqual([
      ["C1 60", "C2 40"],
      ["C2 40", "C1 30"],
    ]);
    expect(check(coast, planned)).toMatchObject({ violations: [], cost: 1000 });
  });

  test("a new call waits for the berth", () => {
    expect(starts(edited(planned, [1, 0, { type: "add", stop: "Quay" }]), 1)).toEqual([1.5]);
  });

  test("a later start pushes the calls after it, but not a locked one", () => {
    expect(starts(edited(planned, [0, 0, { type: "start", start: 1 }]))).toEqual([1, 3]);
    const locks = toggleLock(planned, undefined, planned[0].calls[1]);
    const late = edited(planned, [0, 0, { type: "start", start: 1 }, locks]);
    expect(check(coast, late).violations).toMatchObject([{ type: "too-early" }]);
  });

  test("a typed time or quantity stands, and the checker says what is wrong with it", () => {
    expect(check(coast, edited(planned, [0, 1, { type: "start", start: 1.5 }])).violations[0].type).toBe("too-early");
    const over = edited(planned, [0, 0, { type: "quantity", product: "oil", quantity: 130 }]);
    expect(check(coast, over).violations).toMatchObject([{ type: "over-capacity", amount: 30 }]);
  });

  test("a smaller load is stowed anew, and so is its discharge", () => {
    const routes = edited(
      planned,
      [0, 0, { type: "quantity", product: "oil", quantity: 55 }],
      [0, 1, { type: "quantity", product: "oil" }],
    );
    expect(routes[0].calls.map(shares)).toEqual([["C1 55"], ["C1 55"]]);
  });

  test("as soon as it can waits for room in the tank", () => {
    const routes = edited(
      planned,
      [0, 1, { type: "quantity", product: "oil", quantity: 90 }],
      [0, 1, { type: "start" }],
    );
    expect(starts(routes)[1]).toBeCloseTo(4, 4);
    expect(check(coast, routes).violations).toEqual([]);
  });

  test("calls move to another ship, change places and go", () => {
    const moved = edited(planned, [0, 1, { type: "ship", ship: 1 }], [0, 0, { type: "ship", ship: 1 }]);
    expect([moved[0].calls, check(coast, moved).violations]).toEqual([[], []]);
    expect(edited(planned, [0, 0, { type: "order", step: 1 }])[0].calls.map(({ port }) => port)).toEqual([
      "Depot",
      "Quay",
    ]);
    expect(starts(edited(planned, [0, 0, { type: "remove" }]))).toEqual([2]);
  });

  test.each(["stock-11", "islands-15d-1", "daily-1"])(
    "random edits of %s leave no ship late, and no other ship moved",
    (name) => {
      const [random, { instance, routes: first }] = [new Random(1), opened(name)];
      const stops = instance.ports.filter(({ tanks }) => tanks.length > 0).map(({ id }) => id);
      let routes = first;
      for (let step = 0; step < 60; step++) {
        const ship = random.below(routes.length);
        const { calls } = routes[ship];
        const index = random.below(calls.length || 1);
        const edits = [{ type: "add", stop: random.pick(stops) }];
        if (calls.length > 0)
          edits.push(
            { type: "remove" },
            { type: "order", step: random.pick([-1, 1]) },
            { type: "start" },
            { type: "stop", stop: random.pick(stops) },
            { type: "quantity", product: calls[index].operations[0].product },
          );
        const before = structuredClone(routes);
        const next = applyEdit(instance, routes, { ship, index }, random.pick(edits)).routes;
        expect(routes).toEqual(before);
        expect(next.toSpliced(ship, 1)).toEqual(before.toSpliced(ship, 1));
        expect(
          check(instance, next).violations.filter(({ type }) =>
            ["too-early", "unknown-name", "empty-call"].includes(type),
          ),
        ).toEqual([]);
        routes = next;
      }
    },
  );

  test("a cargo call that is removed and added again serves its order", () => {
    const read = (ending) => JSON.parse(readFileSync(`fixtures/cargo-4${ending}`, "utf8"));
    const instance = parseInstance(read(".json"));
    const routes = routesOf(replayPlan(instance, read(".plan.json")));
    const ship = routes.findIndex(({ calls }) => calls.length > 0);
    const place = { ship, index: routes[ship].calls.length - 1 };
    const fewer = applyEdit(instance, routes, place, { type: "remove" }).routes;
    expect(check(instance, fewer).violations).not.toEqual([]);
    const again = applyEdit(instance, fewer, place, { type: "add", stop: routes[ship].calls.at(-1).order }).routes;
    expect(check(instance, again).violations).toEqual([]);
  });
});

test("locks hold what is before a day, and single calls after it", () => {
  const { routes } = opened("islands-15d-1");
  const { id, calls } = routes.find((route) => route.calls.at(-1)?.start > 6);
  const locks = lockBefore(routes, toggleLock(routes, lockBefore(routes, undefined, 6), calls.at(-1)), 3);
  expect(calls.map((call) => isLocked(locks, id, call))).toEqual(
    calls.map((call) => call.start < 3 || call === calls.at(-1)),
  );
  expect(toggleLock(routes, lockBefore(routes, locks, 0), calls.at(-1))).toBeUndefined();
});

test.each(["stock-3", "stock-7", "stock-11", "islands-15d-1", "north-sea-30d-1", "daily-1"])(
  "%s rolled forward to any day keeps its plan valid, and ends with the same stocks",
  (name) => {
    const { instance, replay } = opened(name);
    const closing = ({ tanks }) => tanks.map(({ series }) => series.at(-1)[1]);
    for (let day = 1; day < instance.horizon; day++) {
      const rolled = rollForward(instance, replay, day, true);
      const after = check(parseInstance(rolled.instance), rolled.routes);
      expect(after.violations, `day ${day}`).toEqual([]);
      expect(closing(after)).toEqual(closing(replay).map((level) => expect.closeTo(level, 3)));
    }
  },
);

test("rolling forward moves the dates, and may keep the horizon's length", () => {
  const instance = { ...coast, name: "Coast, from day 3", startDate: "2027-02-27" };
  const rolled = rollForward(instance, check(instance, []), 2, false).instance;
  expect(rolled).toMatchObject({ name: "Coast, from day 5", startDate: "2027-03-01", horizon: 10 });
  expect(rolled.ports[1].tanks[0].stock).toBe(30);
});

test("cover is counted in days of use, and a closing minimum ends the warning", () => {
  const call = (port, start) => ({ port, start, operations: [{ product: "oil", quantity: 55, compartment: "C1" }] });
  const ships = [{ id: "Wren", calls: [call("Quay", 0), call("Depot", 4.8)] }];
  const replay = check(coast, ships);
  expect(lowestCover(replay).lowest).toBeCloseTo(0.2);
  expect(nearlyDry(replay)).toMatchObject([{ closing: expect.closeTo(0.5) }]);
  const guarded = check(withClosingCover(coast, replay, 2), ships);
  expect([nearlyDry(guarded), guarded.violations]).toMatchObject([
    [],
    [{ type: "below-end-min", amount: expect.closeTo(15) }],
  ]);
});

test("a stale plan loses its claims, and is timed anew for a faster ship", () => {
  const { instance, plan, replay } = opened("stock-11");
  const timed = { ...plan, ships: replay.ships.map(({ id, calls }) => ({ id, calls })) };
  const faster = { ...instance, ships: instance.ships.map((ship) => ({ ...ship, speed: 2 * ship.speed })) };
  const again = replayPlan(faster, decisionsOf(timed));
  expect(again.ships[0].calls.map(({ arrive }) => arrive)).not.toEqual(
    replay.ships[0].calls.map(({ arrive }) => arrive),
  );
  const checked = asChecked(timed, again);
  expect([checked.status, checked.bound, checked.cost < plan.cost]).toEqual(["feasible", undefined, true]);
});
