/** Random changes to the routes. Each returns whether it changed anything. */
import { isShared } from "../problem.ts";
import type { Draft } from "./draft.ts";
import { AUTO, loosened, newStop, positionAt, pullBack, retimed, type Stop, stopOf } from "./routes.ts";

/** `ship` and `position` name a stop that was drawn at random. */
type Move = (draft: Draft, ship: number, position: number) => boolean;

/** How many stops a move takes from `position` on: mostly few. */
function runLength({ routes, random }: Draft, ship: number, position: number): number {
  let length = 1;
  while (position + length < routes[ship].length && random.chance(0.5)) length++;
  return length;
}

/** The stops that another ship may take over. */
function handedTo(draft: Draft, ship: number, stops: readonly Stop[]): Stop[] {
  const afresh = draft.random.chance(0.5);
  return stops.filter(({ port }) => draft.mayCall(ship, port)).map((stop) => (afresh ? loosened(stop) : stop));
}

/** A ship that could take over the stop: of a few drawn, the one that is nearest then. */
function otherShip(draft: Draft, ship: number, { port, time }: Stop): number {
  const { ships } = draft.problem;
  let best = ship;
  let least = Infinity;
  for (let tries = Math.ceil(ships.length / 5); tries > 0 && ships.length > 1; tries--) {
    const other = (ship + 1 + draft.random.below(ships.length - 1)) % ships.length;
    const distance = ships[other].days[draft.portBefore(other, positionAt(draft.routes[other], time))][port];
    if (distance < least) [best, least] = [other, distance];
  }
  return best;
}

const remove: Move = (draft, ship, position) => {
  draft.edit(ship).splice(position, runLength(draft, ship, position));
  return true;
};

/** Drops a stop, and lets the port's other stops make up for it. */
const merge: Move = (draft, ship, position) => {
  const [{ port, time }] = draft.edit(ship).splice(position, 1);
  const reach = draft.random.between(0, 0.5) * (draft.scope.until - draft.scope.from);
  draft.routes.forEach((route, s) =>
    route.forEach((stop, i) => {
      if (stop.port === port && Math.abs(stop.time - time) < reach) draft.edit(s)[i] = loosened(stop);
    }),
  );
  return true;
};

export function insert(draft: Draft): boolean {
  const { problem, random, scope } = draft;
  if (problem.ships.length === 0) return false;
  const ship = random.pick(problem.ships);
  if (ship.ports.length === 0) return false;
  const time = random.between(scope.from, scope.until);
  const position = positionAt(draft.routes[ship.index], time);
  const [a, b] = [random.pick(ship.ports), random.pick(ship.ports)];
  const port = draft.detour(ship.index, position, a) < draft.detour(ship.index, position, b) ? a : b;
  draft.splice(ship.index, position, 0, [newStop(ship, problem.ports[port], time)]);
  return true;
}

const changePort: Move = (draft, ship, position) => {
  const { ships, ports } = draft.problem;
  const { port, time } = draft.routes[ship][position];
  const other = draft.random.pick(ships[ship].ports);
  if (other !== port) draft.splice(ship, position, 1, [newStop(ships[ship], ports[other], time)]);
  return other !== port;
};

/** Moves a run of stops a little way along its own route. */
const reorder: Move = (draft, ship, position) => {
  const { random } = draft;
  const route = draft.edit(ship);
  const run = route.splice(position, runLength(draft, ship, position));
  const target = position + (random.chance(0.5) ? 1 : -1) * (1 + random.below(1 + random.below(6)));
  if (target < 0 || target > route.length) return false;
  if (random.chance(0.3)) run.reverse();
  const time = target < route.length ? route[target].time : Math.max(route[target - 1].time, run[0].time);
  draft.splice(
    ship,
    target,
    0,
    run.map((stop) => retimed(random.chance(0.5) ? loosened(stop) : stop, time)),
  );
  return true;
};

const reverse: Move = (draft, ship, position) => {
  const run = draft.routes[ship].slice(position, position + 1 + runLength(draft, ship, position));
  const times = run.map(({ time }) => time);
  draft.splice(
    ship,
    position,
    run.length,
    run.reverse().map((stop, i) => retimed(stop, times[i])),
  );
  return run.length > 1;
};

/** Gives a run of stops to another ship, for nothing or for a run of that ship's. */
const exchange: Move = (draft, ship, position) => {
  const { random, routes } = draft;
  const stop = routes[ship][position];
  const other = otherShip(draft, ship, stop);
  if (other === ship) return false;
  const near = positionAt(routes[other], stop.time) + (random.chance(0.5) ? 0 : random.below(4) - 2);
  const target = Math.max(0, Math.min(routes[other].length, near));
  const tails = random.chance(0.15);
  const given = routes[ship].slice(position, tails ? undefined : position + runLength(draft, ship, position));
  const taken = routes[other].slice(
    target,
    tails ? undefined : target + (random.chance(0.5) ? 0 : runLength(draft, other, target)),
  );
  draft.splice(ship, position, given.length, handedTo(draft, ship, taken));
  draft.splice(other, target, taken.length, handedTo(draft, other, given));
  return true;
};

