/** Calls that the user has locked, which every plan must keep. */
import * as v from "valibot";
import { replayPlan } from "../check/check.ts";
import type { Replay, ViolationType } from "../check/replay.ts";
import { InputError } from "../model/input-error.ts";
import type { Instance } from "../model/instance.ts";
import { TOLERANCE } from "../model/limits.ts";
import { routes } from "../model/plan-schema.ts";
import type { Call } from "../model/plan.ts";
import { amount, conform, record } from "../model/schema.ts";
import { type Locks, type Method, requireMethod } from "./options.ts";

const schema = record({ locks: record({ ships: v.optional(routes, () => []), before: v.optional(amount) }) });

/** Faults of the locked calls alone, which further calls may mend. */
const MENDABLE: readonly ViolationType[] = [
  "below-min",
  "above-max",
  "below-end-min",
  "not-aboard",
  "mixed-products",
  "over-capacity",
  "too-early",
  "wrong-time",
];

/** Validates the locks, and puts each ship's calls in order. Throws an `InputError`. */
export function parseLocks(source: unknown, instance: Instance, method: Method): Locks {
  if (instance.kind === "mirplib" || instance.kind === "cargo" || instance.demandTree || instance.delays)
    throw new InputError({
      place: "locks",
      cause: "calls can be locked only in a stock instance with no demand tree or delays.",
    });
  requireMethod(method, "locked calls", ["auto", "search"]);
  const { locks } = conform(schema, { locks: source });
  for (const { calls } of locks.ships) calls.sort((a, b) => a.start - b.start);
  const broken = replayPlan(instance, locks).violations.find(({ type }) => !MENDABLE.includes(type));
  if (broken) throw new InputError({ place: "locks", cause: `a locked call breaks a rule. ${broken.message}` });
  return locks;
}

type Work = Pick<Call, "port" | "start" | "operations">;

/** The same port, start and quantity of each product. The stowage may differ. */
function isSameCall(a: Work, b: Work): boolean {
  const total = ({ operations }: Work, id: string): number =>
    operations.reduce((sum, { product, quantity }) => sum + (product === id ? quantity : 0), 0);
  return (
    a.port === b.port &&
    Math.abs(a.start - b.start) <= TOLERANCE &&
    [...a.operations, ...b.operations].every(
      ({ product }) => Math.abs(total(a, product) - total(b, product)) <= 10 * TOLERANCE,
    )
  );
}

export function keepsLocks({ ships }: Replay, { ships: locked, before = 0 }: Locks): boolean {
  return ships.every(({ id, calls }) => {
    const waiting = locked.find((ship) => ship.id === id)?.calls ?? [];
    let kept = 0;
    for (const call of calls)
      if (kept < waiting.length && isSameCall(call, waiting[kept])) kept++;
      else if (call.start < before - TOLERANCE) return false;
    return kept === waiting.length;
  });
}
