import type { Replay, TankRisk } from "../../../src/check/replay.ts";
import { sum } from "../../../src/revise/levels.ts";
import type { Both, DelaysTrace, DemandsTrace, Outcome } from "../../../src/teach/events.ts";
import { counted, hundredths, quantity, whole } from "../../views/format.ts";
import { amount, exceeds, share, type Story } from "./words.ts";

/** What is drawn of one plan, and the few words above it. */
export interface Side {
  replay: Replay;
  note: string;
  risks?: TankRisk[];
}

export interface CertaintyScene {
  cheapest: Side;
  hedged?: Side;
  /** The futures that have been played so far, with a few words on each plan. */
  score: ({ future: string } & Both<string>)[];
}

type Draft = Omit<Story<CertaintyScene>[number], "score"> & { future?: string };

const both = <T>(of: (plan: keyof Both<unknown>) => T): Both<T> => ({ cheapest: of("cheapest"), hedged: of("hedged") });

function work({ ships }: Replay): string {
  const used = ships.filter(({ calls }) => calls.length > 0);
  return `${counted(used.length, "ship")} and ${counted(used.flatMap(({ calls }) => calls).length, "call")}`;
}

const unproved = ({ proved }: { proved: boolean }): string => (proved ? "" : " found");

/** The plan as it turns out, with a mark at the worst moment of each tank that leaves its limits. */
function turnedOut(planned: Replay, { ships, tanks, cost, shortage }: Outcome): Side {
  const violations = tanks.flatMap(({ series, min, max = Infinity, port, product }): Replay["violations"] => {
    const miss = (level: number): number => Math.max(min - level, level - max);
    const [day, level] = series.reduce((worst, point) => (miss(point[1]) > miss(worst[1]) ? point : worst));
    const type = level < min ? "below-min" : "above-max";
    return miss(level) > 0.01 ? [{ type, message: "", day, amount: miss(level), port, product }] : [];
  });
  const fault = shortage > 0 ? `✕ ${quantity(planned, shortage)} outside the limits` : "✓ within the limits";
  return { replay: { ...planned, ships, tanks, violations }, note: `${amount(planned, cost)} · ${fault}` };
}

function delaysStory(
  { plans, weather, shortageCost, assumed, scenarios, congested }: DelaysTrace,
  idle: Replay,
): Draft[] {
  const own = both((plan) => plans[plan].replay.delays!.ownCost);
  const planned = both((plan): Side => ({
    replay: plans[plan].replay,
    note: `${amount(idle, own[plan])} with no delay`,
  }));
  const price = `${amount(idle, shortageCost)} per ${idle.units.quantity ?? "unit"}`;
  const premium = own.hedged - own.cheapest;
  const fares = ({ shortage, cost }: Outcome): string =>
    `${shortage > 0 ? `is ${quantity(idle, shortage)} short` : "is never short"} and costs ${amount(idle, cost)}`;
  const expected = both((plan) => plans[plan].replay.cost);
  const banded = (note: (plan: keyof Both<unknown>) => string): Both<Side> =>
    both((plan) => ({ ...planned[plan], risks: plans[plan].risks, note: note(plan) }));
  const saving = expected.cheapest - expected.hedged;
  const judgement = !exceeds(expected.cheapest, expected.hedged)
    ? "Here hedging gains nothing: no safer plan was found that is worth its price."
    : exceeds(own.hedged, own.cheapest)
      ? `Paying ${amount(idle, premium)} for certainty saves ${amount(idle, saving)} on average.`
      : `Here safety is free, and saves ${amount(idle, saving)} on average.`;
  return [
    {
      say: `The cheapest plan${unproved(plans.cheapest)} trusts every ship to be on time. It uses ${work(plans.cheapest.replay)}, and costs ${amount(idle, own.cheapest)}.`,
      cheapest: planned.cheapest,
    },
    {
      say:
        `The hedged plan allows for ${assumed ? "the usual delays, and an invented" : "delays, and a"} cost of ${price} of shortage. It uses ${work(plans.hedged.replay)}, ` +
        `and costs ${exceeds(own.hedged, own.cheapest) ? `${amount(idle, premium)} more` : amount(idle, own.hedged)} if all goes well.`,
      ...planned,
    },
    ...weather.map((kind) => {
      const legs = kind.factor === 1 ? "as long as planned" : `${hundredths(kind.factor)} times as long`;
      return {
        say: `With a chance of ${share(kind.probability)}, every leg takes ${legs}. With no queue in port, the cheapest plan ${fares(kind.cheapest)}, and the hedged plan ${fares(kind.hedged)}.`,
        future: `Legs × ${hundredths(kind.factor)} (${share(kind.probability)})`,
        ...both((plan) => turnedOut(plans[plan].replay, kind[plan])),
      };
    }),
    {
      say:
        `Now both plans meet the same ${whole(scenarios)} draws of weather${congested ? " and queues" : ""}. A tank runs short in ` +
        `${share(plans.cheapest.chance)} of them under the cheapest plan, and in ${share(plans.hedged.chance)} under the hedged one.`,
      future: `${whole(scenarios)} draws`,
      ...banded((plan) => `short in ${share(plans[plan].chance)}`),
    },
    {
      say: `With its shortages paid for, the cheapest plan is expected to cost ${amount(idle, expected.cheapest)}, and the hedged plan ${amount(idle, expected.hedged)}. ${judgement}`,
      future: "Expected cost",
      ...banded((plan) => `${amount(idle, expected[plan])} on average`),
    },
  ];
}