/** Two ships swap all that they do between two times. */
const swapDuties: Move = (draft, ship, position) => {
  const { random, routes, scope } = draft;
  const other = otherShip(draft, ship, routes[ship][position]);
  if (other === ship) return false;
  const from = routes[ship][position].time - 1e-6;
  const until = from + random.next() * (scope.until - scope.from);
  const [mine, theirs] = [ship, other].map((s) =>
    routes[s].slice(positionAt(routes[s], from), positionAt(routes[s], until)),
  );
  draft.splice(other, positionAt(routes[other], from), theirs.length, handedTo(draft, other, mine));
  draft.splice(ship, positionAt(routes[ship], from), mine.length, handedTo(draft, ship, theirs));
  return true;
};

const toggleTank: Move = (draft, ship, position) => {
  const stop = draft.routes[ship][position];
  const tank = draft.random.pick(draft.problem.ports[stop.port].tanks);
  const active = draft.trace.steps[ship][position].lots[tank.slot] > 0;
  if (!active && stop.amounts[tank.slot] === AUTO) return false;
  draft.setAmount(ship, position, tank, active ? 0 : AUTO);
  return true;
};

const changeAmount: Move = (draft, ship, position) => {
  const { random, problem } = draft;
  const stop = draft.routes[ship][position];
  const tank = random.pick(problem.ports[stop.port].tanks);
  const { holds, carries } = problem.ships[ship];
  const lot = draft.trace.steps[ship][position].lots[tank.slot];
  const choices = [lot * random.between(0.4, 1.4), random.pick(holds).capacity, carries[tank.product], tank.minLot];
  const auto = stop.amounts[tank.slot] > 0 && random.chance(0.7);
  draft.setAmount(ship, position, tank, auto ? AUTO : Math.max(tank.minLot, random.pick(choices)));
  return true;
};

const restow: Move = (draft, ship, position) => {
  const { random, problem } = draft;
  const { port, time, length, amounts } = draft.routes[ship][position];
  const { holds, pooled } = problem.ships[ship];
  const supplies = problem.ports[port].tanks.filter(({ supply }) => supply);
  if (pooled || supplies.length < 2 || !holds.some(isShared)) return false;
  draft.edit(ship)[position] = stopOf(port, time, length, amounts, {
    ship,
    products: holds.map(() => random.pick(supplies).product),
  });
  return true;
};

const shiftTime: Move = (draft, ship, position) => {
  const { random, scope } = draft;
  const route = draft.edit(ship);
  const shift = (random.next() - 0.5) * random.next() ** 2 * 0.5 * (scope.until - scope.from);
  route[position] = retimed(route[position], Math.min(scope.until, route[position].time + shift));
  pullBack(draft.problem.ships[ship], route, position);
  return true;
};

/** Puts a ship's calls off as far as their tanks allow. Later calls find more room, and so last longer. */
const postpone: Move = (draft, ship) => {
  const { problem, scope, random } = draft;
  const { days } = problem.ships[ship];
  const route = draft.edit(ship);
  const share = random.chance(0.3) ? 1 : random.between(0.5, 1);
  let next: { port: number; time: number } | undefined = scope.engagements[ship];
  for (let i = route.length - 1; i >= 0; i--) {
    const { port, time, length } = route[i];
    const leave = next ? next.time - days[port][next.port] : problem.horizon;
    const latest = Math.min(draft.trace.steps[ship][i].deadline, leave - 1.1 * length, scope.until);
    next = route[i] = retimed(route[i], time + share * Math.max(0, latest - time));
  }
  return true;
};

const WEIGHTS: [Move, number][] = [
  [remove, 12],
  [merge, 6],
  [insert, 4],
  [changePort, 4],
  [reorder, 14],
  [reverse, 5],
  [exchange, 18],
  [swapDuties, 3],
  [toggleTank, 12],
  [changeAmount, 6],
  [restow, 3],
  [shiftTime, 4],
  [postpone, 6],
];

const MOVES = WEIGHTS.flatMap(([move, weight]) => Array<Move>(weight).fill(move));

export function moveAtRandom(draft: Draft): boolean {
  const { routes, random } = draft;
  let stops = 0;
  for (const route of routes) stops += route.length;
  if (stops === 0) return insert(draft);
  let position = random.below(stops);
  let ship = 0;
  while (position >= routes[ship].length) position -= routes[ship++].length;
  return random.pick(MOVES)(draft, ship, position);
}
