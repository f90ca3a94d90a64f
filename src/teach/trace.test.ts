import { describe, expect, test, vi } from "vitest";
import { parseInstance } from "../io/read.ts";
import { arcFlow } from "../solve/stock/compact/task.ts";
import { problemOf } from "../solve/stock/problem.ts";
import { runAlone } from "../testing/context.ts";
import { runUntil } from "./classroom.ts";
import { EXAMPLES } from "./examples.ts";
import { LESSON_IDS, LESSONS, misfit } from "./lessons.ts";
import { traceLesson } from "./trace.ts";

vi.setConfig({ testTimeout: 60_000 });

const traces = {};
const traced = (lesson, id) => (traces[`${lesson} ${id}`] ??= traceLesson(lesson, EXAMPLES[id]));

const sum = (figures) => figures.reduce((total, figure) => total + figure, 0);

/** By another method than any that a lesson uses. */
const optimumOf = async (instance) =>
  (await runAlone(instance, (context) => arcFlow(problemOf(instance), context), { formulation: "no-first-plan" })).best
    .cost;

const changed = (id, change) => {
  const copy = structuredClone(EXAMPLES[id]);
  change(copy);
  return parseInstance(copy);
};

describe.each(["two-ships", "two-grades"])("on %s", (id) => {
  const instance = EXAMPLES[id];

  test("each round's figures add up, and the bounds close on the tree's root", async () => {
    const { rounds, bound, finished } = await traced("columns", id);
    const known = new Set();
    let best = -Infinity;
    for (const { objective, penalty, mix, prices, pricing } of rounds) {
      for (const { route } of mix) expect(known).toContain(route.number);
      if (penalty === 0)
        for (const ship of instance.ships.keys())
          expect(sum(mix.map(({ route, weight }) => (route.ship === ship ? weight : 0)))).toBeCloseTo(1, 6);
      for (const { route, earns, reducedCost } of pricing?.offers ?? []) {
        known.add(route.number);
        expect(reducedCost).toBeLessThan(0);
        expect(route.cost - sum(Object.values(earns))).toBeCloseTo(reducedCost, 4);
        const onMap = route.visits.map(
          ({ port, call }) => prices.find((it) => it.port === port && it.call === call).price,
        );
        expect(sum(onMap)).toBeCloseTo(earns.calls, 4);
      }
      if (!pricing) continue;
      best = Math.max(best, objective + sum(pricing.offers.map(({ reducedCost }) => reducedCost)));
      expect(pricing.bound).toBeCloseTo(best, 0);
    }
    expect(finished).toBe(true);
    expect(rounds.at(-1).objective).toBeCloseTo(bound, 2);
    const { nodes, end } = await traced("branching", id);
    expect(nodes[0].bound).toBeCloseTo(bound, 2);
    expect(end.closed).toBe(true);
    expect(end.proved).toBeCloseTo(await optimumOf(instance), 3);
  });

  test("the path runs along the network's arcs, and ends at the least cost", async () => {
    for (const { nodes, arcs, path, cost, columns } of Object.values(await traced("pricing", id))) {
      path.slice(1).forEach(({ node, time }, i) => {
        expect(arcs).toContainEqual([path[i].node, node]);
        expect(nodes[node].column).toBeGreaterThan(nodes[path[i].node].column);
        expect(time).toBeGreaterThanOrEqual(Math.max(path[i].time, nodes[node].costs[0].from) - 1e-6);
      });
      const ends = nodes.filter(({ column }) => column === columns.length - 1);
      expect(Math.min(...ends.map(({ costs }) => costs.at(-1).last))).toBeCloseTo(cost, 4);
      for (const { costs } of nodes) {
        const values = costs.flatMap(({ first, last }) => [first, last]);
        values.slice(1).forEach((value, i) => expect(value).toBeLessThanOrEqual(values[i] + 1e-4));
      }
    }
  });
});

test("the example's tree shows every reason to prune, each rightly", async () => {
  const { nodes, end } = await traced("branching", "two-ships");
  expect(new Set(nodes.map(({ fate }) => fate))).toEqual(new Set(["split", "plan", "bound", "infeasible", "dropped"]));
  expect(nodes).toHaveLength(end.nodes);
  nodes.forEach(({ fate, bound, incumbent, parent, question, proved }, i) => {
    expect(nodes.filter((child) => child.parent?.node === i)).toHaveLength(question ? 2 : 0);
    if (question) expect(question.value % 1).not.toBe(0);
    if (parent) expect(bound).toBeGreaterThanOrEqual(nodes[parent.node].bound);
    if (fate === "bound" || fate === "dropped") expect(bound).toBeGreaterThan(incumbent - 0.01);
    expect(proved).toBeLessThanOrEqual(end.incumbent);
  });
  expect(nodes.at(-1).proved).toBe(end.incumbent);
});

