/** Rolling forward: the state of a plan on one day becomes the start of a new instance. */
import type { CallTimeline, Replay, ShipTimeline } from "../check/replay.ts";
import { TOLERANCE } from "../model/limits.ts";
import type { Cargo, Port, Ship, StockInstance, Tank } from "../model/stock.ts";
import { roundQuantity, roundTime } from "../solve/run/finish.ts";
import { sum } from "./levels.ts";
import { lotsOf, type Routes, routesOf } from "./routes.ts";

export interface Rolled {
  instance: StockInstance;
  /** The calls that are still to come. */
  routes: Routes;
}

const isBegun = ({ start }: { start: number }, day: number): boolean => start < day - 1e-6;

function rollTank(tank: Tank, calls: readonly CallTimeline[], day: number): Tank {
  const rates = [tank.rate].flat();
  const rateOn = (today: number): number => rates[Math.min(today, rates.length - 1)];
  const rate = Array.isArray(tank.rate) ? rates.slice(Math.min(day, rates.length - 1)) : tank.rate;
  if (tank.stock === undefined) return { ...tank, rate };
  const moved = sum(calls.map((call) => lotsOf(call).get(tank.product) ?? 0));
  const net = moved - sum(Array.from({ length: day }, (_, today) => rateOn(today)));
  const level = tank.stock + (tank.role === "demand" ? net : -net);
  const stock = Math.min(Math.max(roundQuantity(level), tank.min), tank.max ?? Infinity);
  // A call under way counts in full, which may be more than the tank can show yet. The first days' rates make up for it.
  let ahead = tank.role === "demand" ? level - stock : stock - level;
  if (ahead <= TOLERANCE / 10) return { ...tank, stock, rate };
  const end = Math.ceil(Math.max(day, ...calls.map((call) => call.end)));
  const eased = Array.from({ length: Math.max(end + 1, rates.length) - day }, (_, i) => {
    const less = day + i < end ? Math.min(ahead, rateOn(day + i)) : 0;
    ahead -= less;
    return roundQuantity(rateOn(day + i) - less);
  });
  return { ...tank, stock, rate: eased };
}

function rollPort(port: Port, begun: readonly CallTimeline[], day: number, sameEnd: boolean): Port {
  const { maxCalls, slots, hours } = port;
  const calls = begun.filter((call) => call.port === port.id).sort((a, b) => a.start - b.start);
  let unused = slots ?? [];
  for (const { start } of calls)
    unused = unused.slice(
      unused.findIndex(([from, until]) => from - TOLERANCE <= start && start <= until + TOLERANCE) + 1,
    );
  const since = (time: number): number => roundTime(Math.max(0, time - day));
  return {
    ...port,
    tanks: port.tanks.map((tank) => rollTank(tank, calls, day)),
    ...(maxCalls !== undefined && sameEnd && { maxCalls: Math.max(0, maxCalls - calls.length) }),
    ...(slots && {
      slots: unused.filter(([, until]) => until >= day).map(([from, until]) => [since(from), since(until)]),
    }),
    ...(hours && {
      hours: { ...hours, closedDays: hours.closedDays.flatMap((closed) => (closed >= day ? closed - day : [])) },
    }),
  };
}

/** A ship at sea is free when it arrives, and one at work when that is done. */
function rollShip(ship: Ship, { calls, holds }: ShipTimeline, day: number): Ship {
  const last = calls.findLast((call) => isBegun(call, day));
  const next = calls.find((call) => !isBegun(call, day));
  const sailed = next && next.depart < day;
  const free = sailed ? next.arrive : (last?.end ?? ship.start.time);
  const start = {
    port: sailed ? next.port : (last?.port ?? ship.start.port),
    time: roundTime(Math.max(0, free - day)),
  };

  const cargoIn = (hold: ShipTimeline["holds"][number]): Cargo[] =>
    hold.cargo.flatMap(({ product }) => {
      const moves = calls.filter((call) => isBegun(call, day)).flatMap(({ operations }) => operations);
      const own = moves.filter((move) => move.product === product && move.compartment === hold.id);
      const initial = ship.compartments
        ? ship.compartments.flatMap(({ id, load }) => (id === hold.id && load) || [])
        : (ship.load ?? []);
      const aboard =
        (lotsOf({ operations: initial }).get(product) ?? 0) +
        sum(own.map(({ type, quantity }) => (type === "load" ? quantity : -quantity)));
      return aboard > TOLERANCE ? { product, quantity: Math.min(roundQuantity(aboard), hold.capacity) } : [];
    });
  if (!ship.compartments) return { ...ship, start, load: cargoIn(holds[0]) };
  return {
    ...ship,
    start,
    compartments: ship.compartments.map((hold, i) => ({ ...hold, load: cargoIn(holds[i])[0] })),
  };
}

/** `day` is a whole number, and the plan keeps every rule until then. With `sameEnd` the horizon shrinks by that much. */
export function rollForward(instance: StockInstance, replay: Replay, day: number, sameEnd: boolean): Rolled {
  const { name = "Untitled", startDate, horizon } = instance;
  const begun = replay.ships.flatMap(({ calls }) => calls.filter((call) => isBegun(call, day)));
  const date = startDate && new Date(Date.parse(startDate) + day * 86_400_000).toISOString().slice(0, 10);
  const [, title, earlier = "0"] = /^(.*?)(?:, from day (\d+))?$/s.exec(name)!;
  return {
    instance: {
      ...instance,
      name: `${title}, from day ${Number(earlier) + day}`,
      ...(date && { startDate: date }),
      horizon: sameEnd ? roundTime(horizon - day) : horizon,
      ports: instance.ports.map((port) => rollPort(port, begun, day, sameEnd)),
      ships: instance.ships.map((ship, i) => rollShip(ship, replay.ships[i], day)),
    },
    routes: routesOf(replay).map(({ id, calls }) => ({
      id,
      calls: calls.flatMap((call) =>
        isBegun(call, day) ? [] : { ...call, start: roundTime(Math.max(0, call.start - day)) },
      ),
    })),
  };
}
