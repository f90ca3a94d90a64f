import { describe, expect, it } from "vitest";
import { InputError } from "../../model/input-error.ts";
import { instanceNotices } from "../../model/instance.ts";
import { sampleMirplib } from "../../testing/mirplib-sample.ts";
import { openDocuments } from "../open.ts";
import { parseInstance, parseInstanceFiles, parsePlan, planHorizon } from "../read.ts";

const PERIODS = 130;
const each = (figure) => Array(PERIODS).fill(figure);
const lines = (text) => text.replaceAll("; ", "\n") + "\n";

function folder(group) {
  const depot = (name, y, fee) =>
    lines(
      `name ${name}; type Discharge; regionIndex 1; x_coordinate 600; y_coordinate ${y}; fixedPortFee ${fee}; ` +
        `numBerths 1; maxAmountPerPeriod ${group === 1 ? 80 : 100}; minAmountPerPeriod 30; capacity 250; ` +
        `initialInventory 50; consumption ${each(9).join(" ")}; revenue ${each(group === 1 ? 5 : 0).join(" ")}`,
    );
  const ship = (name, first) =>
    lines(`name ${name}; vesselClass 0; type Term; initialInventory 0; initialPort Quay; firstTimeAvailable ${first}`);
  return {
    "metadata.txt": lines(
      "numPeriods 360; numCommodities 1; numLoadingPorts 1; numDischargePorts 2; numVesselClasses 1; " +
        "numTermVesselsInClass 2; hoursPerPeriod 24; spotMarketPricePerUnit 2; spotMarketDiscountFactor 0.5; " +
        `attemptCost ${group === 1 ? 0.125 : 0}; perPeriodRewardForFinishingEarly 0.25; ` +
        "constantForSinglePeriodAlphaSlack 0.5; constantForCumulativeAlphaSlack 1.0",
    ),
    "loading_port_data.txt": lines(
      "name Quay; index 0; regionIndex 0; x_coordinate 0; y_coordinate 0; fixedPortFee 10; numBerths 2; " +
        `maxAmountPerPeriod 100; minAmountPerPeriod 20; capacity 400; initialInventory 250; production ${each(20).join(" ")}`,
    ),
    "discharge_port_data.txt": depot("North", 0, 20) + depot("South", 450, 30),
    "vessel_class_data.txt": lines(
      "name Small; index 0; capacity 100; avgSpeedInKnots 15; travelCostAsTermPerKm 0.1; discountTravelingEmpty 0.20",
    ),
    "vessel_data.txt": ship("Ada", 0) + ship("Bea", 1),
    "distances.txt": "----- derived -----",
  };
}

const readFolder = (files, options = undefined) =>
  parseInstanceFiles(
    Object.entries(files).map(([name, content]) => ({ name: `sample/${name}`, content })),
    options,
  );

function exported() {
  const port = (id, name, type, region_id, x, y, fee, berth_limit, min_amt, capacity, inventory, rate) => ({
    ...{ id, name, type, region_id, x, y, fee, berth_limit, min_amt, max_amt: 100, capacity, inventory },
    ...{ rates: each(rate), prices: each(0) },
  });
  return {
    name: "sample",
    type: "Group2",
    metadata: {
      ...{ n_periods: 6, n_vessels: 2, hours_per_period: 24, spot_market_price: 2, spot_market_discount: 0.5 },
      ...{ attempt_cost: 0, reward_finishing_early: 0.25, single_period_alpha_slack: 0.5, cumulative_alpha_slack: 1 },
    },
    ports: [
      port(1, "Quay", "loading", 1, 0, 0, 10, 2, 20, 400, 250, 20),
      port(2, "North", "unloading", 2, 600, 0, 20, 1, 30, 250, 50, 9),
      port(3, "South", "unloading", 2, 600, 450, 30, 1, 30, 250, 50, 9),
    ],
    classes: [{ id: 1, name: "Small", capacity: 100, speed: 15, travel_cost_km: 0.1, discount_empty: 0.2 }],
    vessels: ["Ada", "Bea"].map((name, i) => ({
      name,
      class_id: 1,
      inventory: 0,
      initial_port_id: 1,
      first_time: i + 1,
    })),
  };
}

