import * as v from "valibot";
import type { Audit } from "./audit.ts";
import { LIMITS } from "./limits.ts";
import { amount, between, byName, list, positive, record, wrongTotal } from "./schema.ts";
import type { StockInstance } from "./stock.ts";

const MOST_WEATHER = 50;
const SLOWEST = 100;

const atMost = (limit: number) =>
  v.maxValue<number, number, v.ErrorMessage<v.MaxValueIssue<number, number>>>(
    limit,
    ({ received }) => `is ${received}, and the limit is ${limit}.`,
  );

const weather = record({ probability: between(0, 1), factor: v.pipe(positive, atMost(SLOWEST)) });
const congestion = record({
  probability: between(0, 1),
  lambda: positive,
  maxWait: v.pipe(amount, atMost(LIMITS.days)),
});

export const delays = record({
  weather: list(weather, MOST_WEATHER, "kinds of weather"),
  congestion: v.optional(byName(congestion, '{ "Praia": { "probability": 0.3, "lambda": 3, "maxWait": 1 } }')),
  shortageCost: amount,
});

export function auditDelays(audit: Audit, { delays }: Pick<StockInstance, "delays">): void {
  if (!delays) return;
  const { weather, congestion = {} } = delays;
  const total = wrongTotal(weather);
  if (weather.length === 0)
    audit.report(
      ["delays", "weather"],
      "needs at least one kind. For no delay at sea, give probability 1 and factor 1.",
    );
  else if (total !== undefined) audit.report(["delays", "weather"], `the probabilities add up to ${total}, not 1.`);
  for (const port of Object.keys(congestion)) audit.known("port", port, ["delays", "congestion", port]);
}
