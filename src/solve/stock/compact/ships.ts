/** One ship's side of the compact model: its route through the arrivals, and its cargo. */
import { type LinearModel, sumOf, type Terms } from "../../../lp/model.ts";
import type { Arrival } from "../arrivals.ts";
import { isShared, type ShipData, shortestCall } from "../problem.ts";

/** A ship's move from an arrival, or from its starting position, to an arrival, or out of the plan. */
export interface Arc {
  ship: number;
  from?: Arrival;
  to?: Arrival;
  days: number;
  sailed: number;
  /** By parcel, what is aboard. Empty on leaving the starting position, and where cargo is not a flow. */
  cargo: number[];
}

/** One product in one hold. */
export interface Parcel {
  hold: number;
  product: number;
}

/** A ship's part in an arrival. */
export interface Stop {
  visits: number;
  inbound: Arc[];
  outbound: Arc[];
  /** By parcel: what is loaded or discharged, and what is aboard afterwards. */
  moved: Map<number, number>;
  leaving: Terms[];
  /** By product, whether the ship loads or discharges it. */
  operates: Map<number, number>;
  /** By hold, whether it is kept for each of its products on leaving. Empty where it takes only one. */
  stowed: number[][];
}

export type ArcFilter = (ship: ShipData, from: Arrival | undefined, to: Arrival | undefined) => boolean;

/** The soonest that a call which is made can end. */
export function soonestEnd({ lower }: LinearModel, { port, start, end }: Arrival): number {
  return Math.max(lower[end], lower[start] + shortestCall(port));
}

/** A variable for how often something happens at an arrival: once at most, unless it `repeats`. */
export function countAt(model: LinearModel, arrival: Arrival | undefined, cost = 0): number {
  return arrival?.repeats ? model.variable(0, arrival.repeats, cost) : model.integerVariable(0, 1, cost);
}

export class ShipModel {
  readonly parcels: Parcel[];
  readonly arcs: Arc[];
  readonly stops = new Map<Arrival, Stop>();

  /** With `flows`, cargo lies on the arcs. Without, it lies on the calls, as in the arc-load model. */
  constructor(
    private readonly model: LinearModel,
    readonly ship: ShipData,
    all: readonly Arrival[],
    readonly flows: boolean,
    allows?: ArcFilter,
  ) {
    const arrivals = all.filter(({ port, used }) => ship.ports.includes(port.index) && model.upper[used] > 0);
    this.parcels = ship.holds.flatMap((data, hold) =>
      data.allows.flatMap((may, product) => (may ? [{ hold, product }] : [])),
    );
    this.arcs = [undefined, ...arrivals].flatMap((from) =>
      [...arrivals, undefined].flatMap((to): Arc[] => {
        const days = to ? ship.days[from?.port.index ?? ship.startPort][to.port.index] : 0;
        const free = from ? soonestEnd(model, from) : ship.startTime;
        if (to && ((from?.port === to.port && from.turn >= to.turn) || free + days > model.upper[to.start] + 1e-6))
          return [];
        if (allows && !allows(ship, from, to)) return [];
        const sailed = countAt(model, to ?? from, ship.sailCost * days);
        return [{ ship: ship.index, from, to, days, sailed, cargo: from && flows ? this.addCargo(sailed) : [] }];
      }),
    );
    model.equal(sailings(this.arcs.filter(({ from }) => !from)), 1);
    for (const arrival of arrivals) this.addStop(arrival);
    if (!flows) for (const arc of this.arcs) this.carryOver(arc);
  }

  /** What is aboard at the start. */
  aboard(product: number): number {
    return this.ship.holds.reduce((sum, hold) => sum + (hold.product === product ? hold.quantity : 0), 0);
  }

  /** What the ship loads or discharges of a product at an arrival. */
  lot(arrival: Arrival, product: number): Terms {
    const moved = [...(this.stops.get(arrival)?.moved ?? [])];
    return sumOf(moved.filter(([n]) => this.parcels[n].product === product).map(([, amount]) => amount));
  }

