import fc from "fast-check";
import { strFromU8, unzipSync, zipSync } from "fflate";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { JSON_SCHEMAS } from "../../../scripts/json-schemas.ts";
import { replayPlan } from "../../check/check.ts";
import { InputError } from "../../model/input-error.ts";
import { anyInstance } from "../../testing/data-instances.ts";
import { tablesOf } from "./from-instance.ts";
import { parseFiles } from "./open.ts";
import { fieldOf, ofKind } from "./table.ts";
import { TABLES } from "./tables.ts";
import { instanceOf } from "./to-instance.ts";
import { writeCsvTables, writeScheduleCsv, writeScheduleWorkbook, writeWorkbook } from "./write.ts";

/** SEED and EFFORT give a longer hunt. */
const runs = (numRuns) => ({
  endOnFailure: true,
  seed: Number(process.env.SEED ?? 1),
  numRuns: numRuns * Number(process.env.EFFORT ?? 1),
});
const fileAt = (name) => ({ name, content: readFileSync(`fixtures/${name}`) });
const opened = (name) => parseFiles([fileAt(`${name}.json`), fileAt(`${name}.plan.json`)]);

const FORMATS = {
  JSON: (instance, plan) => [{ name: "a.json", content: JSON.stringify({ format: "ullage-work/1", instance, plan }) }],
  "a workbook": (instance, plan) => [{ name: "a.xlsx", content: writeWorkbook(instance, plan) }],
  "CSV tables": writeCsvTables,
};

test.each(Object.entries(FORMATS))("a round trip through %s keeps the instance", (_, write) => {
  fc.assert(
    fc.property(anyInstance, (instance) => void expect(parseFiles(write(instance))).toEqual({ instance })),
    runs(60),
  );
});

test("a round trip through the editor's tables keeps the instance", () => {
  fc.assert(
    fc.property(
      anyInstance,
      (instance) => void expect(instanceOf(tablesOf(instance))).toEqual({ instance, problems: [] }),
    ),
    runs(60),
  );
});

test.each(["stock-1", "stock-13", "daily-1", "tree-1", "delays-1", "cargo-2"])(
  "%s keeps its plan in each format, and in its schedule",
  (name) => {
    const { instance, plan } = opened(name);
    for (const write of Object.values(FORMATS)) expect(parseFiles(write(instance, plan))).toEqual({ instance, plan });
    const replay = replayPlan(instance, plan);
    for (const [file, content] of [
      ["out.csv", writeScheduleCsv(replay)],
      ["out.xlsx", writeScheduleWorkbook(replay)],
    ]) {
      const again = replayPlan(instance, parseFiles([{ name: file, content }], { current: instance }).plan);
      expect(again).toMatchObject({ cost: expect.closeTo(replay.cost, 1), violations: [] });
    }
  },
);

/** The paths to a schema's plain values. `*` is any entry of a list or a map. */
function fieldsIn(schema, path) {
  const inner = [schema.items, schema.additionalProperties].find(
    (part) => part?.properties || part?.additionalProperties || Array.isArray(part?.items),
  );
  if (schema.properties)
    return Object.entries(schema.properties).flatMap(([key, part]) => fieldsIn(part, [...path, key]));
  if (Array.isArray(schema.items)) return schema.items.map((_, i) => [...path, i].join("."));
  return inner ? fieldsIn(inner, [...path, "*"]) : [[...path, ...(schema.additionalProperties ? "*" : [])].join(".")];
}

test.each([
  ["stock", "else"],
  ["cargo", "then"],
])("every field of the %s schema has a column", (kind, branch) => {
  const columns = ofKind(TABLES, kind).flatMap((table) =>
    ofKind(table.columns, kind).map((column) =>
      [...table.at, ...(fieldOf(table, column) ?? [])].join(".").replace(/\$\w+/g, "*"),
    ),
  );
  const fields = fieldsIn(JSON_SCHEMAS["instance.schema.json"][branch], []);
  expect(fields.length).toBeGreaterThan(30);
  expect(fields.filter((field) => !columns.includes(field))).toEqual(["$schema", "format"]);
});

