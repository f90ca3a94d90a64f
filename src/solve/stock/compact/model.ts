/** Delgado's arc-load flow model (4.1)–(4.33), under the rules of the format. The ports' side is `ArrivalModel`. */
import { type LinearModel, sumOf, type Terms } from "../../../lp/model.ts";
import { Propagator } from "../../../lp/propagate.ts";
import { narrowed } from "../../engine/ranges.ts";
import { type Arrival, ArrivalModel, type Frame } from "../arrivals.ts";
import { isShared, type Problem, type ShipData, shortestCall } from "../problem.ts";
import { NAMES } from "./solution.ts";

/** A ship's move from an arrival, or from its starting position, to an arrival, or out of the plan. */
interface Arc {
  from?: Arrival;
  to?: Arrival;
  sailed: number;
  /** By parcel, what is aboard. */
  cargo: number[];
}

/** One product in one hold. */
interface Parcel {
  hold: number;
  product: number;
}

interface ShipVariables {
  parcels: Parcel[];
  arcs: Arc[];
  /** By arrival and parcel, what is loaded or discharged. */
  moved: Map<Arrival, Map<number, number>>;
}

export class ArcFlowModel {
  readonly model: LinearModel;
  private readonly master: ArrivalModel;
  private readonly fleet: ShipVariables[];
  private ranks?: number[];

  constructor(
    private readonly problem: Problem,
    frame: Frame,
  ) {
    this.master = new ArrivalModel(problem, frame);
    const model = (this.model = this.master.model);
    const { arrivals, implied } = this.master;
    model.rows.push(...implied);
    // The time windows of 4.4.1, which here come from narrowing the bounds.
    const bounds = narrowed(model, []);
    if (new Propagator(model, model.rows).narrow(bounds))
      bounds.lower.forEach(
        (lower, variable) => ([model.lower[variable], model.upper[variable]] = [lower, bounds.upper[variable]]),
      );

    this.fleet = problem.ships.map((ship) => this.addShip(ship));
    for (const arrival of arrivals) this.addArrival(arrival);
  }

  private sailingDays(ship: ShipData, from: Arrival | undefined, to: Arrival): number {
    return ship.days[from?.port.index ?? ship.startPort][to.port.index];
  }

  private addShip(ship: ShipData): ShipVariables {
    const { model } = this;
    const arrivals = this.master.arrivals.filter(
      ({ port, used }) => ship.ports.includes(port.index) && model.upper[used] > 0,
    );
    const parcels = ship.holds.flatMap(({ allows }, hold) =>
      allows.flatMap((may, product) => (may ? [{ hold, product }] : [])),
    );
    const arcs = [undefined, ...arrivals].flatMap((from) =>
      [...arrivals, undefined].flatMap((to): Arc[] => {
        const days = to ? this.sailingDays(ship, from, to) : 0;
        const free = from
          ? Math.max(model.lower[from.end], model.lower[from.start] + shortestCall(from.port))
          : ship.startTime;
        if (to && ((from?.port === to.port && from.turn >= to.turn) || free + days > model.upper[to.start] + 1e-6))
          return [];
        const sailed = model.integerVariable(0, 1, ship.sailCost * days);
        return [{ from, to, sailed, cargo: from ? this.addCargo(ship, parcels, sailed) : [] }];
      }),
    );
    model.equal(sumOf(arcs.filter(({ from }) => !from).map(({ sailed }) => sailed)), 1);
    const moved = new Map(arrivals.map((arrival) => [arrival, this.addVisit(ship, parcels, arcs, arrival)]));
    return { parcels, arcs, moved };
  }

