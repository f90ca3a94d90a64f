import { expect, test } from "vitest";
import { milesTable } from "../model/distances.ts";
import { InputError } from "../model/input-error.ts";
import { instanceNotices } from "../model/instance.ts";
import { fixture, tinyInstance } from "../testing/stock-instances.ts";
import { parseInstance, parsePlan } from "./read.ts";
import { readSolution } from "./solution.ts";

const { instance: clean } = fixture("stock-1");

function changed(change) {
  const copy = structuredClone(clean);
  change(copy);
  return copy;
}

test("returns its own output unchanged", () => {
  for (let seed = 0; seed < 20; seed++)
    expect(parseInstance(JSON.stringify(tinyInstance(seed)))).toEqual(tinyInstance(seed));
});

const named = changed((instance) => (instance.name = "São Vicente €"));
const text = JSON.stringify(named, undefined, 1);
test.each([
  ["a byte-order mark", Buffer.from(`\uFEFF${text}`)],
  ["UTF-16 with a mark", Buffer.from(`\uFEFF${text}`, "utf16le")],
  ["big-endian UTF-16", Buffer.from(text, "utf16le").swap16()],
  ["Windows-1252", Buffer.from(text.replace("€", "\x80"), "latin1")],
  ["decomposed accents", text.normalize("NFD")],
  ["comments, trailing commas and CRLF", `// ours\r\n${text.replace(/\n}$/, ",\n}").replaceAll("\n", "\r\n")}`],
  ["spaces around ids", text.replace('"port": "Rotterdam"', '"port": " Rotterdam "')],
  ["another letter case in references", text.replace(/(?<="(port|product|from|to)": ).*/g, (id) => id.toUpperCase())],
  ["another letter case in keywords", text.replace(/(?<="(role|pumping)": ).*/g, (word) => word.toUpperCase())],
  ["the address of its schema", text.replace("{", '{"$schema": "ullage/instance.schema.json",')],
  ["null for a field left out", text.replace('"horizon"', '"startDate": null, "horizon"')],
])("reads %s as the clean file", (_, source) => {
  expect(parseInstance(source)).toEqual(named);
});

test.each([
  ['ports[1] (Immingham).maxCals: is not a known field. Did you mean "maxCalls"?', (i) => (i.ports[1].maxCals = 2)],
  ['ships[0] (Eider).speed: must be a number, but is "13".', (i) => (i.ships[0].speed = "13")],
  ["ships[0] (Eider).speed: must be more than 0, but is 0.", (i) => (i.ships[0].speed = 0)],
  ['kind: must be "stock" or "cargo" or "mirplib", but is "orders".', (i) => (i.kind = "orders")],
  ['orders: only an instance with "kind": "cargo" has orders.', (i) => (i.orders = [])],
  ["horizon: is missing.", (i) => delete i.horizon],
  ["horizon: is 1001 days, and the limit is 1000.", (i) => (i.horizon = 1001)],
  ["ships: has 201 ships, and the limit is 200.", (i) => (i.ships = Array(201).fill(i.ships[0]))],
  [
    'ships[1] (Fulmar).start.port: there is no port "Imingham". Did you mean "Immingham"?',
    (i) => (i.ships[1].start.port = "Imingham"),
  ],
  ["ports[1] (Immingham).tanks[0] (gas oil).stock: is missing.", (i) => delete i.ports[1].tanks[0].stock],
  [
    "ports[1] (Immingham).tanks[0] (gas oil): stock (9000) is above max (8500).",
    (i) => (i.ports[1].tanks[0].stock = 9000),
  ],
  ["tanks[0] (gas oil).rate[1]: must be 0 or more, but is -1.", (i) => (i.ports[1].tanks[0].rate = [1, -1])],
  ['ships[1] (Eider).id: "Eider" is listed twice.', (i) => (i.ships[1].id = "Eider")],
  ["ships[0] (Eider): give either compartments", (i) => (i.ships[0].capacity = 5)],
  [
    "compartments[0] (C1).load: 6000 is above the capacity (5900).",
    (i) => (i.ships[1].compartments[0].load.quantity = 6000),
  ],
  [
    "slots[1]: opens before the slot listed ahead of it.",
    (i) =>
      (i.ports[1].slots = [
        [4, 5],
        [1, 2],
      ]),
  ],
  ['startDate: "2027-02-30" is not in the calendar.', (i) => (i.startDate = "2027-02-30")],
  [
    "distances: Immingham to Esbjerg is missing.",
    (i) => (i.distances.pop(), delete i.ports[2].lat, delete i.ports[2].lon),
  ],
  ['format: "ullage/2" is from a newer version', (i) => (i.format = "ullage/2")],
  ["the port opens at 18, after it closes at 8", (i) => (i.ports[0].hours = { open: 18, close: 8 })],
  ["must be a whole number of days", (i) => Object.assign(i, { counting: "daily", horizon: 6.5 })],
])("says: %s", (message, change) => {
  expect(() => parseInstance(changed(change))).toThrow(message);
});

