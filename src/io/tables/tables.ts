import { DAYS, NO_LIMIT, required } from "./columns.ts";
import { aboard, congestion, dailyRates, nodeRates, nodes, slots, weather } from "./extra-tables.ts";
import { compartments, distances, orders, ports, products, ships, tanks } from "./main-tables.ts";
import { column, type Table, type TableName, type Tables } from "./table.ts";

/** The version of the sheets and columns. Files that state none are of this one. */
export const TABLES_FORMAT = "ullage-tables/1";

const settings: Table = {
  name: "settings",
  title: "Settings",
  aliases: ["instance", "general"],
  about: "What holds for the whole plan.",
  at: [],
  single: true,
  columns: [
    column("name", "Name", "text", "What this work is called."),
    column("horizon", "Horizon", "number", "How many days to plan.", { required, unit: "days" }),
    column("startDate", "Start date", "date", "The date of day 0, such as 2027-03-01.", { blank: "no dates" }),
    column("quantityUnit", "Quantity unit", "text", "Such as t or m³. Nothing is converted.", {
      field: "units.quantity",
      aliases: ["quantity"],
    }),
    column("moneyUnit", "Money unit", "text", "Such as EUR or USD.", {
      field: "units.money",
      aliases: ["money", "currency"],
    }),
    column("kind", "Kind", "choice", "Keep tanks within their limits (stock), or carry fixed orders (cargo).", {
      options: ["stock", "cargo"],
      blank: "stock",
    }),
    column(
      "counting",
      "Counting",
      "choice",
      "Check levels at every moment (continuous), or at each day's end (daily).",
      { only: "stock", options: ["continuous", "daily"], blank: "continuous" },
    ),
    column("shortageCost", "Shortage cost", "number", "With delays: the cost of each unit that a tank is short.", {
      only: "stock",
      field: "delays.shortageCost",
      unit: "{money}",
      blank: "no delays",
    }),
    column("maxPorts", "Max ports", "number", "The most ports on each side of a voyage.", {
      only: "cargo",
      field: "voyage.maxPorts",
      default: "3",
    }),
    column("maxOrders", "Max orders", "number", "The most calls on each side of a voyage.", {
      only: "cargo",
      field: "voyage.maxOrders",
      default: "4",
    }),
    column("maxWait", "Max wait", "number", "The longest wait before any call but a ship's first.", {
      only: "cargo",
      field: "voyage.maxWait",
      ...DAYS,
      ...NO_LIMIT,
    }),
    column("format", "Format", "text", "The version of these tables. Leave it as it is.", { derived: true }),
  ],
};

/** Each table comes after those that hold its rows' entries. */
export const TABLES: readonly Table[] = [
  settings,
  products,
  ports,
  tanks,
  orders,
  ships,
  compartments,
  distances,
  aboard,
  dailyRates,
  slots,
  nodes,
  nodeRates,
  weather,
  congestion,
];

export const tableNamed = (name: TableName): Table => TABLES.find((table) => table.name === name)!;

export const mapTables = (rowsOf: (table: Table) => Tables[TableName]): Tables =>
  Object.fromEntries(TABLES.map((table) => [table.name, rowsOf(table)])) as Tables;

export const EMPTY_TABLES = mapTables(({ single }) => (single ? [{}] : []));
