/** A floor under the cost of the legs that are still to be sailed. Sets of ports are bit masks, by tank. */
import { quickestWays } from "../../stock/needs.ts";
import type { ShipData } from "../../stock/problem.ts";
import type { TreeProblem } from "../stages.ts";

/** Cargo is counted in this many parts of the largest ship, and up to this many parts. */
const PARTS = 6;
const MOST_PARTS = 23;

export class SailingFloor {
  /** The size of a part. */
  private readonly part: number;
  private readonly walks = new Map<number, number>();
  private readonly fleets = new Map<number, number>();

  constructor(private readonly problem: TreeProblem) {
    this.part = Math.max(1e-9, ...problem.ships.map(({ carries }) => carries[0])) / PARTS;
  }

  /** The cheapest way from a port past all the `tanks`, with `trips` legs from a source to a demand tank. */
  private walk(ship: ShipData, port: number, tanks: number, trips: number): number {
    const { problem } = this;
    const here = problem.ports[port].tanks.at(0);
    const left = here && ship.ports.includes(port) ? tanks & ~(1 << here.index) : tanks;
    if (left === 0 && trips === 0) return 0;
    const key = ((left * (MOST_PARTS + 1) + trips) * problem.ports.length + port) * problem.ships.length + ship.index;
    let best = this.walks.get(key);
    if (best !== undefined) return best;
    best = Infinity;
    const ways = quickestWays(ship)[port];
    for (const next of ship.ports) {
      const [{ index, supply }] = problem.ports[next].tanks;
      const laden = trips > 0 && here?.supply === true && !supply;
      if (laden || left & (1 << index) || (trips > 0 && supply && !here?.supply))
        best = Math.min(best, ship.sailCost * ways[next] + this.walk(ship, next, left, trips - Number(laden)));
    }
    this.walks.set(key, best);
    return best;
  }

  private fleet(ports: readonly number[], first: number, tanks: number, parts: number): number {
    const { ships, ports: all } = this.problem;
    if (first === ships.length) return tanks === 0 && parts === 0 ? 0 : Infinity;
    let key = (tanks * (MOST_PARTS + 1) + parts) * ships.length + first;
    for (let s = 0; s < ships.length; s++) key = key * all.length + (s < first ? 0 : ports[s]);
    let best = this.fleets.get(key);
    if (best !== undefined) return best;
    best = Infinity;
    const size = Math.max(1, Math.ceil(ships[first].carries[0] / this.part - 1e-9));
    for (let own = tanks, more = true; more; more = own > 0, own = (own - 1) & tanks)
      for (let trips = 0; trips * size < parts + size; trips++) {
        const rest = this.fleet(ports, first + 1, tanks & ~own, Math.max(0, parts - trips * size));
        if (rest < best) best = Math.min(best, rest + this.walk(ships[first], ports[first], own, trips));
      }
    this.fleets.set(key, best);
    return best;
  }

  /** For ships at these ports, which must call at the `tanks` and bring `cargo` from the sources to demand tanks. */
  of(ports: readonly number[], tanks: number, cargo: number): number {
    return this.fleet(ports, 0, tanks, Math.max(0, Math.min(MOST_PARTS, Math.ceil(cargo / this.part - 1e-6))));
  }
}
