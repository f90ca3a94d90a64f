/** The tables that most instances fill. */
import { MAX_ORDERS } from "../../model/cargo-schema.ts";
import { LIMITS } from "../../model/limits.ts";
import {
  COST,
  DAILY_COST,
  DAYS,
  FLOW,
  id,
  minLot,
  NO_LIMIT,
  port,
  product,
  pumpRate,
  QUANTITY,
  reference,
  required,
  ship,
} from "./columns.ts";
import { column, type Table } from "./table.ts";

const stock = { only: "stock" } as const;
const cargo = { only: "cargo" } as const;

export const products: Table = {
  name: "products",
  title: "Products",
  about: "What the ships carry: one row for each product or grade.",
  at: ["products", "*"],
  limit: LIMITS.products,
  columns: [
    id("Product", "The product's name."),
    column("density", "Density", "number", "Weight for each unit of volume.", { ...cargo, default: "1", small: true }),
  ],
};

export const ports: Table = {
  name: "ports",
  title: "Ports",
  about: "Where ships call or start. With a latitude and a longitude, a port is on the map and needs no distances.",
  at: ["ports", "*"],
  limit: LIMITS.ports,
  columns: [
    id("Port", "The port's name."),
    column("lat", "Latitude", "degrees", "Degrees north, such as 51.95 or 51°57′N. South is negative."),
    column("lon", "Longitude", "degrees", "Degrees east, such as 4.13 or 4°08′E. West is negative.", {
      aliases: ["long", "lng"],
    }),
    column("fee", "Fee", "number", "Paid for each call.", { ...COST, aliases: ["port fee"] }),
    column("gap", "Gap", "number", "The least time from one call's end to the next one's start.", {
      ...stock,
      ...DAYS,
      default: "0",
    }),
    column("maxCalls", "Max calls", "number", "The most calls that the port takes.", { ...stock, ...NO_LIMIT }),
    column("pumping", "Pumping", "choice", "Products in turn (sequential) or all at once (parallel).", {
      ...stock,
      options: ["sequential", "parallel"],
      default: "sequential",
    }),
    column("open", "Opens", "clock", "The first hour at which a call may start, such as 6 or 06:30.", {
      ...stock,
      field: "hours.open",
      blank: "always",
    }),
    column("close", "Closes", "clock", "The last hour at which a call may start.", {
      ...stock,
      field: "hours.close",
      blank: "never",
    }),
    column("overtimeCost", "Overtime cost", "number", "Paid for each hour of work after closing.", {
      ...stock,
      field: "hours.overtimeCost",
      unit: "{money}/hour",
      default: "0",
    }),
    column("closedDays", "Closed days", "days", "Days from 0, or dates, on which no call starts: 5, 6, 12-13.", {
      ...stock,
      field: "hours.closedDays",
    }),
    column("maxCargoIn", "Max cargo in", "number", "The most aboard on arrival.", {
      ...cargo,
      ...QUANTITY,
      ...NO_LIMIT,
    }),
    column("maxCargoOut", "Max cargo out", "number", "The most aboard on leaving.", {
      ...cargo,
      ...QUANTITY,
      ...NO_LIMIT,
    }),
  ],
};

export const tanks: Table = {
  ...stock,
  name: "tanks",
  title: "Tanks",
  about: "One row for each product at each port. Ships load at supply tanks, and keep demand tanks from running dry.",
  at: ["ports", "$port", "tanks", "*"],
  columns: [
    port,
    product,
    column("role", "Role", "choice", "Ships load from a supply tank, and discharge into a demand tank.", {
      required,
      options: ["supply", "demand"],
    }),
    column("stock", "Stock", "number", "The level at day 0. A supply tank with none is an unlimited source.", QUANTITY),
    column("rate", "Rate", "number", "Used or made in a day. If it changes, see Daily rates.", {
      ...FLOW,
      default: "0",
    }),
    column("min", "Min", "number", "The lowest level allowed.", { ...QUANTITY, default: "0", aliases: ["minimum"] }),
    column("max", "Max", "number", "The highest level allowed.", { ...QUANTITY, ...NO_LIMIT, aliases: ["maximum"] }),
    column("endMin", "End min", "number", "The least that must be left at the horizon.", QUANTITY),
    pumpRate,
    column("setupTime", "Set-up time", "number", "Added to each call that moves this product.", {
      ...DAYS,
      default: "0",
    }),
    column("setupCost", "Set-up cost", "number", "Paid at each call that moves this product.", COST),
    column("unitCost", "Unit cost", "number", "Paid for each unit moved.", COST),
    minLot,
    column("maxLot", "Max lot", "number", "The most that one call may move.", { ...QUANTITY, ...NO_LIMIT }),
  ],
};

