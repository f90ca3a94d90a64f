/** Changes aimed at one fault of the last simulation. Each returns whether it changed anything. */
import type { TankData } from "../problem.ts";
import type { Draft } from "./draft.ts";
import { AUTO, newStop, positionAt, pullBack, retimed } from "./routes.ts";
import { type Fault, Limit } from "./trace.ts";

/** Starts a call sooner or later than it did. */
function shift(draft: Draft, ship: number, position: number, days: number): boolean {
  if (position < 0) return false;
  const steps = draft.trace.steps[ship];
  const route = draft.edit(ship);
  route[position] = retimed(route[position], steps[position].start + days);
  // The simulation's lengths are better than the stops' own, which may be guesses.
  for (let i = 0; i < position && days < 0; i++) {
    route[i] = retimed(route[i], route[i].time);
    route[i].length = steps[i].end - steps[i].start;
  }
  pullBack(draft.problem.ships[ship], route, position);
  return true;
}

/** Adds a call that loads the product, at one of the few places before `position`. */
function insertLoad(draft: Draft, s: number, position: number, product: number): boolean {
  const { problem, random } = draft;
  const ship = problem.ships[s];
  const route = draft.routes[s];
  let [least, bestPort, bestPosition] = [Infinity, -1, -1];
  for (const port of ship.ports) {
    if (!draft.tankAt(port, product)?.supply) continue;
    for (let at = Math.max(0, position - 3); at <= position; at++) {
      const cost = (draft.detour(s, at, port) + problem.ports[port].fee + 1e-6) * random.between(1, 3);
      if (cost < least) [least, bestPort, bestPosition] = [cost, port, at];
    }
  }
  if (bestPort < 0) return false;
  const time = bestPosition < route.length ? route[bestPosition].time : draft.scope.until;
  draft.splice(s, bestPosition, 0, [newStop(ship, problem.ports[bestPort], time)]);
  return true;
}

/** Gets more of a product aboard by the stop at `position`: loads more, or discharges less on the way. */
function bringCargo(draft: Draft, ship: number, position: number, product: number, amount: number): boolean {
  const { random, trace } = draft;
  const route = draft.routes[ship];
  for (let i = position - 1; i >= 0; i--) {
    const tank = draft.tankAt(route[i].port, product);
    if (!tank) continue;
    const { lots, limits } = trace.steps[ship][i];
    const lot = lots[tank.slot];
    if (!tank.supply) {
      if (lot === 0 || random.chance(0.5)) continue;
      draft.setAmount(ship, i, tank, lot - amount >= tank.minLot ? lot - amount : random.chance(0.5) ? tank.minLot : 0);
      return true;
    }
    if (route[i].amounts[tank.slot] === 0) draft.setAmount(ship, i, tank, AUTO);
    else if (random.chance(0.3)) break;
    else if (limits[tank.slot] === Limit.Choice) draft.setAmount(ship, i, tank, Math.max(tank.minLot, lot + amount));
    else if (limits[tank.slot] === Limit.Tank) return shift(draft, ship, i, daysFor(draft, tank, amount));
    else return makeSpace(draft, ship, i, product, amount) || insertLoad(draft, ship, position, product);
    return true;
  }
  return insertLoad(draft, ship, position, product);
}

/** Frees space for a load, by loading less of another product there or before, or by discharging more. */
function makeSpace(draft: Draft, ship: number, position: number, product: number, amount: number): boolean {
  const { problem, random } = draft;
  const { holds, pooled } = problem.ships[ship];
  const at = Math.max(0, position - random.below(1 + random.below(6)));
  const tank = random.pick(problem.ports[draft.routes[ship][at].port].tanks);
  if (tank.product === product || !(pooled || holds.some(({ allows }) => allows[product] && allows[tank.product])))
    return false;
  const lot = draft.trace.steps[ship][at].lots[tank.slot];
  const less = lot - (pooled || random.chance(0.5) ? amount : random.pick(holds).capacity);
  draft.setAmount(ship, at, tank, !tank.supply ? problem.ships[ship].capacity : less >= tank.minLot ? less : 0);
  return true;
}

/** How long the tank takes, on average, to use or produce an amount. */
function daysFor({ problem }: Draft, tank: TankData, amount: number): number {
  return Math.min(problem.horizon, (amount * problem.horizon) / tank.usage.by(problem.horizon)) + 1e-6;
}

