/** Random changes to the routes. Each returns whether it changed anything. */
import type { Random } from "../../random.ts";
import type { ShipData } from "../problem.ts";
import type { Call } from "./call.ts";
import type { Draft } from "./draft.ts";
import { AUTO } from "./habits.ts";

type Move = (draft: Draft, call: Call, random: Random) => boolean;

/** The most calls that one ship hands to another. */
const LONGEST_RUN = 14;

/** Calls from `first` on: mostly few, or else all that are due before `until`. */
function runFrom(first: Call | undefined, random: Random, until?: number): Call[] {
  const run: Call[] = [];
  for (let call = first; call && run.length < LONGEST_RUN; call = call.next) {
    if (until === undefined ? run.length > 0 && random.chance(0.5) : call.due >= until) break;
    run.push(call);
  }
  return run;
}

function removeAll(draft: Draft, run: readonly Call[]): void {
  for (let i = 0; i < run.length; i++) draft.remove(run[i]);
}

/** Time for new calls up to `last` is found by bringing the earlier ones forward, mostly, or by letting later ones slip. */
export function makeTime(draft: Draft, last: Call, random: Random): void {
  const fixed = last.next && random.chance(0.75) ? last.next : last;
  if (fixed !== last) draft.pullBack(fixed);
  for (let call = last; call.kind === "call" && call.stale; call = call.previous) draft.pullBack(call);
}

/** Adds calls like those of the run after `previous`, where its ship may make them. */
function insertAll(draft: Draft, previous: Call, run: readonly Call[], random: Random, wish?: number): void {
  const afresh = random.chance(0.5);
  const mayCall = draft.tables.mayCall[previous.ship.index];
  for (let i = 0; i < run.length; i++) {
    const call = run[i];
    if (mayCall[call.port.index])
      previous = draft.insert(previous, call.port, wish ?? call.wish, afresh ? undefined : call);
  }
  makeTime(draft, previous, random);
}

/** A port near the given one, or now and then any. */
function portNear({ tables }: Draft, port: number, random: Random): number {
  const near = tables.near[port];
  return near.length === 0 ? port : near[random.below(random.chance(0.9) ? Math.min(near.length, 8) : near.length)];
}

/** A ship that could take over the call: in a large fleet, mostly one that calls nearby. */
function otherShip(draft: Draft, { ship, port, due }: Call, random: Random): ShipData {
  const { ships } = draft.problem;
  if (ships.length > 5 && random.chance(0.9)) {
    let other = draft.closings[random.chance(0.3) ? port.index : portNear(draft, port.index, random)].ahead;
    while (other.due > due) other = other.ahead;
    if (other.kind !== "call" || other.ship === ship || random.chance(0.5)) other = other.behind;
    if (other.kind === "call" && other.ship !== ship) return other.ship;
  }
  return ships[(ship.index + 1 + random.below(ships.length - 1)) % ships.length];
}

function loosen(draft: Draft, call: Call): void {
  const loose = draft.tables.loose[call.port.index];
  if (call.kind === "call" && !call.locked && call.amounts !== loose) draft.setAmounts(call, loose);
}

const remove: Move = (draft, call, random) => {
  removeAll(draft, runFrom(call, random));
  return true;
};

/** Drops a call, and lets the port's calls beside it make up for it. */
const merge: Move = (draft, call) => {
  draft.remove(call);
  loosen(draft, call.ahead);
  loosen(draft, call.behind);
  return true;
};

/** `call` may be a ship's origin. */
const insert: Move = (draft, call, random) => {
  const a = portNear(draft, call.port.index, random);
  const b = random.chance(0.15) ? call.port.index : portNear(draft, call.port.index, random);
  const port = draft.detour(call, a) < draft.detour(call, b) ? a : b;
  if (!draft.tables.mayCall[call.ship.index][port]) return false;
  const until = call.next?.due ?? Math.min(draft.simulation.planned, call.due + draft.tables.cycle);
  makeTime(draft, draft.insert(call, draft.problem.ports[port], random.between(call.due, until)), random);
  return true;
};

const changePort: Move = (draft, call, random) => {
  const port = portNear(draft, call.port.index, random);
  if (!draft.tables.mayCall[call.ship.index][port]) return false;
  draft.remove(call);
  makeTime(draft, draft.insert(call.previous, draft.problem.ports[port], call.wish), random);
  return true;
};

/** Moves a run of calls a little way along its own route. */
const reorder: Move = (draft, call, random) => {
  const run = runFrom(call, random);
  const later = random.chance(0.5);
  let target: Call | undefined = later ? run[run.length - 1] : call.previous;
  for (let steps = 1 + random.below(1 + random.below(6)); steps > 0 && target; steps--)
    target = later ? target.next : target.kind === "call" ? target.previous : undefined;
  if (!target) return false;
  removeAll(draft, run);
  if (random.chance(0.3)) run.reverse();
  const wish = target.next ? target.next.wish : Math.max(target.wish, call.wish);
  insertAll(draft, target, run, random, random.chance(0.3) ? target.wish : wish);
  return true;
};

