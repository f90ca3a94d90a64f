import { describe, expect, test } from "vitest";
import { checkPlan } from "../../../check-plan.ts";
import { replayPlan } from "../../../check/check.ts";
import { fixture, stockInstance, tinyInstance } from "../../../testing/stock-instances.ts";
import { Random } from "../../random.ts";
import { solve } from "../../solve.ts";
import { scheduleOf } from "../itinerary.ts";
import { problemOf, typicalCallCost } from "../problem.ts";
import { Annealer } from "./anneal.ts";
import { Draft } from "./draft.ts";
import { draftOf, itineraryOfDraft } from "./translate.ts";

const search = (instance, options) => solve(instance, { method: "search", timeLimit: 600, iterations: 25, ...options });
const SHAPES = [{}, { dailyRates: true }, { hours: true }, { hours: true, counting: "daily", dailyRates: true }];

/** Whatever moves were kept and undone, the draft's running totals must be the checker's. */
function expectHonestDraft(instance, seed, moves) {
  const problem = problemOf(instance);
  const draft = draftOf(
    problem,
    problem.ships.map(() => []),
    0,
  );
  const annealer = new Annealer(draft, new Random(seed));
  annealer.temperature = typicalCallCost(problem);
  annealer.penalty = 20 * annealer.temperature;
  draft.extend(problem.horizon);
  let sound = 0;
  for (let move = 0; move < moves; move++) {
    if (!annealer.step(0.5) || draft.faulty.length > 0 || sound++ % 5 > 0) continue;
    const { cost, violations } = replayPlan(instance, scheduleOf(problem, itineraryOfDraft(draft)));
    expect(violations).toEqual([]);
    expect(draft.cost).toBeCloseTo(cost, 2);
  }
  return sound;
}

test("a draft with no fault passes the checker at its own cost, under every rule", () => {
  const tiny = Array.from({ length: 60 }, (_, seed) =>
    expectHonestDraft(tinyInstance(seed, SHAPES[seed % 4]), seed, 600),
  );
  expect(tiny.filter((sound) => sound > 0).length).toBeGreaterThan(20);
  for (const name of ["islands-15d-1", "north-sea-30d-1", "daily-large-1", "stock-7"])
    expect(expectHonestDraft(fixture(name).instance, 1, 4000)).toBeGreaterThan(10);
});

test("a move whose calls put each other off costs no more in a long plan than in a short one", () => {
  const tank = { product: "oil", role: "demand", stock: 10, max: 20, rate: 10, setupTime: 0.1 };
  const load = [{ product: "oil", quantity: 2000 }];
  const ships = [{ id: "Ship", speed: 10, sailCost: 1, start: { port: "Town" }, capacity: 2000, load }];
  const ports = [{ id: "Town", tanks: [tank] }];
  const problem = problemOf(stockInstance({ horizon: 100, products: [{ id: "oil" }], ports, ships }));
  const [short, long] = [10, 80].map((days) => {
    const draft = new Draft(problem, 0);
    let last = draft.origins[0];
    for (let day = 0; day < days; day++) last = draft.insert(last, problem.ports[0], day + 0.5);
    draft.extend(100);
    const { work } = draft;
    draft.setWish(last.previous, last.wish + 5);
    draft.update(Infinity);
    expect(draft.spoiled).toBe(true);
    return draft.work - work;
  });
  expect(long).toBe(short);
});

test.each(SHAPES)("search finds the optimum of tiny instances, or nearly (%j)", async (shape) => {
  for (let seed = 100; seed < 106; seed++) {
    const instance = tinyInstance(seed, shape);
    const [exact, searched] = [await solve(instance, { timeLimit: 600 }), await search(instance)];
    expect(searched.status).toBe(exact.ships ? "feasible" : "unknown");
    if (exact.ships) expect(searched.cost - exact.cost).toBeLessThan(0.02 * Math.abs(exact.cost) + 1e-3);
  }
});

test.each(["infeasible-1", "infeasible-2"])(
  "with no plan for %s, the nearest breaks only tanks' limits",
  async (name) => {
    const { instance } = fixture(name);
    const plan = await solve(instance, { timeLimit: 600 });
    const shortage = (ships) =>
      checkPlan(instance, { ...plan, ships }).violations.reduce((sum, { amount }) => sum + amount, 0);
    expect(plan).toMatchObject({ status: "infeasible" });
    expect(plan.ships).toBeUndefined();
    for (const { type } of checkPlan(instance, { ...plan, ...plan.nearest }).violations)
      expect(type).toMatch(/^(below|above)-/);
    expect(shortage(plan.nearest.ships)).toBeLessThan(0.5 * shortage([]));
  },
);

describe.each(["islands-15d-1", "north-sea-30d-1", "daily-large-1"])("locks on %s", (name) => {
  const { instance, plan: reference } = fixture(name);
  const only = (keep) => reference.ships.map(({ id, calls }) => ({ id, calls: calls.filter(keep) }));
  const brief = ({ port, start, operations }) => ({
    port,
    start: expect.closeTo(start, 4),
    total: expect.closeTo(
      operations.reduce((sum, { quantity }) => sum + quantity, 0),
      2,
    ),
  });
  const made = ({ calls }) =>
    calls.map(({ port, start, operations }) => ({
      port,
      start,
      total: operations.reduce((sum, { quantity }) => sum + quantity, 0),
    }));

  test("everything before a day stays, and nothing joins it", async () => {
    const before = instance.horizon / 3;
    const ships = only(({ start }) => start < before);
    const plan = await search(instance, { locks: { ships, before }, iterations: 60 });
    expect(plan.ships.map((ship) => made(ship).filter(({ start }) => start < before))).toEqual(
      ships.map(({ calls }) => calls.map(brief)),
    );
  });

  test.each([undefined, reference])("single calls stay, with or without a plan to start from (%#)", async (start) => {
    const ships = only((_, i) => i === 2);
    const plan = await search(instance, { locks: { ships }, start, iterations: 60 });
    ships.forEach(({ calls }, s) => expect(made(plan.ships[s])).toEqual(expect.arrayContaining(calls.map(brief))));
    if (start) expect(plan.cost).toBeLessThan(start.cost + 1e-3);
  });
});

test("locks that cannot be honoured are refused with the cause", async () => {
  const { instance, plan } = fixture("stock-1");
  await expect(solve(instance, { method: "arc-flow", locks: plan })).rejects.toThrow(
    "arc-flow cannot take locked calls. Use auto or search.",
  );
  await expect(solve(instance, { locks: { ships: [{ id: "Nobody", calls: [] }] } })).rejects.toThrow(
    'locks: a locked call breaks a rule. There is no ship "Nobody".',
  );
});
