/** What the search changes: each ship's intended stops. A simulation turns them into times and quantities. */
import { type PortData, pumpTime, type ShipData } from "../problem.ts";
import type { Step } from "./trace.ts";

/** An amount left to the simulation: as much as fits and is of use. */
export const AUTO = -1;

/** By hold: the product to load into it, and how much it should then hold, as far as the lots allow. */
export interface Stowage {
  ship: number;
  products: readonly number[];
  levels?: readonly number[];
}

/** Routes share their stops, so a move replaces a stop rather than changing it. */
export interface Stop {
  readonly port: number;
  /** When the call should start. It starts later if it must, and sooner to save a tank. */
  time: number;
  /** How long the call is expected to last. */
  length: number;
  /** For each of the port's tanks: 0 to pass it over, `AUTO`, or the most to move. */
  readonly amounts: readonly number[];
  /** Unless that is left to the simulation. */
  readonly stowage: Stowage | undefined;
  /** How the call went in the annealer's current routes. It goes the same way again from the same start. */
  memo: Step | undefined;
}

export type Route = readonly Stop[];

/** By ship. */
export type Routes = readonly Route[];

export function stopOf(
  port: number,
  time: number,
  length: number,
  amounts: readonly number[],
  stowage?: Stowage,
): Stop {
  return { port, time, length, amounts, stowage, memo: undefined };
}

export function newStop(ship: ShipData, port: PortData, time: number): Stop {
  let length = 0;
  const amounts: number[] = [];
  for (const tank of port.tanks) {
    const days = pumpTime(tank, 0.6 * Math.min(tank.cover + tank.room, tank.maxLot, ship.carries[tank.product]));
    length = port.parallel ? Math.max(length, days) : length + days;
    amounts.push(AUTO);
  }
  return stopOf(port.index, time, length, amounts);
}

export function retimed(stop: Stop, time: number): Stop {
  return stopOf(stop.port, time, stop.length, stop.amounts, stop.stowage);
}

export function withAmount(stop: Stop, slot: number, amount: number): Stop {
  const amounts = stop.amounts.slice();
  amounts[slot] = amount;
  return stopOf(stop.port, stop.time, stop.length, amounts);
}

/** The stop with every tank left to the simulation. */
export function loosened(stop: Stop): Stop {
  return stopOf(
    stop.port,
    stop.time,
    stop.length,
    stop.amounts.map(() => AUTO),
  );
}

/** Brings forward the stops before `index`, as far as it takes for that one to start on time. */
export function pullBack(ship: ShipData, route: Stop[], index: number): void {
  for (let i = Math.min(index, route.length - 1); i > 0; i--) {
    const before = route[i - 1];
    const latest = route[i].time - ship.days[before.port][route[i].port] - before.length;
    if (before.time > latest) route[i - 1] = retimed(before, latest);
  }
}

/** The position of the first stop that starts after `time`. */
export function positionAt(route: Route, time: number): number {
  let position = 0;
  while (position < route.length && route[position].time <= time) position++;
  return position;
}

export function copyOf(routes: Routes): Stop[][] {
  return routes.map((route) => route.map((stop) => retimed(stop, stop.time)));
}
