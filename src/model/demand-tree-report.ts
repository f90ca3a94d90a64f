/** What uncertain demand costs, in words that say how much of that is proved. The page and the command share it. */
import type { Finding } from "./delays-report.ts";
import type { Plan } from "./plan.ts";

/** None unless the solver gave the wait-and-see value for this very plan, whose checked cost is `cost`. */
export function foresightOf(plan: Plan | undefined, cost: number, money: (amount: number) => string): Finding[] {
  const { waitAndSee, waitAndSeeBound, waitAndSeeProved } = plan?.stats ?? {};
  if (typeof waitAndSee !== "number" || !(Math.abs((plan?.cost ?? NaN) - cost) < 1e-3)) return [];
  // The plan's own scenarios are one way to sail with foresight, and they may be newer than the figure.
  const value = Math.min(waitAndSee, cost);
  const proved = waitAndSeeProved === true;
  const least = typeof waitAndSeeBound === "number" ? ` It is at least ${money(waitAndSeeBound)}.` : "";
  const share = cost > 0 ? `${((100 * (cost - value)) / cost).toFixed(1)}% of the expected cost. ` : "";
  const best = plan?.status === "optimal";
  const certainty = proved
    ? best
      ? "No plan can avoid it, and no forecast is worth more."
      : "A better plan may lessen it."
    : best
      ? "It may be more."
      : "Neither cost is proved, so this is an estimate.";
  return [
    {
      label: "If the future were known",
      figure: money(value),
      meaning: `The wait-and-see value: each scenario planned on its own. ${proved ? "Proved." : `The best found, not proved.${least}`}`,
    },
    { label: "Cost of the uncertainty", figure: money(cost - value), meaning: share + certainty },
  ];
}
