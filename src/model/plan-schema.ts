import * as v from "valibot";
import { refuse } from "./input-error.ts";
import { LIMITS } from "./limits.ts";
import { periodCount } from "./mirplib-schema.ts";
import type { MirplibPlan, StockPlan } from "./plan.ts";
import { amount, conform, count, figure, id, list, oneOf, openRecord, text } from "./schema.ts";

const money = v.pipe(v.number("must be a number."), v.finite("must be a finite number."));

/** A plan typed by hand needs none of these but `format`. */
const planSummaryFields = {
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
  order: v.optional(id),
  node: v.optional(id),
  depart: v.optional(figure),
  arrive: v.optional(figure),
  start: figure,
  end: v.optional(figure),
  operations: list(openRecord({ product: id, quantity: figure, compartment: v.optional(id) })),
});

export const routes = list(openRecord({ id, calls: list(call) }));

export const stockPlan = openRecord({
  ...planSummaryFields,
  ships: v.optional(routes),
  scenarios: v.optional(list(openRecord({ id, ships: routes }), LIMITS.scenarioNodes, "scenarios")),
  nearest: v.optional(openRecord({ ships: routes })),
});

/** Validates the shape of a stock or cargo plan. Whether it keeps the rules is for the checker to say. */
export function parseStockPlan(document: unknown): StockPlan {
  return conform(stockPlan, document);
}

const lot = { period: count, quantity: figure };
const mirplibCall = openRecord({ port: id, start: count, end: count, operations: list(openRecord(lot)) });

const mirplibPlan = openRecord({
  ...planSummaryFields,
  horizon: v.optional(periodCount),
  ships: v.optional(list(openRecord({ id, calls: list(mirplibCall) }))),
  spot: v.optional(list(openRecord({ port: id, ...lot }))),
});

/** Validates the shape of a MIRPLib plan, and that it is for this horizon. */
export function parseMirplibPlan(document: unknown, horizon: number): MirplibPlan {
  const plan: MirplibPlan = conform(mirplibPlan, document);
  if ((plan.horizon ?? horizon) !== horizon) {
    const cause = `the plan is for ${plan.horizon} periods, and the instance is open at ${horizon}. Set its horizon to ${plan.horizon}.`;
    refuse([{ place: "horizon", cause }]);
  }
  return plan.ships ? { ...plan, horizon, spot: plan.spot ?? [] } : plan;
}
