import type { Replay } from "../../../src/check/replay.ts";
import type { FormulationsTrace, Relaxation } from "../../../src/teach/events.ts";
import { counted } from "../../views/format.ts";
import { amount, bestName, capitalised, exceeds, limitsNote, share, type Story } from "./words.ts";

export interface FormulationsScene {
  /** How many of the bounds are shown. */
  shown: number;
  current?: number;
}

export const MODEL_NAMES: Record<Relaxation["model"], string> = {
  plain: "Arc-load, plain",
  "arc-load": "Arc-load, tightened",
  "arc-load-flow": "Arc-load flow",
  cuts: "Arc-load flow with cuts",
  columns: "Column generation",
};

const IDEAS: Record<Relaxation["model"], (added: number) => string> = {
  plain: () =>
    "Arc-load tracks the cargo after each call, with large constants that a fraction of a ship slips through.",
  "arc-load": () => "The tanks imply time windows, smaller constants and a least number of calls.",
  "arc-load-flow": () => "Arc-load flow puts the cargo on the legs, so half a ship carries only half a load.",
  cuts: (added) =>
    `Cuts are rows that every plan keeps and the fractional solution breaks. ${counted(added, "cut")} stay${added === 1 ? "s" : ""} in the model.`,
  columns: (added) =>
    `Column generation mixes only whole schedules, of which it generates ${added}, and has none of those cuts.`,
};

export const gapOf = ({ best }: FormulationsTrace, bound: number): string =>
  share(exceeds(best.cost, bound) ? (best.cost - bound) / Math.abs(best.cost || 1) : 0);

export function formulationsStory(trace: FormulationsTrace, idle: Replay): Story<FormulationsScene> {
  const { relaxations, best } = trace;
  const flow = relaxations.find(({ model }) => model === "arc-load-flow")!;
  const steps = relaxations.map(({ model, bound, added, unfinished }, current) => {
    const other = model === "columns" ? flow : relaxations[current - 1];
    const own = amount(idle, bound);
    const change = exceeds(bound, other?.bound) ? "up from" : exceeds(other?.bound, bound) ? "down from" : "equal to";
    const against = other ? `, ${change} ${amount(idle, other.bound)} for “${MODEL_NAMES[other.model]}”` : "";
    const caveat = unfinished ? " The lesson stopped it early, so the bound could rise further." : "";
    const say = `${IDEAS[model](added)} The bound is ${own}${against}, which leaves a gap of ${gapOf(trace, bound)}.${caveat}`;
    return { say, shown: current + 1, current };
  });
  const strongest = relaxations.reduce((a, b) => (exceeds(b.bound, a.bound) ? b : a));
  const opening =
    `${capitalised(bestName(best))} costs ${amount(idle, best.cost)}, and all five models have the same plans. ` +
    `They differ once ships may be split into fractions: the higher that bound, the less is left to branch on.${limitsNote(trace)}`;
  const closing =
    `“${MODEL_NAMES[strongest.model]}” is strongest here, with a gap of ${gapOf(trace, strongest.bound)} against the plain model's ` +
    `${gapOf(trace, relaxations[0].bound)}. The plans never changed: only the way of writing them down did.`;
  return [{ say: opening, shown: 0 }, ...steps, { say: closing, shown: steps.length }];
}
