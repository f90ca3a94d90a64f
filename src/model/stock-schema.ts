import * as v from "valibot";
import { type InputProblem, isRecord, placeIn, refuse } from "./input-error.ts";
import { LIMITS } from "./limits.ts";
import { amount, between, conform, count, figure, id, list, oneOf, positive, record, text } from "./schema.ts";
import { stockProblems } from "./stock-rules.ts";
import type { StockInstance } from "./stock.ts";

const dailyRates = v.pipe(list(amount, LIMITS.days, "days"), v.minLength(1, "needs at least one figure."));

const tank = record({
  product: id,
  role: oneOf("supply", "demand"),
  stock: v.optional(amount),
  rate: v.optional(
    v.lazy((rate) => (Array.isArray(rate) ? dailyRates : amount)),
    0,
  ),
  min: v.optional(amount, 0),
  max: v.optional(amount),
  endMin: v.optional(amount),
  pumpRate: v.optional(positive),
  setupTime: v.optional(amount, 0),
  setupCost: v.optional(amount, 0),
  unitCost: v.optional(figure, 0),
  minLot: v.optional(amount, 0),
  maxLot: v.optional(amount),
});

const port = record({
  id,
  lat: v.optional(between(-90, 90)),
  lon: v.optional(between(-180, 360)),
  fee: v.optional(amount, 0),
  gap: v.optional(amount, 0),
  maxCalls: v.optional(count),
  slots: v.optional(list(v.strictTuple([amount, amount], "must be a pair [from, until]."))),
  pumping: v.optional(oneOf("sequential", "parallel"), "sequential"),
  tanks: v.optional(list(tank, LIMITS.products, "tanks"), () => []),
});

const cargo = record({ product: id, quantity: amount });
const compartment = record({ id, capacity: positive, products: v.optional(list(id)), load: v.optional(cargo) });

const ship = record({
  id,
  speed: positive,
  sailCost: amount,
  start: record({ port: id, time: v.optional(amount, 0) }),
  ports: v.optional(list(id)),
  compartments: v.optional(list(compartment, LIMITS.compartments, "compartments")),
  capacity: v.optional(positive),
  load: v.optional(list(cargo)),
});

function isCalendarDate(date: string): boolean {
  const time = Date.parse(date);
  return /^\d{4}-\d\d-\d\d$/.test(date) && !Number.isNaN(time) && new Date(time).toISOString().startsWith(date);
}

const instance = record({
  format: oneOf("ullage/1"),
  kind: v.optional(oneOf("stock")),
  name: v.optional(text),
  units: v.optional(record({ quantity: v.optional(text), money: v.optional(text) })),
  startDate: v.optional(v.pipe(text, v.trim(), v.check(isCalendarDate, "must be a date such as 2027-03-01."))),
  horizon: v.pipe(
    positive,
    v.maxValue(LIMITS.days, (issue) => `is ${issue.received} days, and the limit is ${LIMITS.days}.`),
  ),
  counting: v.optional(oneOf("continuous")),
  products: list(record({ id }), LIMITS.products, "products"),
  ports: list(port, LIMITS.ports, "ports"),
  ships: list(ship, LIMITS.ships, "ships"),
  distances: v.optional(list(record({ from: id, to: id, miles: amount })), () => []),
});

/** Parts of the format that this version cannot honour. Each is refused by name rather than ignored. */
function unsupported(document: Record<string, unknown>): InputProblem[] {
  const problems: InputProblem[] = [];
  const check = (used: unknown, feature: string, ...path: (string | number)[]): void => {
    if (used)
      problems.push({ place: placeIn(document, path), cause: `this version of Ullage does not support ${feature}.` });
  };
  check(document.kind === "cargo", 'cargo orders (kind "cargo")', "kind");
  check(document.counting === "daily", 'daily stock counts (counting "daily")', "counting");
  check(document.demandTree, "uncertain demand (a demand tree)", "demandTree");
  check(document.delays, "uncertain sailing and waiting times (delays)", "delays");
  if (Array.isArray(document.ports))
    document.ports.forEach((entry, i) => check(isRecord(entry) && entry.hours, "opening hours", "ports", i, "hours"));
  return problems;
}

/** Validates a stock planning document and fills in its defaults. Throws an `InputError`. */
export function parseStockInstance(document: Record<string, unknown>): StockInstance {
  refuse(unsupported(document));
  const parsed: StockInstance = conform(instance, document);
  refuse(stockProblems(parsed));
  return parsed;
}
