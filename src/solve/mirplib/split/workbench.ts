import type { Random } from "../../random.ts";
import type { Network } from "../network.ts";
import type { Draft } from "./draft.ts";
import type { Route } from "./route.ts";

/** What the moves share. */
export class Workbench {
  /** By port: the ports of its region, itself among them. By side: the discharge ports, then the loading ports. */
  private readonly neighbours: number[][];
  private readonly sides: number[][];
  /** The lot that `pickPartner` chose. */
  lot = 0;

  constructor(
    readonly network: Network,
    readonly draft: Draft,
    readonly random: Random,
    /** Quantities move in multiples of this. */
    private readonly grain: number,
  ) {
    const { ports } = network;
    const where = (test: (port: Network["ports"][number]) => boolean): number[] =>
      ports.flatMap((port, i) => (test(port) ? [i] : []));
    this.neighbours = ports.map(({ loading, region }) =>
      where((port) => port.loading === loading && port.region === region),
    );
    this.sides = [false, true].map((loading) => where((port) => port.loading === loading));
  }

  near(port: number): number {
    return this.random.pick(this.neighbours[port]);
  }

  anyPort(loading: boolean): number | undefined {
    return this.random.pick(this.sides[Number(loading)]);
  }

  /** A quantity from one grain up to `most`, with each order of magnitude as likely as the next. */
  amount(most: number): number {
    return this.grain * Math.ceil(((most / this.grain) * this.random.next()) / (1 << this.random.below(6)));
  }

  share(quantity: number): number {
    return this.grain * Math.round((quantity / this.grain) * this.random.next());
  }

  /** A few periods, most often none. */
  delay(): number {
    return this.random.chance(0.5) ? 0 : 1 + this.random.below(1 << this.random.below(4));
  }

  /** Another lot of the same visit, or −1. */
  sibling(route: Route, lot: number): number {
    const start = route.visitStart(lot);
    const count = route.visitEnd(lot) - start;
    return count < 2 ? -1 : start + ((lot - start + 1 + this.random.below(count - 1)) % count);
  }

  /** Another ship with a lot on the same side, not far in time, and if asked in the same region. Sets `lot`. */
  pickPartner(route: Route, lot: number, sameRegion: boolean): Route | undefined {
    const { random, draft } = this;
    const { ports } = this.network;
    const { loading, region } = ports[route.ports[lot]];
    const reach = 2 + random.below(10);
    for (let tries = 0; tries < 6; tries++) {
      const other = random.pick(draft.routes);
      if (other === route) continue;
      let found = 0;
      for (let i = 0; i < other.length; i++) {
        if (Math.abs(other.periods[i] - route.periods[lot]) > reach) continue;
        const port = ports[other.ports[i]];
        if (port.loading !== loading || (sameRegion && port.region !== region)) continue;
        if (++found === 1 || random.below(found) === 0) this.lot = i;
      }
      if (found > 0) return other;
    }
    return undefined;
  }

  /** Adds a visit of one to three lots in the port's region, from about this period on. */
  addVisit(route: Route, port: number, period: number): void {
    const { random, network } = this;
    let cargo = network.fleets[network.ships[route.ship].fleet].capacity;
    for (let more = random.chance(0.4) ? 0 : random.chance(0.75) ? 1 : 2; more >= 0; more--) {
      const quantity = more > 0 ? this.share(cargo) : cargo;
      route.push(port, period, quantity);
      cargo -= quantity;
      period += 1 + this.delay();
      if (random.chance(0.6)) port = this.near(port);
    }
  }
}
