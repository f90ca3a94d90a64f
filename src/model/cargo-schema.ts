import * as v from "valibot";
import { Audit, auditBase, auditDistances } from "./audit.ts";
import { baseFields, placeFields, vesselFields } from "./base-schema.ts";
import type { CargoInstance } from "./cargo.ts";
import { type InputProblem, refuse } from "./input-error.ts";
import { LIMITS } from "./limits.ts";
import { amount, conform, count, id, list, oneOf, positive, record } from "./schema.ts";

/** The most orders in an instance. */
export const MAX_ORDERS = 500;

const sideLimit = v.pipe(count, v.minValue(1, "must be 1 or more."));

const order = record({
  id,
  port: id,
  product: id,
  type: oneOf("load", "discharge"),
  quantity: positive,
  from: amount,
  until: amount,
  pumpRate: v.optional(positive),
  minLot: v.optional(amount, 0),
});

const ship = record({
  ...vesselFields,
  portCost: v.optional(amount, 0),
  idleCost: v.optional(amount, 0),
  capacity: positive,
  volume: v.optional(positive),
  bunkerUse: v.optional(amount, 0),
});

const { distances, ...heading } = baseFields;

export const cargoInstance = record({
  ...heading,
  kind: oneOf("cargo"),
  products: list(record({ id, density: v.optional(positive, 1) }), LIMITS.products, "products"),
  ports: list(
    record({ ...placeFields, maxCargoIn: v.optional(amount), maxCargoOut: v.optional(amount) }),
    LIMITS.ports,
    "ports",
  ),
  orders: list(order, MAX_ORDERS, "orders"),
  ships: list(ship, LIMITS.ships, "ships"),
  voyage: v.optional(
    record({ maxPorts: v.optional(sideLimit, 3), maxOrders: v.optional(sideLimit, 4), maxWait: v.optional(amount) }),
    {},
  ),
  distances,
});

function cargoProblems(instance: CargoInstance): InputProblem[] {
  const audit = new Audit(instance);
  auditBase(audit, instance);
  audit.distinct(instance.orders, "id", ["orders"]);
  instance.orders.forEach(({ port, product, from, until, minLot, quantity }, i) => {
    const path = ["orders", i];
    audit.known("port", port, [...path, "port"]);
    audit.known("product", product, [...path, "product"]);
    if (from > until) audit.report(path, `its window opens on day ${from}, after it closes on day ${until}.`);
    if (minLot > quantity) audit.report(path, `minLot (${minLot}) is above quantity (${quantity}).`);
  });
  auditDistances(audit, instance);
  return audit.problems;
}

/**
 * Validates a cargo document and fills in its defaults. Throws an `InputError`.
 * Orders that cannot be met, such as a grade whose totals differ, are valid input with no plan.
 */
export function parseCargoInstance(document: Record<string, unknown>): CargoInstance {
  const parsed: CargoInstance = conform(cargoInstance, document);
  refuse(cargoProblems(parsed));
  return parsed;
}
