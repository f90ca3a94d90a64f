/** What the fleet could do for one tank, if it had nothing else to do. No plan does better. */
import { milesTable } from "../model/distances.ts";
import type { Port, Ship, StockInstance, Tank } from "../model/stock.ts";
import { sum } from "../revise/levels.ts";
import { nextOpening } from "../revise/openings.ts";

export const roomFor = ({ compartments, capacity }: Ship, product: string): number =>
  capacity ?? sum(compartments!.map((hold) => ((hold.products?.includes(product) ?? true) ? hold.capacity : 0)));

export function aboard({ compartments, load = [] }: Ship, product: string): number {
  const lots = compartments?.flatMap((hold) => hold.load ?? []) ?? load;
  return sum(lots.map((lot) => (lot.product === product ? lot.quantity : 0)));
}

export const mayCall = (ship: Ship, port: Port): boolean => ship.ports?.includes(port.id) ?? true;

export interface Arrival {
  ship: Ship;
  /** When its call could start. */
  day: number;
  /** Where it has to load first. */
  source?: Port;
}

export class Reach {
  /** Listed distances need not keep the triangle inequality, so these are the shortest ways through any ports. */
  private readonly miles: number[][];
  private readonly index: Map<string, number>;

  constructor(private readonly instance: StockInstance) {
    this.index = new Map(instance.ports.map(({ id }, i) => [id, i]));
    this.miles = milesTable(instance);
    this.miles.forEach((onward, via) => {
      for (const row of this.miles)
        for (let to = 0; to < row.length; to++) row[to] = Math.min(row[to], row[via] + onward[to]);
    });
  }

  private startAt(ship: Ship, from: string, free: number, port: Port): number {
    return nextOpening(port, free + this.miles[this.index.get(from)!][this.index.get(port.id)!] / (24 * ship.speed));
  }

  /** The ships that may call at the port and carry the product. */
  carriers(port: Port, { product }: Tank): Ship[] {
    return this.instance.ships.filter((ship) => mayCall(ship, port) && roomFor(ship, product) > 0);
  }

  /** The first ship that could start work on the tank. For a demand tank it must have the product aboard. */
  soonest(port: Port, tank: Tank): Arrival | undefined {
    const { product, role } = tank;
    const sources = this.instance.ports.flatMap((source) =>
      source.tanks
        .filter((held) => held.product === product && held.role === "supply")
        .map((held) => ({ source, held })),
    );
    const arrivals = this.carriers(port, tank).flatMap((ship): Arrival[] => {
      const { port: home, time } = ship.start;
      if (role === "supply" || aboard(ship, product) > 0) return [{ ship, day: this.startAt(ship, home, time, port) }];
      return sources.flatMap(({ source, held }) => {
        if (!mayCall(ship, source) || source.maxCalls === 0) return [];
        const loaded =
          this.startAt(ship, home, time, source) + held.setupTime + held.minLot / (held.pumpRate ?? Infinity);
        return { ship, source, day: this.startAt(ship, source.id, loaded, port) };
      });
    });
    return arrivals.reduce<Arrival | undefined>(
      (best, next) => (best && best.day <= next.day ? best : next),
      undefined,
    );
  }
}
