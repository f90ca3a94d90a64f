/** What a planner should make of the plan, in a headline and a sentence. */
import type { Replay } from "../../src/check/replay.ts";
import { hasCalls, type Plan } from "../../src/model/plan.ts";
import type { Work } from "../work.ts";
import { counted, moment, percent, seconds } from "./format.ts";

export interface Verdict {
  tone: "good" | "bad" | "open" | "busy";
  headline: string;
  detail: string;
}

const CLAIMANTS = { link: "The sender", file: "The file", host: "Its author" } as const;

/** How far a cost may be above the best possible, as a share of itself. */
export const gapOf = (cost: number, bound: number): number =>
  Math.max(0, cost - bound) / Math.max(Math.abs(cost), 1e-9);

function ifNothingSails(replay: Replay): string {
  const first = replay.violations.find(({ port, product }) => port && product);
  if (!first) return "Press Solve for the cheapest plan.";
  const trouble = first.type === "above-max" ? "overflow" : "run short";
  return `If no ship sails, ${first.product} at ${first.port} is the first to ${trouble}: ${moment(replay, first.day)}.`;
}

function solverVerdict(plan: Plan, replay: Replay): Verdict {
  if (plan.status === "infeasible")
    return { tone: "bad", headline: "No plan exists", detail: "It is proved that these ships cannot keep every rule." };
  if (!hasCalls(plan)) {
    const detail = `None was found in ${seconds(plan.seconds)}, but there may be one. Try a longer time limit.`;
    return { tone: "bad", headline: "No plan found", detail };
  }
  if (plan.status === "optimal")
    return {
      tone: "good",
      headline: "Optimal plan",
      detail: "It keeps every rule, and it is proved that none is cheaper.",
    };
  const room =
    plan.bound === undefined
      ? "A cheaper one may exist."
      : `No plan can be more than ${percent(gapOf(replay.cost, plan.bound))} cheaper.`;
  const origin =
    plan.stats?.planFrom === "search" ? " It began in search: the rolling horizon built none cheaper." : "";
  return { tone: "good", headline: "Valid plan", detail: `It keeps every rule. ${room}${origin}` };
}

function claimedVerdict(plan: Plan, claimant: string): Verdict {
  if (!hasCalls(plan)) {
    const claim = plan.status === "infeasible" ? "claims that no plan exists" : "gives no plan";
    return { tone: "open", headline: "No plan", detail: `${claimant} ${claim}. That has not been verified here.` };
  }
  const claim = plan.status === "optimal" ? ` ${claimant} claims that it is optimal, which is not verified.` : "";
  return { tone: "good", headline: "Valid plan", detail: `Checked here: it keeps every rule.${claim}` };
}

function changedVerdict(source: "stale" | "hand", { violations }: Replay): Verdict {
  const [valid, stale] = [violations.length === 0, source === "stale"];
  const cause = stale ? "The data has changed since this plan was made." : "It was edited by hand.";
  const problems = `The checker found ${counted(violations.length, "problem")}.`;
  if (!valid)
    return {
      tone: "bad",
      headline: `${stale ? "Stale plan that" : "This plan"} breaks the rules`,
      detail: `${cause} ${problems}`,
    };
  const detail = `${cause} It keeps every rule, but Solve may find a cheaper one.`;
  return stale ? { tone: "open", headline: "Stale plan", detail } : { tone: "good", headline: "Valid plan", detail };
}

export function verdictOn({ plan, planSource = "host" }: Work, replay: Replay, solving: boolean): Verdict {
  if (solving) {
    const found = hasCalls(plan) && planSource === "solver";
    const detail = found ? "Looking for a cheaper plan. Stop keeps the best so far." : "Looking for a first plan.";
    return { tone: "busy", headline: "Solving…", detail };
  }
  if (!plan) return { tone: "open", headline: "Not solved yet", detail: ifNothingSails(replay) };
  if (planSource === "stale" || planSource === "hand") return changedVerdict(planSource, replay);
  if (hasCalls(plan) && replay.violations.length > 0) {
    const detail = `The checker found ${counted(replay.violations.length, "problem")}.`;
    return { tone: "bad", headline: "This plan breaks the rules", detail };
  }
  return planSource === "solver" ? solverVerdict(plan, replay) : claimedVerdict(plan, CLAIMANTS[planSource]);
}
