/** Random changes to a span's routes. Each returns whether it changed anything. */
import { AUTO } from "../../stock/search/habits.ts";
import type { Draft } from "./draft.ts";
import { PASSED } from "./lots.ts";
import { retimed, type Route, type Span, type Stop, stopAt, withAmount } from "./spans.ts";

type Move = (draft: Draft, span: Span, ship: number) => boolean;

/** Where a stop at this time goes in the route. */
export function positionAt(route: Route, time: number): number {
  let position = 0;
  while (position < route.length && route[position].time < time) position++;
  return position;
}

/** A time for a stop between these two: at once, as late as can be, or in between. */
function timeAt({ random }: Draft, span: Span, route: Route, position: number, next = position): number {
  const from = position > 0 ? route[position - 1].time : span.from;
  const until = next < route.length ? route[next].time : span.until;
  return from + (until - from) * Math.min(1, Math.max(0, random.between(-0.3, 1.3)));
}

function mayTake({ problem }: Draft, ship: number, stops: Route): boolean {
  return stops.every(({ port }) => problem.ships[ship].ports.includes(port));
}

/** The same stop, with its amounts left to the simulation again. */
function loosened({ port, time, length, amounts }: Stop): Stop {
  return { port, time, length, amounts: amounts.map((amount) => (amount === 0 ? 0 : AUTO)) };
}

function anyStop(draft: Draft, ship: number, time: number): Stop {
  return stopAt(draft.problem.ports[draft.random.pick(draft.problem.ships[ship].ports)], time);
}

/** Takes out up to two stops, and puts up to two new ones in their place. */
const rewrite: Move = (draft, span, ship) => {
  const { random } = draft;
  const route = span.routes[ship];
  const [out, added] = random.pick(REWRITES);
  if (out > route.length) return false;
  const position = random.below(route.length - out + 1);
  const time = timeAt(draft, span, route, position, position + out);
  const stops = Array.from({ length: added }, () => anyStop(draft, ship, time));
  draft.splice(span, ship, position, out, stops);
  return true;
};

// prettier-ignore
const REWRITES = [[1, 0], [1, 0], [1, 0], [2, 0], [0, 1], [0, 1], [1, 1], [1, 1], [2, 1], [0, 2]];

/** Moves one or two stops to another place, in this ship's route or another's. */
const relocate: Move = (draft, span, ship) => {
  const { random } = draft;
  const count = random.chance(0.7) ? 1 : 2;
  const other = random.below(span.routes.length);
  if (count > span.routes[ship].length) return false;
  const position = random.below(span.routes[ship].length - count + 1);
  const stops = span.routes[ship].slice(position, position + count);
  if (!mayTake(draft, other, stops)) return false;
  draft.splice(span, ship, position, count, []);
  const route = span.routes[other];
  const timely = other !== ship && random.chance(0.6);
  const target = timely ? positionAt(route, stops[0].time) : random.below(route.length + 1);
  const time = timeAt(draft, span, route, target);
  const moved = stops.map((stop) => loosened(timely ? stop : retimed(stop, time)));
  draft.splice(span, other, target, 0, moved);
  return true;
};

const reverse: Move = (draft, span, ship) => {
  const route = span.routes[ship];
  if (route.length < 2) return false;
  const position = draft.random.below(route.length - 1);
  const stops = route.slice(position, position + 2 + draft.random.below(2));
  const reversed = stops.toReversed().map((stop, i) => loosened(retimed(stop, stops[i].time)));
  draft.splice(span, ship, position, stops.length, reversed);
  return true;
};

/** Two ships trade their stops between two times. */
const exchange: Move = (draft, span, ship) => {
  const { random } = draft;
  const other = random.below(span.routes.length);
  const from = random.between(span.from - 1, span.until);
  const until = from + random.next() * (span.until - span.from);
  const [ours, theirs] = [ship, other].map((s) => span.routes[s].filter(({ time }) => time >= from && time < until));
  if (other === ship || ours.length + theirs.length === 0) return false;
  if (!mayTake(draft, ship, theirs) || !mayTake(draft, other, ours)) return false;
  draft.splice(span, ship, positionAt(span.routes[ship], from), ours.length, theirs.map(loosened));
  draft.splice(span, other, positionAt(span.routes[other], from), theirs.length, ours.map(loosened));
  return true;
};

