import type { Replay } from "../../../src/check/replay.ts";
import type { ColumnsTrace, Round } from "../../../src/teach/events.ts";
import { counted, hundredths } from "../../views/format.ts";
import { amount, bestName, exceeds, limitsNote, listed, type Story } from "./words.ts";

export interface ColumnsScene {
  round: number;
  phase: "master" | "pricing" | "end";
}

/** What the class should look at: the dearest price per unit, or else per call. */
function topPrice(idle: Replay, { prices }: Round): string {
  const lots = prices.flatMap(({ port, tanks }) => tanks.map((tank) => ({ port, ...tank })));
  const [lot] = lots.sort((a, b) => b.perUnit - a.perUnit);
  if (lot && lot.perUnit >= 0.005)
    return `Its duals pay up to ${amount(idle, lot.perUnit)} per ${idle.units.quantity ?? "unit"}, for ${lot.product} at ${lot.port}.`;
  const [call] = prices.toSorted((a, b) => b.price - a.price);
  return call && call.price >= 0.005
    ? `Its duals pay up to ${amount(idle, call.price)} for a call, at ${call.port}.`
    : "Its duals pay nothing more for cargo or for a call.";
}

function aboutMaster(idle: Replay, { rounds }: ColumnsTrace, index: number): string {
  const round = rounds[index];
  const { objective, penalty, mix } = round;
  const cost = amount(idle, objective);
  if (index === 0)
    return (
      "The master picks a mix of columns, each a whole schedule for one ship. It has none yet, so it costs " +
      `${cost}, of which ${amount(idle, penalty)} is a penalty for work undone. ${topPrice(idle, round)}`
    );
  const before = rounds[index - 1];
  const change = exceeds(before.objective, objective)
    ? `falls from ${amount(idle, before.objective)} to ${cost}`
    : exceeds(objective, before.objective)
      ? `rises to ${cost}`
      : `stays at ${cost}, so only the prices move`;
  const left =
    penalty > 0
      ? `, with ${amount(idle, penalty)} still in penalties`
      : before.penalty > 0
        ? ", and no penalty is left"
        : "";
  return `The master now mixes ${counted(mix.length, "column")}. Its cost ${change}${left}. ${topPrice(idle, round)}`;
}

function aboutPricing(idle: Replay, { objective, penalty, pricing }: Round, before = -Infinity): string {
  const { offers, bound } = pricing!;
  if (offers.length === 0)
    return penalty > 0
      ? `No schedule pays at these prices, yet ${amount(idle, penalty)} of penalty is left. The penalties are made ten times dearer.`
      : `No ship has a schedule that earns more than it costs. So the bound meets the master at ${amount(idle, objective)}.`;
  const [{ route, reducedCost }] = offers;
  const deed = route.visits.length > 0 ? `call at ${listed(route.visits.map(({ port }) => port))}` : "stay where it is";
  const lagrangian = objective + offers.reduce((sum, offer) => sum + offer.reducedCost, 0);
  const effect =
    exceeds(bound, before) || before === -Infinity
      ? `gives a bound of ${amount(idle, bound)}`
      : `gives ${amount(idle, lagrangian)}, so the bound stays at ${amount(idle, bound)}`;
  return (
    `At these prices ${idle.ships[route.ship].id} does best to ${deed}: column ${route.number}, with a reduced cost of ` +
    `${amount(idle, reducedCost)}. The master's cost plus each ship's best reduced cost ${effect}.`
  );
}

function ending(idle: Replay, trace: ColumnsTrace): string {
  const { rounds, bound, finished, best } = trace;
  const columns = rounds.flatMap(({ pricing }) => pricing?.offers ?? []).length;
  const work = `${counted(rounds.length, "round")} and ${counted(columns, "column")}`;
  const opening = `${finished ? `The bounds have met after ${work}` : `The lesson stops after ${work}`}: no plan costs less than ${amount(idle, bound)}.`;
  const parts = rounds.at(-1)!.mix.filter(({ weight }) => weight > 0.005 && weight < 0.995);
  const [part] = parts.sort((a, b) => Math.abs(a.weight - 0.5) - Math.abs(b.weight - 0.5));
  const mixing = part ? `the master may take ${hundredths(part.weight)} of a schedule, and ` : "";
  const gap = exceeds(best.cost, bound)
    ? `But ${mixing}${bestName(best)} costs ${amount(idle, best.cost)}. Branching closes that gap.`
    : `That is the cost of ${bestName(best)}, so the root's bound is tight.`;
  return `${opening} ${gap}${limitsNote(trace)}`;
}

export function columnsStory(trace: ColumnsTrace, idle: Replay): Story<ColumnsScene> {
  const { rounds } = trace;
  const story: Story<ColumnsScene> = [];
  rounds.forEach((entry, round) => {
    story.push({ say: aboutMaster(idle, trace, round), round, phase: "master" });
    if (entry.pricing)
      story.push({ say: aboutPricing(idle, entry, rounds[round - 1]?.pricing?.bound), round, phase: "pricing" });
  });
  return [...story, { say: ending(idle, trace), round: rounds.length - 1, phase: "end" }];
}