describe("the folder layout", () => {
  it.each([1, 2])("reads Group %i", (group) => {
    expect(readFolder(folder(group), { horizon: 6 })).toEqual(sampleMirplib(group, PERIODS));
  });

  it.each([
    [1, 45],
    [2, 120],
  ])("assumes for Group %i a horizon of %i, and says so until one is chosen", (group, horizon) => {
    const instance = readFolder(folder(group));
    expect(instance.horizon).toBe(horizon);
    expect(instanceNotices(instance)).toEqual([expect.stringContaining(`${horizon} periods`)]);
    expect(instanceNotices(parseInstance(instance, { horizon }))).toEqual([]);
  });

  it.each([
    ["a byte-order mark and CRLF", (text) => "\uFEFF" + text.replaceAll("\n", "\r\n")],
    ["tabs, stray spaces and blank lines", (text) => text.replaceAll(" ", " \t").replaceAll("\n", " \n\n  ")],
    ["UTF-16", (text) => new Uint8Array(Buffer.from("\uFEFF" + text, "utf16le"))],
  ])("reads %s", (_, change) => {
    const files = Object.fromEntries(Object.entries(folder(1)).map(([name, text]) => [name, change(text)]));
    expect(readFolder(files)).toEqual(readFolder(folder(1)));
  });

  it.each([
    [
      "vessel_class_data.txt",
      "0.1",
      "0,1",
      'line 5, travelCostAsTermPerKm: must be a number, but is "0,1". Use a decimal',
    ],
    ["vessel_class_data.txt", "Knots 15", "Knots 0", "line 4, avgSpeedInKnots: must be more than 0"],
    ["vessel_class_data.txt", "capacity 100", "capacity", "line 3, capacity: has no value"],
    ["vessel_data.txt", "Port Quay", "Port Quai", 'line 5, initialPort: there is no port "Quai". Did you mean "Quay"?'],
    ["vessel_data.txt", "Class 0", "Class 3", "line 2, vesselClass: no class in vessel_class_data.txt has index 3"],
    ["vessel_data.txt", "Inventory 0", "Inventory 101", "line 4, initialInventory: 101 is above"],
    ["vessel_data.txt", "name Bea", "name Ada", 'line 7, name: "Ada" is listed twice'],
    ["vessel_data.txt", "name Bea\n", "", "line 7, vesselClass: is given already on line 2"],
    ["vessel_data.txt", "Term", "Voyage", "line 3, type: must be Term"],
    ["loading_port_data.txt", "numBerths 2\n", "", "the record from line 1, numBerths: is missing"],
    ["loading_port_data.txt", "numBerths", "numBerth", 'line 7: "numBerth" is not a key of this file. Did you mean'],
    ["loading_port_data.txt", "20 20 20", "20 20 -1", "line 12, production, period 2: must be 0 or more"],
    ["discharge_port_data.txt", /revenue.*/, "", "the record from line 1, revenue: is missing"],
    ["metadata.txt", "InClass 2", "InClass 3", "line 6, numTermVesselsInClass: counts 3 ships"],
    ["metadata.txt", "Commodities 1", "Commodities 2", "line 2, numCommodities: must be 1"],
    ["metadata.txt", /attemptCost.*/, "", "attemptCost: is missing"],
  ])("names the place in %s when %s becomes '%s'", (name, old, fresh, message) => {
    const files = folder(1);
    expect(() => readFolder({ ...files, [name]: files[name].replace(old, fresh) })).toThrow(`${name}, ${message}`);
  });

  it("names the files that are lacking", () => {
    expect(() => readFolder({ "metadata.txt": folder(1)["metadata.txt"] })).toThrow(/lacks loading_port_data.txt, /);
  });

  it("holds the limits", () => {
    expect(() => readFolder({ ...folder(1), "vessel_data.txt": "name A\n".repeat(201) })).toThrow("more than 200");
    expect(() => readFolder(folder(1), { horizon: 131 })).toThrow("has 130 periods, and the horizon is 131");
    for (const horizon of [0, 2.5, 1001, NaN]) expect(() => readFolder(folder(1), { horizon })).toThrow(/^horizon: /);
  });
});