const reverse: Move = (draft, call, random) => {
  if (!call.next) return false;
  const run = [call, ...runFrom(call.next, random)];
  removeAll(draft, run);
  let { previous } = call;
  for (let i = 0; i < run.length; i++) {
    const like = run[run.length - 1 - i];
    previous = draft.insert(previous, like.port, run[i].wish, like);
  }
  makeTime(draft, previous, random);
  return true;
};

function trade(draft: Draft, mine: Call, given: Call[], theirs: Call, taken: Call[], random: Random): boolean {
  removeAll(draft, given);
  removeAll(draft, taken);
  insertAll(draft, mine, taken, random);
  insertAll(draft, theirs, given, random);
  return true;
}

/** Gives a run of calls to another ship, for nothing or for a run of that ship's. */
const exchange: Move = (draft, call, random) => {
  const other = otherShip(draft, call, random);
  if (other === call.ship) return false;
  let target = draft.callAt(other, call.due);
  const offset = random.chance(0.5) ? 0 : random.below(4) - 2;
  if (offset > 0) target = target.next ?? target;
  for (let steps = offset; steps < 0; steps++) target = target.previous;
  const taken = random.chance(0.5) ? [] : runFrom(target.next, random);
  return trade(draft, call.previous, runFrom(call, random), target, taken, random);
};

/** Two ships swap all that they do between two times. */
const swapDuties: Move = (draft, call, random) => {
  const other = otherShip(draft, call, random);
  if (other === call.ship) return false;
  const target = draft.callAt(other, call.due - 1e-6);
  const until = call.due + 2 * random.next() * draft.tables.cycle;
  return trade(draft, call.previous, runFrom(call, random, until), target, runFrom(target.next, random, until), random);
};

const toggleTank: Move = (draft, call, random) => {
  const slot = random.below(call.amounts.length);
  const active = call.outcome.lots[slot] > 0;
  if (!active && call.amounts[slot] === AUTO) return false;
  draft.setAmount(call, slot, active ? 0 : AUTO);
  return true;
};

/** Leaves a tank to the port's call before or after. */
const handOver: Move = (draft, call, random) => {
  const slot = random.below(call.amounts.length);
  const other = random.chance(0.5) ? call.ahead : call.behind;
  if (call.outcome.lots[slot] === 0 || other.kind !== "call" || other.amounts[slot] === AUTO) return false;
  draft.setAmount(call, slot, 0);
  draft.setAmount(other, slot, AUTO);
  return true;
};

const changeAmount: Move = (draft, call, random) => {
  const { slot, product, minLot } = random.pick(call.port.tanks);
  const { holds, carries } = call.ship;
  const choices = [
    call.outcome.lots[slot] * random.between(0.4, 1.4),
    random.pick(holds).capacity,
    carries[product],
    minLot,
  ];
  const auto = call.amounts[slot] > 0 && random.chance(0.7);
  draft.setAmount(call, slot, auto ? AUTO : Math.max(minLot, random.pick(choices)));
  return true;
};

const restow: Move = (draft, call, random) => {
  if (!draft.tables.stowed[call.ship.index]) return false;
  const supplies = call.port.tanks.filter(({ supply }) => supply);
  if (supplies.length < 2) return false;
  draft.setAmounts(
    call,
    call.amounts,
    call.ship.holds.map(() => random.pick(supplies).product),
  );
  return true;
};

const shiftTime: Move = (draft, call, random) => {
  const shift = (random.next() - 0.5) * random.next() ** 2 * draft.tables.cycle;
  draft.setWish(call, Math.min(draft.simulation.planned, call.wish + shift));
  draft.pullBack(call);
  return true;
};

/** Puts a call and those before it off, as far as their tanks allow. They find more room, and so last longer. */
const postpone: Move = (draft, last, random) => {
  const { simulation, problem } = draft;
  const { days } = last.ship;
  const share = random.chance(0.3) ? 1 : random.between(0.5, 1);
  let changed = false;
  for (let call = last, n = random.below(8); call.kind === "call" && n >= 0; call = call.previous, n--) {
    const { next, wish } = call;
    const leave = next ? next.wish - days[call.port.index][next.port.index] : problem.horizon;
    const latest = simulation.deadline(call, Math.min(leave - 1.1 * call.length, simulation.planned));
    if (latest <= wish + 1e-3) continue;
    draft.setWish(call, wish + share * (latest - wish));
    changed = true;
  }
  return changed;
};

const WEIGHTS: [Move, number][] = [
  [remove, 12],
  [merge, 6],
  [insert, 4],
  [changePort, 4],
  [reorder, 14],
  [reverse, 5],
  [exchange, 18],
  [swapDuties, 4],
  [toggleTank, 12],
  [handOver, 8],
  [changeAmount, 6],
  [restow, 3],
  [shiftTime, 4],
  [postpone, 6],
];

const MOVES = WEIGHTS.flatMap(([move, weight]) => Array<Move>(weight).fill(move));

/** `call` may be a ship's origin, after which a call can only be added. */
export function moveAtRandom(draft: Draft, call: Call, random: Random): boolean {
  return (call.kind === "call" ? random.pick(MOVES) : insert)(draft, call, random);
}
