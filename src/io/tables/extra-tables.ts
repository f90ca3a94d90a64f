/** The tables for rules that only some instances have. */
import { LIMITS } from "../../model/limits.ts";
import { DAYS, FLOW, id, port, probability, product, QUANTITY, reference, required, ship } from "./columns.ts";
import { column, type Table } from "./table.ts";

const extra = { only: "stock", extra: true } as const;
const rate = column("rate", "Rate", "number", "Used or made in a day.", { ...FLOW, required, field: "" });

export const aboard: Table = {
  ...extra,
  name: "aboard",
  title: "Cargo aboard",
  aliases: ["loads"],
  about: "What a ship with one pooled hold carries at the start.",
  at: ["ships", "$ship", "load", "*"],
  noneIn: "product",
  columns: [ship, product, column("quantity", "Quantity", "number", "How much is aboard.", { ...QUANTITY, required })],
};

export const dailyRates: Table = {
  ...extra,
  name: "dailyRates",
  title: "Daily rates",
  aliases: ["rates"],
  about:
    "Rates that change. Each holds from its day until the tank's next row; before the first, the tank's own rate holds.",
  at: ["ports", "$port", "tanks", "$product", "rate", "$fromDay"],
  columns: [
    port,
    product,
    column("fromDay", "From day", "day", "A whole day from 0, or a date.", {
      required,
      aliases: ["day", "date", "from"],
    }),
    rate,
  ],
};

export const slots: Table = {
  ...extra,
  name: "slots",
  title: "Slots",
  aliases: ["berth slots"],
  about: "Berth windows, in rising order. At a port that has any, each call starts within a slot of its own.",
  at: ["ports", "$port", "slots", "*"],
  noneIn: "from",
  columns: [
    port,
    column("from", "From", "day", "The earliest start: a day from 0, or a date.", {
      required,
      unit: "day",
      field: "0",
    }),
    column("until", "Until", "day", "The latest start: a day from 0, or a date and a time. A date alone means 00:00.", {
      required,
      unit: "day",
      field: "1",
    }),
  ],
};

export const nodes: Table = {
  ...extra,
  name: "nodes",
  title: "Demand tree",
  about: "Uncertain demand. Each node is a period of one possible future, from its parent's end to its own.",
  at: ["demandTree", "*"],
  limit: LIMITS.scenarioNodes,
  columns: [
    id("Node", "The node's name, such as “cold week”."),
    reference("parent", "Parent", "nodes", "The node that comes before. The root has none.", { required: false }),
    column("until", "Until", "day", "When the period ends. A last one ends at the horizon.", { required, unit: "day" }),
    probability("The chance of this node, given its parent.", { default: "1" }),
  ],
};

export const nodeRates: Table = {
  ...extra,
  name: "nodeRates",
  title: "Tree rates",
  aliases: ["demand tree rates", "node rates"],
  about: "The rates in a node of the demand tree, where they differ from the tank's own.",
  at: ["demandTree", "$node", "rates", "$port", "$product"],
  columns: [reference("node", "Node", "nodes", "One of the demand tree's nodes."), port, product, rate],
};

export const weather: Table = {
  ...extra,
  name: "weather",
  title: "Weather",
  about: "Delays at sea. One row is drawn for all sailing times. Delays need a shortage cost in the settings.",
  at: ["delays", "weather", "*"],
  columns: [
    probability("The chance of this weather.", { required }),
    column("factor", "Factor", "number", "Sailing times are multiplied by this.", { required, small: true }),
  ],
};

export const congestion: Table = {
  ...extra,
  name: "congestion",
  title: "Congestion",
  about: "Delays in port. Delays need a shortage cost in the settings.",
  at: ["delays", "congestion", "$port"],
  columns: [
    port,
    probability("The chance that a ship has to wait.", { required }),
    column("lambda", "Lambda", "number", "1 over the mean wait in days, before Max wait cuts it off.", {
      required,
      small: true,
    }),
    column("maxWait", "Max wait", "number", "The longest wait.", { ...DAYS, required }),
  ],
};
