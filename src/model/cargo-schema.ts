import * as v from "valibot";
import { baseFields, placeFields, vesselFields } from "./base-schema.ts";
import type { CargoInstance } from "./cargo.ts";
import { InputError } from "./input-error.ts";
import { LIMITS } from "./limits.ts";
import { amount, conform, count, id, list, oneOf, positive, record } from "./schema.ts";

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
  orders: list(order),
  ships: list(ship, LIMITS.ships, "ships"),
  voyage: v.optional(
    record({ maxPorts: v.optional(count, 3), maxOrders: v.optional(count, 4), maxWait: v.optional(amount) }),
    {},
  ),
  distances,
});

/** Validates a cargo document and fills in its defaults. Throws an `InputError`. */
export function parseCargoInstance(document: Record<string, unknown>): CargoInstance {
  conform(cargoInstance, document);
  throw new InputError({
    place: "kind",
    cause: 'this version of Ullage does not support cargo orders (kind "cargo").',
  });
}
