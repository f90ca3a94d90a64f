/** What is known of a plan's expected cost, in a planner's words. The page and the command both show it. */
import * as v from "valibot";
import type { DelayStatistics, Estimate } from "./delays.ts";
import type { Stats } from "./plan.ts";

const figure = v.pipe(v.number(), v.finite());
const estimate = { value: figure, standardError: v.optional(figure) };

const schema: v.GenericSchema<unknown, DelayStatistics> = v.object({
  exact: v.boolean(),
  samples: v.object({ planned: figure, started: figure, finished: figure, size: figure }),
  upper: v.object({ ...estimate, scenarios: figure }),
  lower: v.optional(v.object(estimate)),
  gap: v.optional(v.object(estimate)),
  stochasticSolution: v.optional(v.object({ ...estimate, proved: v.boolean() })),
  perfectInformation: v.optional(v.object({ ...estimate, proved: v.boolean(), scenarios: figure })),
  maxCalls: v.optional(v.record(v.string(), figure)),
});

/** A plan from a file may hold anything in its `stats`. */
export function statisticsOf({ statistics }: Stats): DelayStatistics | undefined {
  const { success, output } = v.safeParse(schema, statistics);
  return success ? output : undefined;
}

export interface Finding {
  label: string;
  /** An amount of money, and its standard error unless it is exact. */
  figure: string;
  meaning: string;
}

export function findingsOf(statistics: DelayStatistics, money: (amount: number) => string): Finding[] {
  const { exact, upper, lower, gap, stochasticSolution: hedging, perfectInformation: foresight } = statistics;
  const line = (label: string, known: Estimate | undefined, meaning: string): Finding[] => {
    if (!known) return [];
    const error = exact ? "" : known.standardError === undefined ? " ± unknown" : ` ± ${money(known.standardError)}`;
    return [{ label, figure: money(known.value) + error, meaning }];
  };
  const luck = !exact && gap && gap.value < 0 ? " It is below zero by the luck of the samples." : "";
  const over = (count = 0): string => (exact ? "all kinds of weather" : `${count.toLocaleString("en-GB")} scenarios`);
  return [
    ...line("This plan", upper, `Its expected cost over ${over(upper.scenarios)}.`),
    ...line(
      "The best possible",
      lower,
      `${exact ? "A" : "An estimated"} lower bound on the expected cost of any plan.`,
    ),
    ...line("Gap", gap, `The most that a better plan ${exact ? "could" : "is likely to"} save.${luck}`),
    ...line(
      "Planning for delays saves",
      hedging,
      `Against the best plan ${hedging?.proved ? "" : "found "}for average delays: the value of the stochastic solution.`,
    ),
    ...line(
      `A perfect forecast would save${foresight?.proved ? "" : " at least"}`,
      foresight,
      `With a plan made for each of ${over(foresight?.scenarios)}: the value of perfect information.`,
    ),
  ];
}

/** How far the work got, and what the figures depend on. */
export function caveatsOf({ exact, samples: { planned, started, finished, size }, maxCalls }: DelayStatistics): string {
  const limits = Object.entries(maxCalls ?? {}).map(([port, calls]) => `${calls} at ${port}`);
  return [
    exact
      ? `Only the weather varies, so nothing is sampled. The proof ${finished > 0 ? "finished" : "did not finish"} in time.`
      : `${finished} of ${planned} samples of ${size} scenarios finished in time. ± is one standard error.`,
    !exact &&
      started > finished &&
      `${started - finished} that did not finish count with the bound they reached, which widens the gap.`,
    limits.length > 0 && `The bound is for plans with at most these calls: ${limits.join(", ")}.`,
  ]
    .filter(Boolean)
    .join(" ");
}
