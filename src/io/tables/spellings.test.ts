import { strToU8, zipSync } from "fflate";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { replayPlan } from "../../check/check.ts";
import { exported } from "../../../e2e/mirplib.ts";
import { parseInstance } from "../read.ts";
import { parseFiles } from "./open.ts";
import { TEMPLATES } from "./templates.ts";
import { tablesWorkbook, writeWorkbook } from "./write.ts";

const CLEAN = {
  settings: "horizon,14\nstartDate,2027-03-01\n",
  products: "id\ndiesel\n",
  ports: "id,lat,lon,fee\nSão Tomé,0.35,6.75,1250\nLomé,6.125,-1.5,900.5\nTema,,,0\n",
  tanks: "port,product,role,stock,rate,max\nLomé,diesel,supply,,,\nSão Tomé,diesel,demand,1200,62.5,12000\n",
  ships: "id,speed,sailCost,startPort,startTime,capacity\nTern,12.5,9000,Lomé,1.5,4000\n",
  distances: "from,to,miles\nSão Tomé,Lomé,480\nSão Tomé,Tema,1500\nLomé,Tema,85\n",
};
const filesOf = (tables) =>
  Object.entries(tables).flatMap(([name, content]) => (content === undefined ? [] : { name: `${name}.csv`, content }));
const open = (changes) => parseFiles(filesOf({ ...CLEAN, ...changes })).instance;
const clean = open({});
const swap = (table, old, text) => ({ [table]: CLEAN[table].replace(old, text) });

test("the clean tables give their figures", () => {
  expect(clean.ports[0]).toMatchObject({ id: "São Tomé", lat: 0.35, fee: 1250, tanks: [{ rate: 62.5, max: 12000 }] });
  expect(clean.ships).toEqual([
    { id: "Tern", speed: 12.5, sailCost: 9000, start: { port: "Lomé", time: 1.5 }, capacity: 4000 },
  ]);
});

test.each([
  ["a byte-order mark and CRLF", { ports: `\uFEFF${CLEAN.ports.replaceAll("\n", "\r\n")}` }],
  ["UTF-16 with tabs", { ports: Buffer.from(`\uFEFF${CLEAN.ports.replaceAll(",", "\t")}`, "utf16le") }],
  ["Windows-1252", { ports: Buffer.from(CLEAN.ports, "latin1") }],
  [
    "semicolons and decimal commas",
    { ports: "sep=;\nid;lat;lon;fee\nSão Tomé;0,35;6,75;1.250\nLomé;6,125;−1,5;900,50 €\nTema;;;0" },
  ],
  ["thousands separators", swap("tanks", "1200,62.5,12000", '"1,200",62.5,12 000')],
  ["a separator that another table explains", swap("ships", "12.5,9000,Lomé,1.5", '12.50,"9,000",Lomé,1.5')],
  ["degrees and minutes", swap("ports", "6.125,-1.5", "6°07.5′N,1°30'W")],
  [
    "a title, empty rows and other headings",
    {
      ships:
        "Our fleet, March\n\n,,\n CAPACITY (t) ,Vessel,start_port,Sail Cost,# Owner,Speed (kn),Start time\n\n4000, Tern ,  LOMÉ,9000,us,12.5,2027-03-02 12:00\n,,,\n",
    },
  ],
  ["a file named otherwise", { tanks: undefined, "export (3)": CLEAN.tanks }],
  ["settings with their values first", { settings: "Value,Setting\n14,Horizon\n2027-03-01,Start date" }],
  ["settings with their notes first", { settings: "# About,Value,Setting\nDays,14,Horizon\n,2027-03-01,Start date" }],
  ["settings headed Name and Value", { settings: `Values\nName,Value\n${CLEAN.settings}` }],
  ["notes, as a spreadsheet names their files", { "# todo": "a,b", "fleet-# Guide": "Sheet,Column\nPorts,Port" }],
  ["full-width letters and brackets", swap("tanks", /rate(.*)demand/s, "Rate （t/day）$1ｄｅｍａｎｄ")],
  ["a title that explains the miles", { distances: `In nautical miles of 1.852 km\n${CLEAN.distances}` }],
  ["a date that has lost its format", swap("ships", "1.5", "46448.5")],
  ["a matrix with its names last", { distances: "São\u00a0Tomé,Lomé,Tema,\n0.0E+00,480,1500,São Tomé\n,,85,Lomé" }],
  ["settings across", { settings: "Start date;Horizon\n01.03.2027;14" }],
  [
    "a full matrix",
    { distances: "Miles by sea\n,são tomé,Lomé,Tema\nSão Tomé,0,480,1500\nLomé,480,-,85\nTema,1500,85,0" },
  ],
  ["half a matrix", { distances: undefined, legs: "From/To;Lomé;Tema\nSão Tomé;480;1500\nLomé;;85" }],
  ...["1 Mar 2027", '"March 1st, 2027"', "Mon 1-Mar-27", "2027/3/1", "20270301", "2027-03-01T00:00:00Z", "46447"].map(
    (date) => [`the date ${date}`, swap("settings", "2027-03-01", date)],
  ),
])("reads %s as the clean tables", (_, changes) => {
  expect(open(changes)).toEqual(clean);
});