test.each([
  ["line 3, column 3: not valid JSON: a comma is missing.", '{\n  "horizon": 1\n  "name": "x"\n}'],
  ["the file ends too soon", text.slice(0, 200)],
  ['line 2: "horizon" is given twice.', '{"format": "ullage/1", "horizon": 3,\n"horizon": 4}'],
  ["distances: has 200001 entries, and the limit is 200000.", { ...clean, distances: Array(200_001).fill(1) }],
  ["The text is not JSON, which starts with {.", "fleet.json"],
  ["The file is empty.", " \n"],
  ["nested more than 12 levels", `{"format": "ullage/1", "name": ${"[".repeat(5000)}${"]".repeat(5000)}}`],
  ["the limit is 20 MB", " ".repeat(20_000_001)],
  ["this is a plan, where an instance is needed", '{"format": "ullage-plan/1"}'],
  [
    "line 2: the text is neither UTF-8 nor Western European",
    Buffer.from('{\n"name": "\xc9\xcf\xba\xa3\xb8\xdb"}', "latin1"),
  ],
  [
    "line 1: the text is neither UTF-8 nor Western European",
    Buffer.concat([Buffer.from('{"id": "São",\n"name": "'), Buffer.from([0xff, 0x22, 0x7d])]),
  ],
])("refuses a file with: %s", (message, source) => {
  expect(() => parseInstance(source)).toThrow(InputError);
  expect(() => parseInstance(source)).toThrow(message);
});

test("estimates a missing distance by sea, and says so", () => {
  const instance = parseInstance(changed((i) => i.distances.shift()));
  expect(milesTable(instance)[0][1]).toBeCloseTo(189.5, -1);
  expect(instanceNotices(instance)).toEqual([expect.stringContaining("Rotterdam to Immingham")]);
  expect(instanceNotices(clean)).toEqual([]);
});

test("names the place of a fault in a plan", () => {
  const plan = { format: "ullage-plan/1", ships: [{ id: "Eider", calls: [{ port: "Esbjerg", operations: [] }] }] };
  expect(() => parsePlan(plan, clean)).toThrow("ships[0] (Eider).calls[0] (Esbjerg).start: is missing.");
});

test("reads a start date in another spelling, unless it is ambiguous", () => {
  expect(parseInstance({ ...clean, startDate: "25/03/2027" }).startDate).toBe("2027-03-25");
  expect(() => parseInstance({ ...clean, startDate: "02/03/2027" })).toThrow("could have the day or the month first");
});

test("a plan may carry other programs' fields, but no near miss for its own", () => {
  const read = (more) => {
    const calls = [{ port: "esbjerg", start: 1, operations: [], ...more }];
    return parsePlan({ format: "ullage-plan/1", ships: [{ id: "EIDER", calls }] }, clean).ships;
  };
  expect(read({ agent: "Holm", note: "late" })).toEqual([
    { id: "Eider", calls: [{ port: "Esbjerg", start: 1, operations: [] }] },
  ]);
  const operation = { product: "gas oil", quantity: 1 };
  expect(read({ operations: [{ ...operation, type: "load" }] })[0].calls[0].operations).toEqual([operation]);
  expect(() => read({ departs: 0 })).toThrow(
    'calls[0] (esbjerg).departs: is not a known field. Did you mean "depart"?',
  );
  expect(() => parsePlan({ format: "ullage-plan/1", shisp: [] }, clean)).toThrow('Did you mean "ships"?');
});

test.each([
  [
    "HiGHS",
    "Model status\nOptimal\n\n# Columns 2\nx0 1\nstart_p0n0 2.5\n# Rows 1\nr0 1\n# Dual solution values\nx0 9\nstart_p0n0 0\n",
  ],
  ["Gurobi", "# Objective value = 7\r\nx0 1\r\nstart_p0n0 2.5e+00\r\n"],
  ["CBC", "Optimal - objective value 7\n      0 x0    1    9000\n      1 start_p0n0   2.5   0\n"],
  ["SCIP", "objective value: 7\nx0     1 \t(obj:9000)\nstart_p0n0    2.5 \t(obj:0)\n"],
  [
    "CPLEX",
    '<variables>\n<variable name="x0" index="0" value="1"/>\n<variable name="start_p0n0" index="1" value="2.5"/>',
  ],
])("reads a solution in the layout of %s", (_, source) => {
  expect(Object.fromEntries(readSolution(source))).toEqual({ x0: 1, start_p0n0: 2.5 });
});