describe("the JSON export", () => {
  it("reads ids and periods that count from 1", () => {
    expect(parseInstance(JSON.stringify(exported()))).toEqual(sampleMirplib(2, PERIODS));
  });

  it("gives an instance that reads back unchanged, or with another horizon", () => {
    const instance = parseInstance(exported());
    expect(parseInstance(JSON.stringify(instance))).toEqual(instance);
    expect(parseInstance(instance, { horizon: 100 })).toEqual(parseInstance(exported(), { horizon: 100 }));
    expect(parseInstance(instance, { horizon: 100 }).horizon).toBe(100);
  });

  it.each([
    [(data) => (data.ports[1].inventory = 999), "ports[1] (North).inventory: 999 is above the capacity"],
    [(data) => delete data.ports[0].fee, "ports[0] (Quay).fee: is missing"],
    [(data) => (data.ports[0].type = "load"), 'ports[0] (Quay).type: must be "loading" or "unloading"'],
    [(data) => (data.ports[2].y = 0), "ports[2] (South).x: the port lies exactly on North"],
    [(data) => (data.ports[2].prices[3] = 4), "ports[2] (South).prices: only the discharge ports of Group 1"],
    [(data) => (data.vessels[0].first_time = 0), "vessels[0] (Ada).first_time: must be a whole number from 1"],
    [(data) => (data.vessels[1].class_id = 7), "vessels[1] (Bea).class_id: no class has the id 7"],
    [(data) => (data.vessels = {}), "vessels: must be a list"],
    [(data) => (data.metadata.n_periods = "6"), "metadata.n_periods: must be a number"],
    [(data) => data.vessels.pop(), "metadata.n_vessels: counts 2 ships, but the data has 1"],
  ])("names the field at fault (%#)", (change, message) => {
    const data = exported();
    change(data);
    expect(() => parseInstance(data)).toThrow(InputError);
    expect(() => parseInstance(data)).toThrow(message);
  });
});

describe("a plan", () => {
  const plan = { format: "ullage-plan/1", horizon: 5, ships: [] };

  it("tells its horizon, and is refused at another", () => {
    expect(planHorizon(JSON.stringify(plan))).toBe(5);
    expect(planHorizon({ format: "ullage-plan/1" })).toBeUndefined();
    expect(() => parsePlan(plan, sampleMirplib(1))).toThrow("the plan is for 5 periods");
  });

  it("sets the instance's horizon, unless another is asked for", () => {
    const file = (data) => ({ name: "a.json", content: JSON.stringify(data) });
    const files = [sampleMirplib(1), plan].map(file);
    expect(openDocuments(files).instance.horizon).toBe(5);
    expect(() => openDocuments(files, { horizon: 4 })).toThrow("the plan is for 5 periods");
    const work = file({ format: "ullage-work/1", instance: sampleMirplib(1), plan });
    expect([5, 4].map((horizon) => openDocuments([work], { horizon }).plan?.horizon)).toEqual([5, undefined]);
  });

  it("counts in whole periods", () => {
    const ships = [{ id: "Ada", calls: [{ port: "Quay", start: 0.5, end: 1, operations: [] }] }];
    expect(() => parsePlan({ ...plan, horizon: 6, ships }, sampleMirplib(1))).toThrow("start: must be a whole number");
  });
});
