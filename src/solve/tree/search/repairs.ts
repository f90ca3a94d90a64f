/** Changes aimed at a fault. They may reach up into the spans before it. Each returns whether it changed anything. */
import type { TankData } from "../../stock/problem.ts";
import { AUTO, Limit } from "../../stock/search/habits.ts";
import type { Draft } from "./draft.ts";
import { PASSED } from "./lots.ts";
import { positionAt, postpone } from "./moves.ts";
import { type Fault, retimed, type Span, type Step, stopAt, withAmount } from "./spans.ts";

/** A call that has been played. */
interface Made {
  span: Span;
  turn: number;
  step: Step;
}

/** The last call before a turn that passes the test, among those that may be changed. */
function lastBefore(span: Span | undefined, turn: number, test: (step: Step) => boolean): Made | undefined {
  if (!span?.editable) return undefined;
  const { steps } = span.outcome;
  for (let t = turn - 1; t >= 0; t--) if (test(steps[t])) return { span, turn: t, step: steps[t] };
  return lastBefore(span.parent, span.parent?.outcome.turns ?? 0, test);
}

function setAmount(draft: Draft, { span, step }: Made, { slot }: TankData, amount: number): boolean {
  const stop = span.routes[step.ship][step.position];
  draft.replace(span, step.ship, step.position, withAmount(stop, slot, amount));
  return true;
}

/** Has the ship load the tank's product just before a stop, or discharge it, if the tank is one that it loads from. */
function addCounterpart(draft: Draft, span: Span, ship: number, position: number, tank: TankData): boolean {
  const { problem, random, simulation } = draft;
  const { days, ports } = problem.ships[ship];
  const from = draft.portBefore(span, ship, position);
  const stop = span.routes[ship][position];
  let [best, least] = [-1, Infinity];
  for (const port of ports) {
    if (simulation.lots.tankAt[port][tank.product]?.supply !== !tank.supply) continue;
    const detour = (days[from][port] + days[port][stop.port]) * random.between(1, 1.6);
    if (detour < least) [best, least] = [port, detour];
  }
  if (best >= 0) draft.splice(span, ship, position, 0, [stopAt(problem.ports[best], stop.time)]);
  return best >= 0;
}

/** Finds more cargo for a discharge, or more space for a load, at the ship's earlier calls. */
function relieveShip(draft: Draft, made: Made, tank: TankData, amount: number, depth: number): boolean {
  const { random, simulation } = draft;
  const { ship, position } = made.step;
  const own = (port: number): TankData | undefined => simulation.lots.tankAt[port][tank.product];
  const sameWay = random.chance(0.5);
  const earlier = lastBefore(made.span, made.turn + Number(tank.supply && random.chance(0.5)), (step) => {
    const other = own(step.port);
    if (step.ship !== ship) return false;
    if (tank.supply && draft.problem.ports[step.port].tanks.length > 1) return true;
    return (
      other !== undefined && (other.supply !== tank.supply || (sameWay && step !== made.step && random.chance(0.7)))
    );
  });
  if (!earlier || random.chance(0.15)) return addCounterpart(draft, made.span, ship, position, tank);
  // Any product may be the one that takes up the space.
  const other = tank.supply ? random.pick(draft.problem.ports[earlier.step.port].tanks) : own(earlier.step.port)!;
  const lot = earlier.step.lots[other.slot];
  if (other.supply !== tank.supply) return enlarge(draft, earlier, other, amount, depth + 1);
  if (lot === PASSED || (other === tank && earlier.step === made.step)) return false;
  return setAmount(draft, earlier, other, Math.max(other.minLot, lot - amount, 1e-6));
}

/** Makes a call move more for a tank, by lifting whatever held it back. */
function enlarge(draft: Draft, made: Made, tank: TankData, amount: number, depth = 0): boolean {
  const { span, step } = made;
  const { ship, position, start } = step;
  const stop = span.routes[ship][position];
  const lot = Math.max(0, step.lots[tank.slot]);
  const more = amount * (1 + 1e-9) + 1e-6;
  switch (step.limits[tank.slot]) {
    case Limit.Tank: {
      const usage = span.stage.usage[tank.index];
      const later = Math.min(span.until, usage.reaches(usage.by(start) + more));
      draft.replace(span, ship, position, retimed(stop, draft.problem.daily ? Math.max(later, start + 1) : later));
      return true;
    }
    case Limit.Clock:
      draft.hasten(span, ship, position, start - more * tank.daysPerUnit);
      return true;
    case Limit.Ship:
      if (tank.supply && stop.amounts[tank.slot] === AUTO && stop.amounts.length > 1 && draft.random.chance(0.5))
        return setAmount(draft, made, tank, lot + more);
      return depth < 2 && relieveShip(draft, made, tank, more, depth);
    default:
      return setAmount(
        draft,
        made,
        tank,
        stop.amounts[tank.slot] !== AUTO && draft.random.chance(0.5) ? AUTO : lot + more,
      );
  }
}

