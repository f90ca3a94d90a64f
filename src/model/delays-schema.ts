import * as v from "valibot";
import type { Audit } from "./audit.ts";
import { amount, between, list, positive, record } from "./schema.ts";
import type { StockInstance } from "./stock.ts";

export const delays = record({
  weather: list(record({ probability: between(0, 1), factor: positive })),
  congestion: v.optional(
    v.record(v.string(), record({ probability: between(0, 1), lambda: positive, maxWait: amount })),
  ),
  shortageCost: amount,
});

export function auditDelays(audit: Audit, { delays }: StockInstance): void {
  if (delays)
    audit.report(["delays"], "this version of Ullage does not support uncertain sailing and waiting times (delays).");
}
