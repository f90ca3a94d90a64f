import * as v from "valibot";
import type { Audit } from "./audit.ts";
import { amount, between, id, list, positive, record } from "./schema.ts";
import type { StockInstance } from "./stock.ts";

export const demandTree = list(
  record({
    id,
    parent: v.optional(id),
    until: positive,
    probability: v.optional(between(0, 1), 1),
    rates: v.optional(v.record(v.string(), v.record(v.string(), amount))),
  }),
);

export function auditDemandTree(audit: Audit, { demandTree }: StockInstance): void {
  if (demandTree)
    audit.report(["demandTree"], "this version of Ullage does not support uncertain demand (a demand tree).");
}
