/** What the fleet could do for one tank, if it had nothing else to do. No plan does better. */
import { shortestMiles } from "../model/distances.ts";
import type { Port, Ship, StockInstance, Tank } from "../model/stock.ts";
import { sum } from "../revise/levels.ts";
import { nextOpening } from "../revise/openings.ts";

export const roomFor = ({ compartments, capacity }: Ship, product: string): number =>
  capacity ??
  compartments!.reduce((room, hold) => room + (hold.products?.includes(product) === false ? 0 : hold.capacity), 0);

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

interface Departure extends Omit<Arrival, "day"> {
  from: number;
  free: number;
}

export class Reach {
  private readonly miles: number[][];
  private readonly index: Map<string, number>;
  private readonly loaded: Map<Ship, Map<string, Departure[]>>;

  constructor(private readonly instance: StockInstance) {
    this.index = new Map(instance.ports.map(({ id }, i) => [id, i]));
    this.loaded = new Map(instance.ships.map((ship) => [ship, new Map()]));
    this.miles = shortestMiles(instance);
  }

  private arrival({ ship, from, free }: Departure, to: number): number {
    return free + this.miles[from][to] / (24 * ship.speed);
  }

  /** Where and when a ship could first be free: as it starts, or with a product aboard. */
  private departures(ship: Ship, product?: string): Departure[] {
    const start = { ship, from: this.index.get(ship.start.port)!, free: ship.start.time };
    if (product === undefined) return [start];
    const known = this.loaded.get(ship)!;
    if (!known.has(product)) {
      const loadings = this.instance.ports.flatMap((source, from) => {
        const tank = source.tanks.find((held) => held.product === product && held.role === "supply");
        if (!tank || !mayCall(ship, source) || source.maxCalls === 0) return [];
        const work = tank.setupTime + tank.minLot / (tank.pumpRate ?? Infinity);
        return { ship, source, from, free: nextOpening(source, this.arrival(start, from)) + work };
      });
      known.set(product, aboard(ship, product) > 0 ? [start] : loadings);
    }
    return known.get(product)!;
  }

  /** The ships that may call at the port and carry the product. */
  carriers(port: Port, { product }: Tank): Ship[] {
    return this.instance.ships.filter((ship) => mayCall(ship, port) && roomFor(ship, product) > 0);
  }

  /** The first ship that could start work on the tank. For a demand tank it must have the product aboard. */
  soonest(port: Port, tank: Tank): Arrival | undefined {
    const to = this.index.get(port.id)!;
    let best: Arrival | undefined;
    for (const ship of this.carriers(port, tank))
      for (const departure of this.departures(ship, tank.role === "demand" ? tank.product : undefined)) {
        const day = this.arrival(departure, to);
        if (!best || day < best.day) best = { ship, source: departure.source, day };
      }
    return best && { ...best, day: nextOpening(port, best.day) };
  }
}