const many = (table, count) => ({
  [table]: CLEAN[table] + Array.from({ length: count }, (_, i) => `x${i}\n`).join(""),
});

test.each([
  ['ports.csv, "maxCals": is not a known column. Did you mean "maxCalls"?', swap("ports", "fee", "maxCals")],
  ["To keep a column of your own, start its name with #.", swap("ports", "fee", "agent")],
  ['"horizn": is not a known setting. Did you mean "horizon"?', swap("settings", "horizon", "horizn")],
  ['ports.csv, "Latitude": repeats Latitude.', swap("ports", "fee", "Latitude")],
  ['ports.csv, row 3: "5" is in column E, which has no heading.', swap("ports", "900.5", "900,5")],
  ["is in km, but Ullage needs nautical miles.", swap("distances", "miles", "Distance (km)")],
  ['"km": is in km', { distances: "km,Lomé,Tema\nSão Tomé,480,1500\nLomé,,85" }],
  ['"Kilometres by sea": is in km', { distances: `Kilometres by sea\n${CLEAN.distances}` }],
  ["is in tph, but Ullage needs figures for a day.", swap("tanks", "rate", "Rate (tph)")],
  ["is in EUR/day, but Ullage needs figures for an hour.", swap("ports", "fee", "Overtime cost (EUR/day)")],
  ["ports.csv, row 2, Closes: is missing.", swap("ports", "fee", "Overtime cost")],
  ["is in t/h, but Ullage needs figures for a day.", swap("tanks", "rate", "Rate (t/h)")],
  [
    'tanks.csv, row 3, Stock: "1.200" could mean 1200 or 1.2.',
    { tanks: "port;product;role;stock;rate;max\nLomé;diesel;supply\nSão Tomé;diesel;demand;1.200;62,5;9000.5" },
  ],
  [
    'distances.csv, row 2, Miles: "1.500" could mean 1500 or 1.5.',
    { distances: "from;to;miles\nSão Tomé;Tema;1.500\nLomé;Tema;85" },
  ],
  ['Start date: "01/03/2027" could have the day or the month first.', swap("settings", "2027-03-01", "01/03/2027")],
  ['"2027-02-30" is not in the calendar.', swap("settings", "03-01", "02-30")],
  ["tanks.csv, row 3, Max: holds the spreadsheet error #REF!.", swap("tanks", "12000", "#REF!")],
  ['tanks.csv, row 2, Port: there is no port "Lome". Did you mean "Lomé"?', swap("tanks", "Lomé", "Lome")],
  ["tanks.csv, row 3, Stock: stock (1200) is above max (1000).", swap("tanks", "12000", "1000")],
  [
    "row 4, Role: is missing.\ntanks.csv, row 3, Stock: stock (1200) is above",
    swap("tanks", "12000", "1000\nTema,diesel"),
  ],
  ["ships.csv, row 2, Speed: must be more than 0, but is 0.", swap("ships", "12.5", "0")],
  ["ships.csv, row 2: a quotation mark is not closed", swap("ships", "Tern", '"Tern')],
  ['ports.csv, row 2, Max cargo in: is not for an instance of the kind "stock".', swap("ports", "fee", "maxCargoIn")],
  [
    "rates.csv, row 3, From day: is listed twice.",
    { rates: "port,product,day,rate\nSão Tomé,diesel,2,5\nSão Tomé,diesel,2,6" },
  ],
  ["rates.csv, row 2, Product: Tema has no tank for diesel.", { rates: "port,product,day,rate\nTema,diesel,2,5" }],
  ["crew.csv: neither its name nor its headings are those of a table.", { crew: "rank,age\nmate,31" }],
  ["more.csv: holds Ships, and so does ships.csv.", { more: CLEAN.ships }],
  ["Settings, Horizon: is missing.", { settings: undefined }],
  ["There is no table of ships.", { ships: undefined }],
  ['"ullage-tables/2" is from a newer version', { crew: "a,b", settings: "format,ullage-tables/2" }],
  ["ports.csv: has 201 ports, and the limit is 200.", many("ports", 198)],
  ["ships.csv: has 201 ships, and the limit is 200.", many("ships", 200)],
  ["products.csv: has 51 products, and the limit is 50.", many("products", 50)],
  ["Horizon: is 1001 days, and the limit is 1000.", swap("settings", "14", "1001")],
  ["has 501 nodes, and the limit is 500.", { "demand tree": `node,until\n${"a,1\n".repeat(501)}` }],
])("says: %s", (message, changes) => {
  expect(() => open(changes)).toThrow(message);
});