test("the solver's plan comes a call at a time, and ends as the optimum", async () => {
  const { best, stages } = await traced("beat", "three-depots");
  expect(stages.map(({ replay }) => replay.ships.flatMap(({ calls }) => calls).length)).toEqual([...stages.keys()]);
  expect(stages.at(-1).replay.violations).toEqual([]);
  expect(best).toEqual({ cost: stages.at(-1).replay.cost, proved: true });
  expect(best.cost).toBeCloseTo(await optimumOf(EXAMPLES["three-depots"]), 3);
});

test("the example's formulations all differ, and none passes the optimum", async () => {
  const { relaxations, best } = await traced("formulations", "two-grades");
  const [plain, tightened, flow, cuts, columns] = relaxations.map(({ bound }) => bound);
  for (const [low, high] of [
    [plain, tightened],
    [tightened, flow],
    [flow, cuts],
    [flow, columns],
    [cuts, best.cost],
    [columns, best.cost],
  ])
    expect(low).toBeLessThan(high - 1);
});

test("with weather alone, the futures add up to each plan's expected cost", async () => {
  const { plans, weather } = await traceLesson(
    "certainty",
    changed("rough-weather", ({ delays }) => delete delays.congestion),
  );
  for (const plan of ["cheapest", "hedged"])
    expect(sum(weather.map((kind) => kind.probability * kind[plan].cost))).toBeCloseTo(plans[plan].replay.cost, 6);
  // The ship is drawn where the tank's level shows it: the tank is lowest as the late call starts.
  const { ships, tanks } = weather.at(-1).cheapest;
  expect(tanks[1].series.reduce((a, b) => (b[1] < a[1] ? b : a))[0]).toBeCloseTo(ships[0].calls.at(-1).start, 6);
  expect(plans.cheapest.replay.delays.ownCost).toBeLessThan(plans.hedged.replay.delays.ownCost);
  expect(plans.cheapest.replay.cost).toBeGreaterThan(plans.hedged.replay.cost);
});

test("the plan for average demand fails in the cold, and the hedged plan never", async () => {
  const { plans, futures } = await traced("certainty", "cold-spell");
  expect(futures.map(({ cheapest, hedged }) => [cheapest.shortage > 0, hedged.shortage])).toEqual([
    [false, 0],
    [false, 0],
    [true, 0],
  ]);
  expect(sum(futures.map(({ chance, hedged }) => chance * hedged.cost))).toBeCloseTo(plans.hedged.cost, 6);
  // The average is the usual demand.
  expect(plans.cheapest.replay.tanks[0].series.at(-1)[1]).toBeCloseTo(futures[1].cheapest.tanks[0].series.at(-1)[1], 6);
});

test.each([...LESSON_IDS.map((lesson) => [lesson, LESSONS[lesson].examples[0]]), ["certainty", "cold-spell"]])(
  "%s takes %s, and repeats exactly",
  async (lesson, id) => {
    expect(misfit(lesson, EXAMPLES[id])).toBeUndefined();
    expect(await traced(lesson, id)).toEqual(await traceLesson(lesson, structuredClone(EXAMPLES[id])));
  },
);

test("endless work is cut short, but only once there is something to show", () => {
  const stepsTaken = (needed) => {
    let taken = 0;
    runUntil(
      (function* () {
        for (;;) yield taken++;
      })(),
      (overdue) => overdue && taken >= needed,
    );
    return taken;
  };
  expect([stepsTaken(1), stepsTaken(5000)]).toEqual([1000, 5000]);
});

test("says why a lesson cannot take an instance", async () => {
  expect(
    misfit(
      "beat",
      changed("two-ships", (it) => (it.horizon = 30)),
    ),
  ).toContain("30 days (at most 21)");
  expect(misfit("columns", EXAMPLES["cold-spell"])).toContain("a demand tree");
  expect(
    misfit(
      "pricing",
      changed("two-ships", (it) => (it.counting = "daily")),
    ),
  ).toContain("daily");
  const dry = changed("two-ships", ({ ports }) => (ports[1].tanks[0].stock = 1));
  await expect(traceLesson("beat", dry)).rejects.toThrow("There is no plan");
});
