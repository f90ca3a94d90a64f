import * as v from "valibot";
import { baseFields, placeFields, vesselFields } from "./base-schema.ts";
import { delays } from "./delays-schema.ts";
import { demandTree } from "./demand-tree-schema.ts";
import { refuse } from "./input-error.ts";
import { LIMITS } from "./limits.ts";
import { amount, between, conform, count, figure, id, list, oneOf, positive, record } from "./schema.ts";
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

const hours = record({
  open: between(0, 24),
  close: between(0, 24),
  overtimeCost: v.optional(amount, 0),
  closedDays: v.optional(list(count, LIMITS.days, "days"), () => []),
});

const port = record({
  ...placeFields,
  gap: v.optional(amount, 0),
  maxCalls: v.optional(count),
  slots: v.optional(list(v.strictTuple([amount, amount], "must be a pair [from, until]."))),
  pumping: v.optional(oneOf("sequential", "parallel"), "sequential"),
  hours: v.optional(hours),
  tanks: v.optional(list(tank, LIMITS.products, "tanks"), () => []),
});

const cargo = record({ product: id, quantity: amount });
const compartment = record({ id, capacity: positive, products: v.optional(list(id)), load: v.optional(cargo) });

const ship = record({
  ...vesselFields,
  compartments: v.optional(list(compartment, LIMITS.compartments, "compartments")),
  capacity: v.optional(positive),
  load: v.optional(list(cargo)),
});

const { distances, ...heading } = baseFields;

export const stockInstance = record({
  ...heading,
  kind: v.optional(oneOf("stock")),
  counting: v.optional(oneOf("continuous", "daily")),
  products: list(record({ id }), LIMITS.products, "products"),
  ports: list(port, LIMITS.ports, "ports"),
  ships: list(ship, LIMITS.ships, "ships"),
  demandTree: v.optional(demandTree),
  delays: v.optional(delays),
  distances,
});

/** Validates a stock planning document and fills in its defaults. Throws an `InputError`. */
export function parseStockInstance(document: Record<string, unknown>): StockInstance {
  const parsed: StockInstance = conform(stockInstance, document);
  refuse(stockProblems(parsed));
  return parsed;
}