test("one date settles the order of the others, and daily rates hold until the next", () => {
  const { startDate, ports } = open({
    ...swap("settings", "2027-03-01", "03/10/2027"),
    rates: "port,product,date,rate\nSão Tomé,diesel,03/12/2027,5\nSão Tomé,diesel,03/14/2027,0",
  });
  expect([startDate, ports[0].tanks[0].rate]).toEqual(["2027-03-10", [62.5, 62.5, 5, 5, 0]]);
});

test("one table goes into the open instance, which stays as it was", () => {
  const files = filesOf(swap("ships", "Tern", "Skua"));
  expect(parseFiles(files, { current: clean }).instance).toEqual({
    ...clean,
    ships: [{ ...clean.ships[0], id: "Skua" }],
  });
  expect(() => parseFiles(filesOf(swap("products", "diesel", "jet")), { current: clean })).toThrow(
    'Tanks of the open instance, row 1, Product: there is no product "diesel".',
  );
  expect(clean).toEqual(open({}));
});

test("closed days need no hours, and a slot may end on a day that stands for never", () => {
  const { ports } = open({
    ports: 'id,Closes,Closed days\nSão Tomé,,"5, 6"\nLomé,18,\nTema,,',
    slots: "port,from,until\nLomé,0,99999999",
  });
  expect(ports.map(({ hours }) => hours)).toMatchObject([
    { open: 0, close: 24, closedDays: [5, 6] },
    { open: 0, close: 18 },
    undefined,
  ]);
  expect(ports[1].slots).toEqual([[0, 99999999]]);
});

test.each(["plan", "ships"])("a schedule is one even as %s.csv, and with its names in any letter case", (name) => {
  const content = "Ship,Call,Port,Product,Quantity,Start,Cost\nTern,1,Lomé,diesel,5,2,9\nTERN,1,lomé,Diesel,6,2,";
  const operations = [5, 6].map((quantity) => ({ product: "diesel", quantity }));
  expect(parseFiles(filesOf({ [name]: content }), { current: clean }).plan.ships).toEqual([
    { id: "Tern", calls: [{ port: "Lomé", start: 2, operations }] },
  ]);
});