function demandsStory({ plans, futures }: DemandsTrace, idle: Replay): Draft[] {
  const { cheapest, hedged } = plans;
  const planned = {
    cheapest: { replay: cheapest.replay, note: `${amount(idle, cheapest.cost)} at average demand` },
    hedged: { replay: hedged.replay, note: `in the scenario “${hedged.replay.tree!.likeliest}”` },
  };
  const risk = both((plan) => sum(futures.map((future) => (future[plan].shortage > 0 ? future.chance : 0))));
  const premium = hedged.cost - cheapest.cost;
  const judgement = exceeds(hedged.cost, cheapest.cost)
    ? `and is expected to cost ${amount(idle, premium)} more. That is the price of certainty.`
    : "and is expected to cost no more. Here certainty is free.";
  return [
    {
      say: `The cheapest plan${unproved(cheapest)} is made for the average demand, and then kept whatever happens. It uses ${work(cheapest.replay)}, and costs ${amount(idle, cheapest.cost)}.`,
      cheapest: planned.cheapest,
    },
    {
      say: `The hedged plan must keep every tank within its limits in ${counted(futures.length, "scenario")}, and may change course only once the news is in. It is expected to cost ${amount(idle, hedged.cost)}.`,
      ...planned,
    },
    ...futures.map((future) => {
      const { shortage } = future.cheapest;
      const fares = shortage > 0 ? `misses the tanks' limits by ${quantity(idle, shortage)}` : "keeps the limits";
      const sides = both((plan) => turnedOut(plans[plan].replay, future[plan]));
      return {
        say: `In the scenario “${future.id}”, with a chance of ${share(future.chance)}, the cheapest plan ${fares}. The hedged plan keeps them, with ${work(sides.hedged.replay)} for ${amount(idle, future.hedged.cost)}.`,
        future: `${future.id} (${share(future.chance)})`,
        ...sides,
      };
    }),
    {
      say: `The cheapest plan fails with a chance of ${share(risk.cheapest)}. The hedged plan holds in every scenario, ${judgement}`,
      future: "Expected",
      ...both((plan) => ({
        ...planned[plan],
        note: `${amount(idle, plans[plan].cost)} · fails in ${share(risk[plan])}`,
      })),
    },
  ];
}

export function certaintyStory(trace: DelaysTrace | DemandsTrace, idle: Replay): Story<CertaintyScene> {
  const drafts = trace.against === "delays" ? delaysStory(trace, idle) : demandsStory(trace, idle);
  return drafts.map((draft, step) => ({
    ...draft,
    score: drafts
      .slice(0, step + 1)
      .flatMap(({ future, cheapest, hedged }) =>
        future ? [{ future, cheapest: cheapest.note, hedged: hedged!.note }] : [],
      ),
  }));
}
