/** What the search looks up over and over. */
import { isShared, type Problem, pumpTime, type ShipData, type TankData } from "../problem.ts";
import { AUTO, cycleOf, tanksAt } from "./habits.ts";
import { fractions } from "./outcome.ts";

export class Tables {
  readonly cycle: number;
  /** By port and product. */
  readonly tankAt: (TankData | undefined)[][];
  /** By port: the amounts of a call that leaves every tank to the rules of thumb. */
  readonly loose: (readonly number[])[];
  /** By port, the other ports with tanks, nearest first. */
  readonly near: number[][];
  /** By port, whether ships load there. */
  readonly source: boolean[];
  /** By port and product, the ports that supply it, nearest first. */
  readonly sources: number[][][];
  /** By tank, the days of shortage that one unit counts as. */
  readonly daysPerUnit: Float64Array;
  /** By ship and port. */
  readonly mayCall: Uint8Array[];
  /** By ship: whether products compete for its compartments, so that each must be followed. */
  readonly stowed: boolean[];
  /** By ship and tank: whether filling up costs nothing and is in no other product's way. */
  readonly fillsUp: Uint8Array[];
  /** By ship: whether some of its loads depend on the calls that follow. */
  readonly looksAhead: boolean[];

  constructor(private readonly problem: Problem) {
    const { ports, ships, tanks, products, horizon } = problem;
    const byProduct = <T>(entry: (product: number) => T): T[] => Array.from({ length: products }, (_, p) => entry(p));
    this.cycle = cycleOf(problem, ({ usage }) => usage.by(horizon), 500);
    this.tankAt = tanksAt(problem);
    this.loose = ports.map((port) => fractions(port.tanks.length).fill(AUTO));
    this.source = ports.map((port) => port.tanks.some(({ supply }) => supply));
    const worked = ports.filter((port) => port.tanks.length > 0).map(({ index }) => index);
    this.near = ports.map(({ index }) => {
      const days = ships[0]?.days[index] ?? [];
      return worked.filter((other) => other !== index).sort((a, b) => days[a] - days[b] || 0);
    });
    this.sources = this.near.map((near, port) =>
      byProduct((p) => [port, ...near].filter((other) => this.tankAt[other][p]?.supply)),
    );
    this.daysPerUnit = Float64Array.from(
      tanks,
      ({ usage, least }) => horizon / Math.max(usage.by(horizon), least, 1e-6),
    );
    this.mayCall = ships.map((ship) => {
      const may = new Uint8Array(ports.length);
      for (const port of ship.ports) may[port] = 1;
      return may;
    });
    this.stowed = ships.map(({ pooled, holds }) => !pooled && holds.some(isShared));
    this.fillsUp = ships.map(({ pooled, holds }) => {
      const contested = byProduct(
        (p) => products > 1 && holds.some((hold) => hold.allows[p] && (pooled || isShared(hold))),
      );
      return Uint8Array.from(tanks, ({ room, unitCost, product }) =>
        Number(unitCost < 0 || (room === Infinity && unitCost === 0 && !contested[product])),
      );
    });
    this.looksAhead = this.fillsUp.map((fills) => tanks.some(({ supply, index }) => supply && !fills[index]));
  }

  /** A guess at how long a call of the ship would last at the port. */
  usualLength({ carries }: ShipData, port: number): number {
    const { tanks, parallel } = this.problem.ports[port];
    let length = 0;
    for (let t = 0; t < tanks.length; t++) {
      const tank = tanks[t];
      const days = pumpTime(tank, 0.6 * Math.min(tank.cover + tank.room, tank.maxLot, carries[tank.product]));
      length = parallel ? Math.max(length, days) : length + days;
    }
    return length;
  }
}
