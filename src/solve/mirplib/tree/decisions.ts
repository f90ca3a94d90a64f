import type { Range } from "../../engine/ranges.ts";
import type { Lot } from "../routes.ts";

/** A branching decision about one ship, which its pricing enforces. */
export type ShipDecision = { ship: number; port: number; period: number } & (
  | { type: "works" | "rests" }
  /** The ship does not work at `port` in `period` and then sail to `to`. */
  | { type: "avoids-leg"; to: number }
);

export type Decision = ShipDecision | Range;

export function obeys(lots: readonly Lot[], decision: ShipDecision): boolean {
  const at = lots.findIndex(({ port, period }) => port === decision.port && period === decision.period);
  if (decision.type === "avoids-leg") return at < 0 || lots[at + 1]?.port !== decision.to;
  return at >= 0 === (decision.type === "works");
}