  /** What is aboard of a product on an arc, if the model tells. */
  carried({ from, sailed, cargo }: Arc, product: number): Terms | undefined {
    if (!from) return [[sailed, this.aboard(product)]];
    return this.flows ? sumOf(cargo.filter((_, n) => this.parcels[n].product === product)) : undefined;
  }

  /** (4.12) and (2.14): cargo, by parcel, that is aboard only if `present`. */
  private addCargo(present: number): number[] {
    const { model, parcels } = this;
    const { holds, pooled, capacity } = this.ship;
    const cargo = parcels.map(({ hold }) => model.variable(0, holds[hold].capacity * model.upper[present]));
    const limit = (variables: number[], most: number): number =>
      model.atMost([...sumOf(variables), [present, -most]], 0);
    if (pooled) limit(cargo, capacity);
    else
      holds.forEach((hold, h) =>
        limit(
          cargo.filter((_, n) => parcels[n].hold === h),
          hold.capacity,
        ),
      );
    return cargo;
  }

  /** (4.2), (4.3), (4.10) and (4.11), and one product at a time in each compartment. */
  private addStop(arrival: Arrival): void {
    const { model, arcs } = this;
    const { holds } = this.ship;
    const [inbound, outbound] = [arcs.filter(({ to }) => to === arrival), arcs.filter(({ from }) => from === arrival)];
    const visits = countAt(model, arrival);
    for (const side of [inbound, outbound]) model.equal([...sailings(side), [visits, -1]], 0);
    const loads = this.flows ? outbound.map(({ cargo }) => cargo) : [this.addCargo(visits)];
    const leaving = this.parcels.map((_, n) => sumOf(loads.map((cargo) => cargo[n])));
    const stowed = holds.map((): number[] => []);
    const stop: Stop = { visits, inbound, outbound, moved: new Map(), leaving, operates: new Map(), stowed };
    this.stops.set(arrival, stop);
    this.parcels.forEach(({ hold, product }, n) => {
      const { capacity } = holds[hold];
      const service = arrival.services.find(({ tank }) => tank.product === product);
      if (service) stop.moved.set(n, model.variable(0, Math.min(capacity, service.largestLot) * model.upper[visits]));
      if (this.flows) {
        const brought = inbound.map(({ from, sailed, cargo }): Terms[number] =>
          from ? [cargo[n], -1] : [sailed, -this.initial(n)],
        );
        model.equal([...leaving[n], ...brought, ...this.putAshore(arrival, n)], 0);
      }
      if (!isShared(holds[hold])) return;
      stowed[hold].push(countAt(model, arrival));
      model.atMost([...leaving[n], [stowed[hold].at(-1)!, -capacity]], 0);
    });
    for (const choices of stowed) if (choices.length > 0) model.atMost([...sumOf(choices), [visits, -1]], 0);
  }

  private initial(parcel: number): number {
    const { product, quantity } = this.ship.holds[this.parcels[parcel].hold];
    return product === this.parcels[parcel].product ? quantity : 0;
  }

  private putAshore(arrival: Arrival, parcel: number): Terms {
    const service = arrival.services.find(({ tank }) => tank.product === this.parcels[parcel].product);
    return service ? [[this.stops.get(arrival)!.moved.get(parcel)!, service.tank.supply ? -1 : 1]] : [];
  }

  /** (2.24) and (2.25): if the arc is sailed, the ship brings to one call what it left the other with. */
  private carryOver({ from, to, sailed }: Arc): void {
    if (!to) return;
    const { model, stops } = this;
    this.parcels.forEach(({ hold }, n) => {
      const { capacity } = this.ship.holds[hold];
      const brought = [...stops.get(to)!.leaving[n], ...this.putAshore(to, n)];
      const left = from ? stops.get(from)!.leaving[n].map(([load]) => [load, -1] as const) : [];
      const initial = from ? 0 : this.initial(n);
      model.atMost([...brought, ...left, [sailed, capacity]], initial + capacity);
      model.atLeast([...brought, ...left, [sailed, -capacity]], initial - capacity);
    });
  }
}

export function sailings(arcs: readonly Arc[], coefficient = 1): Terms {
  return sumOf(
    arcs.map(({ sailed }) => sailed),
    coefficient,
  );
}
