/** Every method with every feature of the format: a checked plan, or a refusal that names the method and the feature. */
import { expect, test } from "vitest";
import { checkPlan } from "../check-plan.ts";
import { InputError } from "../model/input-error.ts";
import { hasCalls } from "../model/plan.ts";
import { stockInstance } from "../testing/stock-instances.ts";
import { tinyCargo } from "../testing/cargo-instances.ts";
import { sampleMirplib } from "../testing/mirplib-sample.ts";
import { METHODS } from "./options.ts";
import { solve } from "./solve.ts";

/** Invented. Town needs one delivery, and each feature bears on it. */
function stock(...features) {
  const demand = { product: "oil", role: "demand", stock: 40, rate: 10, min: 5, max: 90, pumpRate: 50, minLot: 5 };
  const source = {
    id: "Source",
    fee: 20,
    maxCalls: 2,
    tanks: [{ product: "oil", role: "supply", pumpRate: 100, setupTime: 0.1 }],
  };
  const town = { id: "Town", fee: 30, gap: 0.2, maxCalls: 2, tanks: [{ ...demand, setupTime: 0.1, unitCost: 0.1 }] };
  const ship = {
    id: "Ada",
    speed: 10,
    sailCost: 100,
    start: { port: "Source" },
    compartments: [{ id: "A", capacity: 70 }],
  };
  const instance = {
    horizon: 6,
    products: [{ id: "oil" }],
    ports: [source, town],
    ships: [ship],
    distances: [{ from: "Source", to: "Town", miles: 240 }],
  };
  for (const feature of features) feature({ instance, source, town, ship });
  return stockInstance(instance);
}

const RULES = {
  "nothing special": () => {},
  "two products in a pooled hold": ({ instance, source, town, ship }) => {
    instance.products.push({ id: "gas" });
    for (const port of [source, town]) port.tanks.push({ ...port.tanks[0], product: "gas" });
    Object.assign(ship, { compartments: undefined, capacity: 70 });
  },
  "slots and parallel pumping": ({ town }) =>
    Object.assign(town, {
      slots: [
        [0, 1],
        [2.5, 3],
      ],
      pumping: "parallel",
    }),
  "daily rates, a closing minimum and no limit on calls": ({ source, town }) => {
    Object.assign(town.tanks[0], { rate: [5, 20, 0, 10], endMin: 20 });
    source.maxCalls = town.maxCalls = undefined;
  },
  "opening hours": ({ town }) => (town.hours = { open: 8, close: 12, overtimeCost: 2, closedDays: [2] }),
  "daily counts": ({ instance }) => (instance.counting = "daily"),
};

const UNCERTAINTIES = {
  certain: () => {},
  "a demand tree": ({ instance }) =>
    (instance.demandTree = [
      { id: "now", until: 2 },
      { id: "low", parent: "now", until: 6, probability: 0.5 },
      { id: "high", parent: "now", until: 6, probability: 0.5, rates: { Town: { oil: 14 } } },
    ]),
  delays: ({ instance }) =>
    (instance.delays = {
      weather: [
        { probability: 0.5, factor: 1 },
        { probability: 0.5, factor: 3.5 },
      ],
      shortageCost: 4,
    }),
};

const CASES = [
  ...Object.entries(UNCERTAINTIES).flatMap(([uncertainty, unsure]) =>
    Object.entries(RULES).map(([rule, change]) => [`${uncertainty}, ${rule}`, stock(change, unsure)]),
  ),
  ["cargo orders", tinyCargo(2)],
  ["MIRPLib Group 1", sampleMirplib(1)],
  ["MIRPLib Group 2", sampleMirplib(2)],
];

test.each(CASES)("%s", async (_, instance) => {
  const plans = [];
  for (const method of METHODS) {
    const iterations = method === "search" ? 30 : 400;
    const outcome = await solve(instance, { method, iterations, timeLimit: 100 }).catch((error) => error);
    if (outcome instanceof InputError && method !== "auto" && method !== "search") {
      expect(outcome.message).toMatch(new RegExp(`${method} cannot take .+\\. Use .*auto`));
      continue;
    }
    expect({ method, ...outcome }).toMatchObject({ method, status: expect.stringMatching(/^(optimal|feasible)$/) });
    expect(checkPlan(instance, outcome)).toMatchObject({ violations: [], cost: expect.closeTo(outcome.cost, 3) });
    plans.push(outcome);
  }
  const least = Math.min(...plans.map(({ cost }) => cost));
  for (const { method, bound = -Infinity } of plans)
    expect(bound, method).toBeLessThan(least + 1e-4 * Math.abs(least) + 1e-6);
});

/** Valid data that leaves something with no room at all. Most of these have no plan. */
const CORNERS = {
  "a port that is never open": ({ town }) => (town.hours = { open: 8, close: 12, closedDays: [0, 1, 2, 3, 4, 5, 6] }),
  "a source that is never open": ({ source }) =>
    (source.hours = { open: 8, close: 12, closedDays: [0, 1, 2, 3, 4, 5, 6] }),
  "no slots": ({ town }) => (town.slots = []),
  "a slot past the horizon": ({ town }) => (town.slots = [[7, 8]]),
  "a slot of one moment": ({ town }) => (town.slots = [[3, 3]]),
  "no calls": ({ source }) => (source.maxCalls = 0),
  "a ship that is free too late": ({ ship }) => (ship.start.time = 7),
  "a ship with no ports": ({ ship }) => (ship.ports = []),
  "a compartment for no product": ({ ship }) => (ship.compartments[0].products = []),
  "no ships": ({ instance }) => (instance.ships = []),
  "no source": ({ source }) => (source.tanks = []),
  "no demand": ({ town }) => (town.tanks[0].rate = 0),
  "a lot larger than the ship": ({ town }) => (town.tanks[0].minLot = 80),
  "a tank with no room": ({ town }) => Object.assign(town.tanks[0], { min: 40, max: 40 }),
  "no distance, time or cost": ({ instance, source, town, ship }) => {
    instance.distances[0].miles = ship.sailCost = source.fee = town.fee = town.gap = 0;
    for (const { tanks } of [source, town])
      for (const tank of tanks) Object.assign(tank, { pumpRate: undefined, setupTime: 0, unitCost: 0 });
  },
};

test.each(Object.entries(CORNERS))("the methods agree on %s", async (_, change) => {
  for (const [uncertainty, unsure] of Object.entries(UNCERTAINTIES)) {
    const instance = stock(change, unsure);
    const answers = [];
    for (const method of METHODS) {
      const answer = await solve(instance, { method, iterations: 12, timeLimit: 100 }).catch((error) => {
        expect(error.message, uncertainty).toContain(`${method} cannot take`);
      });
      if (answer) answers.push(answer);
    }
    const plans = answers.filter(hasCalls);
    for (const plan of plans) expect(checkPlan(instance, plan).violations).toEqual([]);
    const least = Math.min(...plans.map(({ cost }) => cost));
    for (const { method, status, bound = -Infinity } of answers)
      expect(status === "infeasible" ? Infinity : bound, `${method}, ${uncertainty}`).toBeLessThanOrEqual(
        1.0001 * least + 1e-6,
      );
  }
});
