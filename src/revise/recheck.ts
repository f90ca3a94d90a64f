import type { Replay } from "../check/replay.ts";
import { hasCalls, type Call, type Plan, type StockSchedule, withoutClaims } from "../model/plan.ts";

/** Arrivals and ends follow from speeds, distances and pump rates, so they are derived anew when those change. */
const withoutDerivedTimes = (ships: StockSchedule["ships"], keepDepartures = false): StockSchedule["ships"] =>
  ships.map(({ id, calls }) => ({
    id,
    calls: calls.map((call): Call => {
      const bare = { ...call };
      for (const time of keepDepartures ? (["arrive", "end"] as const) : (["depart", "arrive", "end"] as const))
        delete bare[time];
      return bare;
    }),
  }));

/** The decisions of a plan that was made for other data. */
export function decisionsOf(plan: Plan): Plan {
  if ("spot" in plan || !hasCalls(plan)) return plan;
  const { ships, scenarios } = plan as Plan & Partial<StockSchedule>;
  // In a demand tree, when a ship leaves is a decision.
  if (scenarios)
    return {
      ...plan,
      scenarios: scenarios.map(({ id, ships }) => ({ id, ships: withoutDerivedTimes(ships, true) })),
    } as Plan;
  return { ...plan, ships: withoutDerivedTimes(ships!) } as Plan;
}

export const handPlan = (ships: StockSchedule["ships"]): Plan => ({
  format: "ullage-plan/1",
  status: "unknown",
  method: "manual",
  seconds: 0,
  stats: {},
  ships,
});

/** The plan with no more claims than the checker's replay bears out: its cost, and whether it keeps the rules. */
export function asChecked(plan: Plan, { cost, violations }: Replay): Plan {
  return { ...withoutClaims(plan), status: violations.length === 0 ? "feasible" : "unknown", cost };
}

/** Whether a plan states another cost than its calls add up to. A sampled cost differs between programs. */
export function misstatesCost(plan: Plan, { cost, delays }: Replay): boolean {
  const allowed = 0.01 + 1e-6 * Math.abs(cost) + 4 * (delays?.standardError ?? 0);
  return hasCalls(plan) && Math.abs((plan.cost ?? cost) - cost) > allowed;
}