export const orders: Table = {
  ...cargo,
  name: "orders",
  title: "Orders",
  about: "What must be loaded and discharged, where and when. An order may be split between ships.",
  at: ["orders", "*"],
  limit: MAX_ORDERS,
  columns: [
    id("Order", "The order's name or number."),
    port,
    product,
    column("type", "Type", "choice", "What the ship does.", { required, options: ["load", "discharge"] }),
    column("quantity", "Quantity", "number", "The weight to be moved in all.", { ...QUANTITY, required }),
    column("from", "From", "day", "The earliest start: a day from 0, or a date.", { required, unit: "day" }),
    column("until", "Until", "day", "The latest start: a day from 0, or a date and a time. A date alone means 00:00.", {
      required,
      unit: "day",
    }),
    pumpRate,
    minLot,
  ],
};

export const ships: Table = {
  name: "ships",
  title: "Ships",
  aliases: ["vessels"],
  about: "The fleet, and where and when each ship is free.",
  at: ["ships", "*"],
  limit: LIMITS.ships,
  columns: [
    { ...id("Ship", "The ship's name."), aliases: ["name", "ship name", "ship id", "vessel"] },
    column("speed", "Speed", "number", "The speed at sea.", { required, unit: "knots", small: true }),
    column("sailCost", "Sail cost", "number", "The cost of a day at sea.", { ...DAILY_COST, required }),
    reference("startPort", "Start port", "ports", "Where the ship is free.", {
      field: "start.port",
      aliases: ["start"],
    }),
    column("startTime", "Start time", "day", "When the ship is free: a day from 0, or a date.", {
      field: "start.time",
      unit: "day",
      default: "0",
      aliases: ["start day"],
    }),
    column(
      "capacity",
      "Capacity",
      "number",
      "One hold for any mix. Leave it empty for a ship with compartments.",
      QUANTITY,
    ),
    column("volume", "Volume", "number", "The room for cargo, as weight over density.", { ...cargo, ...NO_LIMIT }),
    column("portCost", "Port cost", "number", "The cost of a day's pumping.", {
      ...cargo,
      ...DAILY_COST,
      default: "0",
    }),
    column("idleCost", "Idle cost", "number", "The cost of a day's waiting.", {
      ...cargo,
      ...DAILY_COST,
      default: "0",
    }),
    column("bunkerUse", "Bunker use", "number", "Fuel for the laden leg, which takes up capacity.", {
      ...cargo,
      ...FLOW,
      default: "0",
    }),
    column("ports", "Allowed ports", "names", "The only ports at which it may call, with commas between.", {
      refers: "ports",
      blank: "all",
    }),
  ],
};

export const compartments: Table = {
  ...stock,
  name: "compartments",
  title: "Compartments",
  about:
    "For ships that keep products apart: each compartment holds one at a time. Such a ship has no capacity of its own.",
  at: ["ships", "$ship", "compartments", "*"],
  columns: [
    ship,
    id("Compartment", "The compartment's name in its ship."),
    column("capacity", "Capacity", "number", "The most that it holds.", { ...QUANTITY, required }),
    column("products", "Allowed products", "names", "The only products that it may hold, with commas between.", {
      refers: "products",
      blank: "all",
    }),
    reference("loadProduct", "Load product", "products", "What it holds at the start.", {
      field: "load.product",
      required: false,
      blank: "empty",
    }),
    column("loadQuantity", "Load quantity", "number", "How much it holds at the start.", {
      ...QUANTITY,
      field: "load.quantity",
    }),
  ],
};

export const distances: Table = {
  name: "distances",
  title: "Distances",
  aliases: ["distance matrix", "miles"],
  about:
    "A list or a matrix. A distance holds both ways unless the reverse is listed. One left empty is estimated by sea.",
  at: ["distances", "*"],
  columns: [
    reference("from", "From", "ports", "One of the ports.", { aliases: ["from port", "origin"] }),
    reference("to", "To", "ports", "Another of the ports.", { aliases: ["to port", "destination"] }),
    column("miles", "Miles", "number", "Nautical miles by sea.", { aliases: ["distance", "nm", "nautical miles"] }),
  ],
};
