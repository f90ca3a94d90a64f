/** The fields that stock and cargo instances share. */
import * as v from "valibot";
import { LIMITS } from "./limits.ts";
import { amount, between, id, list, oneOf, positive, record, text } from "./schema.ts";

function isCalendarDate(date: string): boolean {
  const time = Date.parse(date);
  return /^\d{4}-\d\d-\d\d$/.test(date) && !Number.isNaN(time) && new Date(time).toISOString().startsWith(date);
}

export const baseFields = {
  format: oneOf("ullage/1"),
  name: v.optional(text),
  units: v.optional(record({ quantity: v.optional(text), money: v.optional(text) })),
  startDate: v.optional(v.pipe(text, v.trim(), v.check(isCalendarDate, "must be a date such as 2027-03-01."))),
  horizon: v.pipe(
    positive,
    v.maxValue(LIMITS.days, (issue) => `is ${issue.received} days, and the limit is ${LIMITS.days}.`),
  ),
  distances: v.optional(list(record({ from: id, to: id, miles: amount })), () => []),
};

export const placeFields = {
  id,
  lat: v.optional(between(-90, 90)),
  lon: v.optional(between(-180, 360)),
  fee: v.optional(amount, 0),
};

export const vesselFields = {
  id,
  speed: positive,
  sailCost: amount,
  start: record({ port: id, time: v.optional(amount, 0) }),
  ports: v.optional(list(id)),
};