test("the JSON Schemas stand alone", () => {
  expect(JSON.stringify(JSON_SCHEMAS)).not.toContain("$ref");
});

const PIECES = [
  '"',
  ",",
  ";",
  "\n",
  "<",
  ">",
  "{",
  "[",
  "-",
  "1e999",
  "9999999999",
  "null",
  "__proto__",
  "\0",
  "&#x110000;",
  "XFD1048576",
  "(none)",
  "31/02/2027",
  "%",
];
const cuts = fc.array(
  fc.tuple(fc.nat(), fc.nat(12), fc.oneof(fc.constantFrom("", ...PIECES), fc.string({ unit: "binary", maxLength: 3 }))),
  { minLength: 1, maxLength: 3 },
);

function spliced(bytes, edits) {
  return edits.reduce(
    (old, [at, length, text]) =>
      Buffer.concat([old.subarray(0, at % old.length), Buffer.from(text), old.subarray((at % old.length) + length)]),
    Buffer.from(bytes),
  );
}

/** What the files give, or nothing if they are refused as bad input. Any other error fails the test. */
function survived(files) {
  try {
    return parseFiles(files);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
}

const works = ["stock-11", "tree-1", "cargo-1"].map(opened);

test.each(["JSON", "CSV tables"])("damage to %s is read or refused, and never crashes", (format) => {
  const sets = works.map(({ instance, plan }) => FORMATS[format](instance, plan));
  const damage = (files, which, edits) =>
    void survived(
      files.map((file, i) => (i === which % files.length ? { ...file, content: spliced(file.content, edits) } : file)),
    );
  fc.assert(fc.property(fc.constantFrom(...sets), fc.nat(), cuts, damage), runs(200));
});

const books = works.map(({ instance, plan }) => writeWorkbook(instance, plan));

test("a damaged workbook is refused, or gives just what it held", () => {
  const damage = (which, at, bit, isCut) => {
    const content = books[which].slice(0, isCut ? at % books[which].length : undefined);
    if (!isCut) content[at % content.length] ^= 1 << bit;
    expect(survived([{ name: "a.xlsx", content }]) ?? works[which]).toEqual(works[which]);
  };
  fc.assert(fc.property(fc.nat(2), fc.nat(), fc.nat(7), fc.boolean(), damage), runs(150));
});

test("a sound archive of damaged XML is read or refused, and never crashes", () => {
  const damage = (parts, which, edits) => {
    const name = Object.keys(parts)[which % Object.keys(parts).length];
    survived([{ name: "a.xlsx", content: zipSync({ ...parts, [name]: spliced(parts[name], edits) }, { level: 0 }) }]);
  };
  fc.assert(fc.property(fc.constantFrom(...books.map((book) => unzipSync(book))), fc.nat(), cuts, damage), runs(100));
});

test("a workbook is refused once it unzips past the limit, whatever size it declares", () => {
  const content = zipSync({ "xl/workbook.xml": new Uint8Array(21e6) }, { level: 1 });
  new DataView(content.buffer).setUint32(22, 10, true);
  expect(() => parseFiles([{ name: "a.xlsx", content }])).toThrow(
    "Once unzipped, the file is larger than the limit of 20 MB.",
  );
});

test("names that look like formulas or markup stay text", () => {
  const rename = (data) =>
    JSON.parse(JSON.stringify(data).replaceAll("Praia", "=1+1").replaceAll("diesel", "<img src=x>"));
  const replay = replayPlan(rename(works[0].instance), rename(works[0].plan));
  expect(writeScheduleCsv(replay)).toContain(`,"'=1+1",`);
  const sheet = strFromU8(unzipSync(writeScheduleWorkbook(replay))["xl/worksheets/sheet1.xml"]);
  expect(sheet).toContain('t="inlineStr"><is><t>=1+1</t>');
  expect(sheet).not.toMatch(/<f>|<img/);
});
