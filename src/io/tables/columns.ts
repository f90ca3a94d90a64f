/** Columns, and parts of columns, that several tables have. */
import { type Column, column, type Named } from "./table.ts";

export const required = true;
export const QUANTITY = { unit: "{quantity}" };
export const FLOW = { unit: "{quantity}/day" };
export const COST = { unit: "{money}", default: "0" };
export const DAILY_COST = { unit: "{money}/day" };
export const DAYS = { unit: "days", small: true };
export const NO_LIMIT = { blank: "no limit" };

/** The name that a row gives to the thing it describes. */
export const id = (label: string, about: string): Column =>
  column("id", label, "name", about, { required, aliases: ["name", `${label} name`, `${label} id`] });

export const reference = (key: string, label: string, refers: Named, about: string, more?: Partial<Column>): Column =>
  column(key, label, "name", about, { required, refers, aliases: [`${label} name`, `${label} id`], ...more });

export const port = reference("port", "Port", "ports", "One of the ports.");
export const product = reference("product", "Product", "products", "One of the products.");
export const ship = reference("ship", "Ship", "ships", "One of the ships.", { aliases: ["vessel", "ship name"] });

export const probability = (about: string, more?: Partial<Column>): Column =>
  column("probability", "Probability", "number", `${about} From 0 to 1, or a percentage.`, { small: true, ...more });

export const pumpRate = column("pumpRate", "Pump rate", "number", "How much is pumped in a day of 24 hours.", {
  ...FLOW,
  blank: "instant",
});

export const minLot = column("minLot", "Min lot", "number", "The least that one call may move.", {
  ...QUANTITY,
  default: "0",
});