/** Makes more of an earlier call at the tank's port: the last one before the shortage, or now and then another. */
function enlargeEarlier(draft: Draft, tank: TankData, { time, amount }: Fault): boolean {
  const { routes, trace, random } = draft;
  const before = random.chance(0.8) ? time : random.between(draft.scope.from, time);
  let [ship, position, latest] = [-1, -1, -Infinity];
  for (let s = 0; s < routes.length; s++)
    for (let i = 0; i < trace.made[s]; i++) {
      const { start } = trace.steps[s][i];
      if (routes[s][i].port === tank.port && start <= before + 1e-9 && start > latest)
        [ship, position, latest] = [s, i, start];
    }
  if (ship < 0) return false;
  const { lots, limits } = trace.steps[ship][position];
  const lot = lots[tank.slot];
  const more = lot > 0 ? amount : Math.max(amount, tank.minLot);
  if (limits[tank.slot] === Limit.Tank)
    return shift(draft, ship, position, Math.min(daysFor(draft, tank, more), time - latest));
  if (limits[tank.slot] === Limit.Ship)
    return (tank.supply ? makeSpace : bringCargo)(draft, ship, position, tank.product, more);
  const auto = routes[ship][position].amounts[tank.slot] !== AUTO && !tank.supply && random.chance(0.7);
  draft.setAmount(ship, position, tank, auto ? AUTO : lot + more);
  return true;
}

/** Adds a call at the tank's port before it runs out, on a ship that passes near. */
function insertCall(draft: Draft, tank: TankData, { time, amount }: Fault): boolean {
  const { problem, random, scope, routes } = draft;
  const port = problem.ports[tank.port];
  let [least, best, bestPosition] = [Infinity, -1, -1];
  for (const { index: s, carries, sailCost, days } of problem.ships) {
    if (carries[tank.product] === 0 || !draft.mayCall(s, port.index)) continue;
    const last = positionAt(routes[s], time);
    for (let position = Math.max(0, last - 3); position <= last; position++) {
      const soonest = scope.initial.free[s] + days[scope.initial.position[s]][port.index];
      const cost =
        (draft.detour(s, position, port.index) +
          port.fee +
          sailCost * (0.1 * (1 + last - position) + 5 * Math.max(0, soonest - time)) +
          1e-6) *
        random.between(1, 4);
      if (cost < least) [least, best, bestPosition] = [cost, s, position];
    }
  }
  if (best < 0) return false;
  const stop = newStop(problem.ships[best], port, Math.min(time, problem.horizon));
  stop.time = Math.min(stop.time, problem.horizon - 1.7 * stop.length);
  draft.splice(best, bestPosition, 0, [stop]);
  if (tank.supply) {
    draft.setAmount(
      best,
      bestPosition,
      tank,
      random.chance(0.5) ? Math.max(amount, tank.minLot) : problem.ships[best].capacity,
    );
    return true;
  }
  // The call is of no use without cargo, so see to that at once.
  let loadsSince = false;
  for (let i = bestPosition - 1; i >= Math.max(0, bestPosition - 5) && !loadsSince; i--) {
    const source = draft.tankAt(draft.routes[best][i].port, tank.product);
    loadsSince = source?.supply === true;
    if (source && loadsSince && draft.routes[best][i].amounts[source.slot] >= 0) draft.setAmount(best, i, source, AUTO);
  }
  if (!loadsSince && (scope.initial.aboard(best, tank.product) === 0 || random.chance(0.5)))
    insertLoad(draft, best, bestPosition, tank.product);
  return true;
}

function mendShortage(draft: Draft, fault: Fault): boolean {
  const { random } = draft;
  const tank = draft.problem.tanks[fault.subject];
  const late = fault.ship < 0 ? 0 : draft.trace.steps[fault.ship][fault.position].start - fault.time;
  if (late > 0 && random.chance(0.45))
    return shift(draft, fault.ship, fault.position, -late * (random.chance(0.5) ? 1 : 1.2));
  return (random.chance(0.7) && enlargeEarlier(draft, tank, fault)) || insertCall(draft, tank, fault);
}

/** Aims at one of the faults: mostly the earliest, since the later ones may follow from it. */
export function repair(draft: Draft, faults: readonly Fault[]): boolean {
  const { random } = draft;
  if (faults.length === 0) return false;
  const fault =
    faults.length < 6 && random.chance(0.6) ? faults.reduce((a, b) => (b.time < a.time ? b : a)) : random.pick(faults);
  const { kind, ship, position, subject, amount } = fault;
  if (kind === "short") return mendShortage(draft, fault);
  if (kind === "late") return shift(draft, ship, position, -amount * 1.01);
  if (kind === "cargo") return bringCargo(draft, ship, position, subject, amount);
  draft.edit(ship).splice(position, 1);
  return true;
}