/** Two ships trade all that they do from a time on, in every scenario. */
const crossOver: Move = (draft, span, ship) => {
  const other = draft.random.below(span.routes.length);
  const time = draft.random.between(span.from - 1, span.until);
  const trade = (here: Span): boolean => {
    const [ours, theirs] = [here.routes[ship], here.routes[other]];
    const [i, j] = here === span ? [positionAt(ours, time), positionAt(theirs, time)] : [0, 0];
    if (!mayTake(draft, ship, theirs.slice(j)) || !mayTake(draft, other, ours.slice(i))) return false;
    draft.set(here, ship, [...ours.slice(0, i), ...theirs.slice(j)]);
    draft.set(here, other, [...theirs.slice(0, j), ...ours.slice(i)]);
    return here.ahead.every(trade);
  };
  return other !== ship && trade(span);
};

/** Puts the ship's last call off until after the news, in every branch or in some. */
export const postpone: Move = (draft, span, ship) => {
  const last = span.routes[ship].at(-1);
  if (!last || span.ahead.length === 0) return false;
  const always = draft.random.chance(0.7);
  draft.splice(span, ship, span.routes[ship].length - 1, 1, []);
  for (const child of span.ahead)
    if (child.routes[ship].at(0)?.port !== last.port && (always || draft.random.chance(0.5)))
      draft.set(child, ship, [loosened(retimed(last, child.from)), ...child.routes[ship]]);
  return true;
};

/** Makes one branch's first call before the news, or has the ship sail blind for it in every branch. */
const commit: Move = (draft, span, ship) => {
  const { random } = draft;
  if (span.ahead.length === 0) return false;
  const first = random.pick(span.ahead).routes[ship].at(0);
  if (!first) return false;
  const early = random.chance(0.6);
  for (const child of span.ahead) {
    const route = child.routes[ship];
    const at = route.findIndex(({ port }) => port === first.port);
    const rest = at === 0 || (at > 0 && random.chance(0.5)) ? route.toSpliced(at, 1) : route;
    draft.set(child, ship, early ? rest : [loosened(retimed(first, child.from)), ...rest]);
  }
  if (early)
    draft.splice(span, ship, span.routes[ship].length, 0, [loosened(retimed(first, span.until - first.length))]);
  return true;
};

/** Does as a neighbouring branch does, with one ship or with all. */
const imitate: Move = (draft, span, ship) => {
  const model = span.parent && draft.random.pick(span.parent.ahead);
  if (!model || model === span || model.until !== span.until) return false;
  for (const s of draft.random.chance(0.5) ? [ship] : span.routes.keys())
    draft.set(span, s, model.routes[s].map(loosened));
  return true;
};

const retime: Move = (draft, span, ship) => {
  const { random } = draft;
  const route = span.routes[ship];
  if (route.length === 0) return false;
  const position = random.below(route.length);
  const shift = random.between(-0.4, 0.4) * random.next() * draft.cycle;
  if (shift < 0) draft.hasten(span, ship, position, route[position].time + shift);
  else draft.replace(span, ship, position, retimed(route[position], route[position].time + shift));
  return true;
};

const resize: Move = (draft, span) => {
  const { random, problem } = draft;
  if (span.outcome.turns === 0) return false;
  const { ship, position, port, lots } = span.outcome.steps[random.below(span.outcome.turns)];
  const stop = span.routes[ship][position];
  const { tanks } = problem.ports[port];
  const { slot, product } = random.pick(tanks);
  const { carries, holds } = problem.ships[ship];
  const choices = [AUTO, AUTO, carries[product], tanks.length > 1 ? 0 : AUTO];
  if (holds.length > 1) choices.push(random.pick(holds).capacity);
  if (lots[slot] !== PASSED) choices.push(lots[slot] * random.between(0.3, 1), lots[slot] * random.between(0.85, 1.15));
  const amount = random.pick(choices);
  if (amount === stop.amounts[slot]) return false;
  draft.replace(span, ship, position, withAmount(stop, slot, amount));
  return true;
};

const MOVES = (
  [
    [rewrite, 12],
    [relocate, 6],
    [reverse, 2],
    [exchange, 2],
    [crossOver, 1],
    [postpone, 1],
    [commit, 2],
    [imitate, 1],
    [retime, 3],
    [resize, 3],
  ] as const
).flatMap(([move, share]) => Array<Move>(share).fill(move));

export function moveAtRandom(draft: Draft, span: Span): boolean {
  const ship = draft.random.below(span.routes.length);
  return draft.problem.ships[ship].ports.length > 0 && draft.random.pick(MOVES)(draft, span, ship);
}