/** Adds a call for the tank before it runs out, where the detour is short. */
function addCall(draft: Draft, faulty: Span, tank: TankData, deadline: number): boolean {
  const { problem, random } = draft;
  let best: { span: Span; ship: number; position: number; time: number } | undefined;
  let least = Infinity;
  for (let tries = 0; tries < 4; tries++) {
    const { index: ship, ports, carries, days, sailCost } = random.pick(problem.ships);
    if (!ports.includes(tank.port) || carries[tank.product] === 0) continue;
    const time = deadline - Math.max(0, random.between(-0.3, 0.6)) * draft.cycle;
    const span = time < faulty.from && faulty.parent?.editable ? faulty.parent : faulty;
    const route = span.routes[ship];
    const position = positionAt(route, time);
    const from = draft.portBefore(span, ship, position);
    const to = route.at(position)?.port;
    const detour = days[from][tank.port] + (to === undefined ? 0 : days[tank.port][to] - days[from][to]);
    const cost = span.weight * (sailCost * detour + draft.scale * random.next());
    if (cost < least) [best, least] = [{ span, ship, position, time }, cost];
  }
  if (!best) return false;
  const { span, ship, position, time } = best;
  draft.splice(span, ship, position, 0, [stopAt(problem.ports[tank.port], time)]);
  if (random.chance(0.2)) addCounterpart(draft, span, ship, position, tank);
  return true;
}

/** Has a ship move less at its call before a turn, so that it gets on sooner. */
function cutShort(draft: Draft, span: Span, turn: number): boolean {
  const { random, problem } = draft;
  const made = lastBefore(span, turn, () => random.chance(0.6));
  if (!made) return false;
  const tank = random.pick(problem.ports[made.step.port].tanks);
  const lot = made.step.lots[tank.slot];
  return lot > tank.minLot && tank.daysPerUnit > 0 && setAmount(draft, made, tank, random.between(tank.minLot, lot));
}

function mendShortage(
  draft: Draft,
  span: Span,
  { tank: index, turn, time, amount }: Fault,
  allowance: number,
): boolean {
  const { random } = draft;
  const tank = draft.problem.tanks[index];
  const tardy = turn < span.outcome.turns ? span.outcome.steps[turn] : undefined;
  if (tardy && random.chance(0.4)) {
    draft.hasten(span, tardy.ship, tardy.position, time);
    return true;
  }
  const last = lastBefore(span, turn, ({ port }) => port === tank.port);
  if (allowance < span.weight * draft.problem.ports[tank.port].fee)
    return last !== undefined && enlarge(draft, last, tank, amount);
  const slight = amount * draft.simulation.daysPerShortage[index] < 0.5 * draft.cycle;
  return (
    (last && random.chance(slight ? 0.75 : 0.3) && enlarge(draft, last, tank, amount)) ||
    addCall(draft, span, tank, time)
  );
}

/** `allowance` is about the most that the repair may cost. */
export function repair(draft: Draft, span: Span, fault: Fault, allowance: number): boolean {
  const { random } = draft;
  const { kind, turn, amount } = fault;
  if (random.chance(0.08) && cutShort(draft, span, turn)) return true;
  if (kind === "short") return mendShortage(draft, span, fault, allowance);
  const step = span.outcome.steps[turn];
  const { ship, position } = step;
  if (kind === "void" && random.chance(0.6))
    return enlarge(draft, { span, turn, step }, draft.problem.tanks[fault.tank], amount);
  if (kind === "late" && random.chance(0.6)) {
    draft.hasten(span, ship, position, step.start - amount);
    return true;
  }
  if (position === span.routes[ship].length - 1 && random.chance(0.5) && postpone(draft, span, ship)) return true;
  draft.splice(span, ship, kind === "late" ? random.below(position + 1) : position, 1, []);
  return true;
}
