import * as v from "valibot";
import type { Plan } from "./plan.ts";
import { amount, conform, figure, id, list, oneOf, openRecord, record, text } from "./schema.ts";

const money = v.pipe(v.number("must be a number."), v.finite("must be a finite number."));

/** A plan typed by hand needs none of these but `format`. */
export const planSummaryFields = {
  format: oneOf("ullage-plan/1"),
  status: v.optional(oneOf("optimal", "feasible", "infeasible", "unknown"), "unknown"),
  cost: v.optional(money),
  bound: v.optional(money),
  method: v.optional(text, "manual"),
  seconds: v.optional(amount, 0),
  stats: v.optional(v.record(v.string(), v.unknown(), "must be an object in { }."), () => ({})),
};

const call = openRecord({
  port: id,
  depart: v.optional(figure),
  arrive: v.optional(figure),
  start: figure,
  end: v.optional(figure),
  operations: list(record({ product: id, quantity: figure, compartment: v.optional(id) })),
});

const stockPlan = openRecord({ ...planSummaryFields, ships: v.optional(list(openRecord({ id, calls: list(call) }))) });

/** Validates the shape of a stock plan. Whether it keeps the rules is for the checker to say. */
export function parseStockPlan(document: unknown): Plan {
  return conform(stockPlan, document);
}
