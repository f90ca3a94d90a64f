import type { Replay, TankTimeline } from "../../../src/check/replay.ts";
import { TOLERANCE } from "../../../src/model/limits.ts";
import { firstReaching, levelAt } from "../../../src/revise/levels.ts";
import { lotsOf } from "../../../src/revise/routes.ts";
import type { BeatTrace } from "../../../src/teach/events.ts";
import { counted, quantity } from "../../views/format.ts";
import { amount, bestName, capitalised, day, exceeds, listed, share, type Story } from "./words.ts";

export interface BeatScene {
  /** The solver's plan so far. Left out while the class plans by hand. */
  solver?: Replay;
  time: number;
}

const callsIn = ({ ships }: Replay): number => ships.flatMap(({ calls }) => calls).length;

/** The first tank to leave its limits. */
function firstTrouble({ tanks, violations }: Replay): string | undefined {
  const leaves = ({ series, min, max = Infinity, role }: TankTimeline): number =>
    firstReaching(series, 0, (level) => (role === "demand" ? min - level : level - max) - 2 * TOLERANCE) ?? Infinity;
  const broken = tanks.filter(({ port, product }) =>
    violations.some((it) => it.port === port && it.product === product),
  );
  const [tank] = broken.sort((a, b) => leaves(a) - leaves(b));
  if (!tank) return undefined;
  const name = `${tank.product} at ${tank.port}`;
  if (leaves(tank) === Infinity) return `${name} does not keep within its limits`;
  return `${name} ${tank.role === "demand" ? "runs short" : "overflows"} on ${day(leaves(tank))}`;
}

function aboutHand(hand: Replay): string {
  const calls = callsIn(hand);
  if (calls === 0 && hand.violations.length > 0)
    return (
      `If no ship sails, ${firstTrouble(hand)}. Add calls until every tank lasts to ${day(hand.horizon)}, ` +
      "as cheaply as you can, and then step on to see the solver's plan."
    );
  const summary = `Your plan has ${counted(calls, "call")} and costs ${amount(hand, hand.cost)}.`;
  return hand.violations.length > 0
    ? `${summary} It does not work yet: ${hand.violations[0].message}`
    : `${summary} It keeps every rule. Make it cheaper, or step on to see the solver's plan.`;
}

function verdict({ best }: BeatTrace, hand: Replay): string {
  const proof = best.proved ? ", and the solver has proved that no plan costs less" : "";
  const own = `${capitalised(bestName(best))} costs ${amount(hand, best.cost)}${proof}.`;
  if (hand.violations.length > 0)
    return callsIn(hand) > 0
      ? `${own} Yours costs ${amount(hand, hand.cost)}, but has ${counted(hand.violations.length, "problem")} left.`
      : `${own} Go back to the first step to try a plan of your own.`;
  if (exceeds(best.cost, hand.cost)) return `${own} Yours costs ${amount(hand, hand.cost)}: you have beaten it.`;
  if (!exceeds(hand.cost, best.cost)) return `${own} Yours costs the same: you have matched it.`;
  const extra = hand.cost - best.cost;
  const part = best.cost > 0 ? `, or ${share(extra / best.cost)},` : "";
  return `${own} Yours costs ${amount(hand, hand.cost)}, which is ${amount(hand, extra)}${part} more.`;
}

/** `hand` is the checker's account of the class's own plan. */
export function beatStory(trace: BeatTrace, hand: Replay): Story<BeatScene> {
  const calls = trace.stages.flatMap(({ replay, added }) => {
    if (!added) return [];
    const { id, calls } = replay.ships[added.ship];
    const call = calls[added.call];
    const work = [...lotsOf(call)].map(([product, lot]) => {
      const { type } = call.operations.find((operation) => operation.product === product)!;
      const tank = replay.tanks.find((own) => own.port === call.port && own.product === product);
      const level = tank ? ` (the tank then holds ${quantity(replay, levelAt(tank.series, call.end))})` : "";
      return `${type}s ${quantity(replay, lot)} of ${product}${level}`;
    });
    const trouble = firstTrouble(replay);
    const say =
      `In the solver's plan, ${id} ${listed(work)} at ${call.port} on ${day(call.start)}. That makes ` +
      `${amount(replay, replay.cost)} so far, and ${trouble ? `${trouble} unless more is done` : "every tank now lasts"}.`;
    return [{ say, solver: replay, time: call.end }];
  });
  return [
    { say: aboutHand(hand), time: 0 },
    ...calls,
    { say: verdict(trace, hand), solver: trace.stages.at(-1)!.replay, time: hand.horizon },
  ];
}