test("a plan that is opened with a table keeps its calls, and its claims only if the data is the same", () => {
  const plan = { format: "ullage-plan/1", status: "optimal", bound: 0, ships: [{ id: "Tern", calls: [] }] };
  const work = { name: "a.json", content: JSON.stringify({ format: "ullage-work/1", instance: clean, plan }) };
  expect(parseFiles([work, ...filesOf({ ships: CLEAN.ships })]).plan).toMatchObject(plan);
  const { status, bound, ships } = parseFiles([work, ...filesOf(swap("ships", "9000", "8000"))]).plan;
  expect([status, bound, ships]).toEqual(["unknown", undefined, plan.ships]);
});

test.each(Object.entries(TEMPLATES))("the %s template opens", (kind, tables) => {
  const { instance } = parseFiles([{ name: "a.xlsx", content: tablesWorkbook(tables) }]);
  expect([instance.kind ?? "stock", instance.ships[0].id]).toEqual([kind, "Tern"]);
});

test("a MIRPLib instance has no workbook", () => {
  expect(() => writeWorkbook(parseInstance(exported))).toThrow("A MIRPLib instance has rules of its own");
});

describe("a workbook's cells", () => {
  const text = (value) =>
    `<x:c t="inlineStr"><x:is><x:r><x:t>${value[0]}</x:t></x:r><x:r><x:t>${value.slice(1)}</x:t></x:r><x:rPh><x:t>no</x:t></x:rPh></x:is></x:c>`;
  const book = (cell) => {
    const parts = {
      "xl/workbook.xml":
        '<workbook><workbookPr date1904="1"/><sheets><sheet name="Settings" q:id="a"/></sheets></workbook>',
      "xl/_rels/workbook.xml.rels":
        '<Relationships><Relationship Id="a" Target="/xl/A.xml"/><Relationship Id="b" Type="x/styles" Target="s.xml"/></Relationships>',
      "xl/s.xml": '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>',
      "xl/A.xml": `<x:worksheet><x:sheetData><x:row>${text("Start date")}${cell}</x:row></x:sheetData></x:worksheet>`,
    };
    const content = zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])));
    return parseFiles([{ name: "a.xlsx", content }], { current: clean }).instance.startDate;
  };

  test.each([
    '<x:c s="1"><x:f>DATE(2028,1,2)</x:f><x:v>45292</x:v></x:c>',
    '<x:c t="d"><x:v>2028-01-02T00:00:00</x:v></x:c>',
    '<x:c t="str"><x:f>A9</x:f><x:v>2 January 2028</x:v></x:c>',
  ])("%s is a date", (cell) => expect(book(cell)).toBe("2028-01-02"));

  test.each([
    [
      '<x:c t="e"><x:f>1/0</x:f><x:v>#DIV/0!</x:v></x:c>',
      "a.xlsx, Settings, Start date: holds the spreadsheet error #DIV/0!.",
    ],
    ["<x:c><x:f>A9</x:f><x:v/></x:c>", "holds a formula with no result"],
  ])("%s is not taken for an empty one", (cell, message) => expect(() => book(cell)).toThrow(message));
});

describe("files that users may have kept", () => {
  const kept = (name) => parseFiles([{ name, content: readFileSync(`fixtures/kept/${name}`) }]);

  test("a workbook from another program opens as the clean tables", () => {
    const { instance } = kept("xlsxwriter.xlsx");
    const { hours, ...port } = instance.ports[0];
    expect(hours).toMatchObject({ open: 6.5, close: 24 });
    expect({ ...instance, ports: instance.ports.with(0, port) }).toEqual(clean);
  });

  test.each([["stock-13"], ["daily-1"], ["tree-1"], ["delays-1"], ["cargo-1"]])(
    "version 1 of %s opens, as a workbook and as JSON",
    (name) => {
      const { instance, plan } = kept(`v1-${name}.xlsx`);
      expect(kept(`v1-${name}.json`)).toEqual({ instance, plan });
      expect(replayPlan(instance, plan)).toMatchObject({ cost: expect.closeTo(plan.cost, 1), violations: [] });
    },
  );
});