  /** (4.12): the cargo on an arc. */
  private addCargo({ holds, pooled, capacity }: ShipData, parcels: readonly Parcel[], sailed: number): number[] {
    const cargo = parcels.map(({ hold }) => this.model.variable(0, holds[hold].capacity));
    const limit = (variables: number[], most: number): number =>
      this.model.atMost([...sumOf(variables), [sailed, -most]], 0);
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
  private addVisit(
    { holds }: ShipData,
    parcels: readonly Parcel[],
    arcs: readonly Arc[],
    arrival: Arrival,
  ): Map<number, number> {
    const { model } = this;
    const [inbound, outbound] = [arcs.filter(({ to }) => to === arrival), arcs.filter(({ from }) => from === arrival)];
    const visits = model.integerVariable();
    for (const side of [inbound, outbound]) model.equal([...sumOf(side.map(({ sailed }) => sailed)), [visits, -1]], 0);
    const moved = new Map<number, number>();
    const stowed = holds.map((): number[] => []);
    parcels.forEach(({ hold, product }, n) => {
      const { capacity, quantity, product: initial } = holds[hold];
      const service = arrival.services.find(({ tank }) => tank.product === product);
      const leaving = sumOf(outbound.map(({ cargo }) => cargo[n]));
      const terms = inbound.map(({ from, sailed, cargo }): Terms[number] =>
        from ? [cargo[n], -1] : [sailed, initial === product ? -quantity : 0],
      );
      if (service) {
        moved.set(n, model.variable(0, Math.min(capacity, service.largestLot)));
        terms.push([moved.get(n)!, service.tank.supply ? -1 : 1]);
      }
      model.equal([...leaving, ...terms], 0);
      if (!isShared(holds[hold])) return;
      stowed[hold].push(model.integerVariable());
      model.atMost([...leaving, [stowed[hold].at(-1)!, -capacity]], 0);
    });
    for (const choices of stowed) if (choices.length > 0) model.atMost([...sumOf(choices), [visits, -1]], 0);
    return moved;
  }

  private addArrival(arrival: Arrival): void {
    const { model, fleet, problem } = this;
    const inbound = fleet.map(({ arcs }) => arcs.filter(({ to }) => to === arrival));
    model.equal([...sumOf(inbound.flat().map(({ sailed }) => sailed)), [arrival.used, -1]], 0);

    // (4.13)–(4.16): each ship's operations.
    for (const { tank, served, lot, largestLot } of arrival.services) {
      const shares = problem.ships.flatMap(({ index, carries }) => {
        const { parcels, moved } = fleet[index];
        const amounts = [...(moved.get(arrival) ?? [])]
          .filter(([n]) => parcels[n].product === tank.product)
          .map(([, amount]) => amount);
        if (amounts.length === 0) return [];
        const operates = model.integerVariable();
        model.atMost([...sumOf(amounts), [operates, -Math.min(largestLot, carries[tank.product])]], 0);
        model.atLeast([...sumOf(amounts), [operates, -tank.minLot]], 0);
        model.atMost(
          [
            [operates, 1],
            ...sumOf(
              inbound[index].map(({ sailed }) => sailed),
              -1,
            ),
          ],
          0,
        );
        return [{ operates, amounts }];
      });
      model.equal(
        [
          ...sumOf(
            shares.map(({ operates }) => operates),
            -1,
          ),
          [served, 1],
        ],
        0,
      );
      model.equal(
        [
          ...sumOf(
            shares.flatMap(({ amounts }) => amounts),
            -1,
          ),
          ...lot,
        ],
        0,
      );
    }

    // (4.23) and (4.33).
    const from = (origin: Arrival | undefined, extra: (ship: ShipData) => number): Terms =>
      problem.ships.flatMap((ship) =>
        inbound[ship.index]
          .filter((arc) => arc.from === origin)
          .map(({ sailed }) => [sailed, Math.max(0, extra(ship) + this.sailingDays(ship, origin, arrival))] as const),
      );
    model.atMost([...from(undefined, ({ startTime }) => startTime), [arrival.start, -1]], 0);
    for (const origin of this.master.arrivals) {
      const slack = model.upper[origin.end] - model.lower[arrival.start];
      const terms = from(origin, () => slack);
      if (terms.length > 0) model.atMost([[origin.end, 1], [arrival.start, -1], ...terms], slack);
    }
    this.forbidTimelessCycles(arrival);
  }

  /** Time rules out cycles, unless calls and legs can take none. Then each arc must also raise a rank. */
  private forbidTimelessCycles(arrival: Arrival): void {
    const { model, master, problem } = this;
    const count = master.arrivals.length;
    for (const ship of problem.ships)
      for (const { from, to, sailed } of this.fleet[ship.index].arcs) {
        if (!from || to !== arrival || shortestCall(to.port) + this.sailingDays(ship, from, to) > 1e-4) continue;
        this.ranks ??= master.arrivals.map(() => model.variable(0, count));
        model.atMost(
          [
            [this.ranks[from.index], 1],
            [this.ranks[to.index], -1],
            [sailed, count + 1],
          ],
          count,
        );
      }
  }

  /** Names the variables that make up a plan, as `itineraryOfSolution` reads them. The others go by number. */
  names(): string[] {
    const names = this.model.cost.map((_, variable) => `x${variable}`);
    for (const arrival of this.master.arrivals) {
      names[arrival.start] = NAMES.start(arrival);
      for (const { served, tank } of arrival.services) names[served] = NAMES.serve(arrival, tank.product);
    }
    this.fleet.forEach(({ arcs, moved, parcels }, ship) => {
      for (const { from, to, sailed } of arcs) if (to) names[sailed] = NAMES.sail(ship, from, to);
      for (const [arrival, amounts] of moved)
        for (const [n, amount] of amounts)
          names[amount] = NAMES.move(ship, arrival, parcels[n].hold, parcels[n].product);
    });
    return names;
  }
}
