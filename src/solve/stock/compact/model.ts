/**
 * Delgado's compact models, under the rules of the format. The ports' side is `ArrivalModel` where time is told by
 * numbered calls, and `PeriodModel` where by periods. The ships' side is the same for both.
 */
import { difference, type LinearModel, scaled, type Terms } from "../../../lp/model.ts";
import { type Bounds, Propagator } from "../../../lp/propagate.ts";
import { narrowed } from "../../engine/ranges.ts";
import type { Formulation } from "../../formulation.ts";
import { type Arrival, ArrivalModel, type Frame } from "../arrivals.ts";
import type { Itinerary } from "../itinerary.ts";
import { type Problem, shortestCall } from "../problem.ts";
import { addCommodities } from "./commodities.ts";
import { type PeriodFrame, PeriodModel } from "./periods.ts";
import { type Arc, type ArcFilter, countAt, sailings, ShipModel, soonestEnd } from "./ships.ts";
import { itineraryOfSolution, NAMES } from "./solution.ts";

export interface Design extends Partial<Pick<Formulation, "cargo" | "tighten" | "visitBounds">> {
  allows?: ArcFilter;
}

/** By default, the tightened arc-load flow model (4.1)–(4.34). */
export class ArcFlowModel {
  readonly model: LinearModel;
  readonly arrivals: readonly Arrival[];
  /** By port. */
  readonly queues: readonly (readonly Arrival[])[];
  readonly fleet: readonly ShipModel[];
  /** Bounds that the ports' rows imply on their variables. Cuts use them even if the model is not tightened. */
  readonly implied: Bounds;
  /** Variables that place an arrival in a slot or on a day. */
  readonly placings: readonly number[];
  private readonly tighten: boolean;
  private ranks?: number[];

  constructor(
    readonly problem: Problem,
    frame: Frame | PeriodFrame,
    { cargo = "arc-load-flow", tighten = true, visitBounds = true, allows }: Design = {},
  ) {
    const strength = { tighten, visitBounds };
    const ports =
      "periods" in frame
        ? new PeriodModel(problem, frame, strength)
        : new ArrivalModel(problem, frame, problem.ports, strength);
    const model = (this.model = ports.model);
    [this.arrivals, this.queues, this.placings, this.tighten] = [ports.arrivals, ports.queues, ports.placings, tighten];
    model.rows.push(...ports.implied);
    // The time windows of 4.4.1, which here come from narrowing the bounds.
    this.implied = narrowed(model, []);
    if (!new Propagator(model, model.rows).narrow(this.implied)) this.implied = narrowed(model, []);
    if (tighten)
      this.implied.lower.forEach(
        (lower, variable) => ([model.lower[variable], model.upper[variable]] = [lower, this.implied.upper[variable]]),
      );

    this.fleet = problem.ships.map((ship) => new ShipModel(model, ship, this.arrivals, cargo !== "arc-load", allows));
    for (const arrival of this.arrivals) {
      const inbound = this.arcsAt(arrival, "inbound");
      // A ship passes into the forecast at the port where it is, with no call.
      const entries = arrival.repeats ? inbound.filter(({ from }) => from?.port !== arrival.port) : inbound;
      model.between([...sailings(entries), [arrival.used, -1]], arrival.repeats ? -Infinity : 0, 0);
      this.addOperations(arrival);
      if (arrival.repeats) continue;
      this.addSailingTimes(arrival, inbound);
      this.forbidTimelessCycles(inbound);
      if (tighten && "periods" in frame) this.addWindowsByArc(arrival, inbound);
    }
    if (cargo === "multi-commodity") for (const route of this.fleet) addCommodities(model, route);
  }

  private arcsAt(arrival: Arrival, side: "inbound" | "outbound"): Arc[] {
    return this.fleet.flatMap(({ stops }) => stops.get(arrival)?.[side] ?? []);
  }

  /** (4.13)–(4.16): each ship's operations. */
  private addOperations(arrival: Arrival): void {
    const { model } = this;
    for (const { tank, served, lot, largestLot } of arrival.services) {
      const shares = this.fleet.flatMap((route) => {
        const amounts = route.lot(arrival, tank.product);
        if (amounts.length === 0) return [];
        const stop = route.stops.get(arrival)!;
        const operates = countAt(model, arrival);
        stop.operates.set(tank.product, operates);
        model.atMost([...amounts, [operates, -Math.min(largestLot, route.ship.carries[tank.product])]], 0);
        model.atLeast([...amounts, [operates, -tank.minLot]], 0);
        model.atMost([[operates, 1], ...sailings(stop.inbound, -1)], 0);
        return [{ operates, amounts }];
      });
      model.equal([...shares.map(({ operates }) => [operates, -1] as const), [served, 1]], 0);
      model.equal([...shares.flatMap(({ amounts }) => scaled(amounts, -1)), ...lot], 0);
    }
  }

  /** (4.23), and (4.22) or its tightened form (4.33). */
  private addSailingTimes({ start }: Arrival, inbound: readonly Arc[]): void {
    const { model, problem } = this;
    const weighed = (arcs: readonly Arc[], extra: (arc: Arc) => number): Terms =>
      arcs.map((arc) => [arc.sailed, Math.max(0, extra(arc) + arc.days)]);
    const first = inbound.filter(({ from }) => !from);
    model.atMost([...weighed(first, ({ ship }) => problem.ships[ship].startTime), [start, -1]], 0);
    for (const origin of this.arrivals) {
      const arcs = inbound.filter(({ from }) => from === origin);
      const slack = this.tighten ? model.upper[origin.end] - model.lower[start] : problem.horizon;
      for (const group of this.tighten ? [arcs] : arcs.map((arc) => [arc]))
        if (group.some(({ days }) => slack + days > 0))
          model.atMost([...difference(origin.end, start), ...weighed(group, () => slack)], slack);
    }
  }

  /** A call starts no sooner than the arc into it allows, and ends in time for the arc out of it. */
  private addWindowsByArc(arrival: Arrival, inbound: readonly Arc[]): void {
    const { model, problem } = this;
    const [soonest, latest] = [model.lower[arrival.start], model.upper[arrival.end]];
    const delays = inbound.map(({ ship, from, days, sailed }): Terms[number] => {
      const free = from ? soonestEnd(model, from) : problem.ships[ship].startTime;
      return [sailed, Math.min(0, soonest - free - days)];
    });
    model.atLeast([[arrival.start, 1], ...delays], soonest);
    const haste = this.arcsAt(arrival, "outbound").map(({ to, days, sailed }): Terms[number] => [
      sailed,
      to ? Math.max(0, latest + days - model.upper[to.start]) : 0,
    ]);
    model.atMost([[arrival.end, 1], ...haste], latest);
  }

  /** Time rules out cycles, unless calls and legs can take none. Then each arc must also raise a rank. */
  private forbidTimelessCycles(inbound: readonly Arc[]): void {
    const { model, arrivals } = this;
    const count = arrivals.length;
    for (const { from, to, days, sailed } of inbound) {
      if (!from || !to || shortestCall(to.port) + days > 1e-4) continue;
      this.ranks ??= arrivals.map(() => model.variable(0, count));
      model.atMost([...difference(this.ranks[from.index], this.ranks[to.index]), [sailed, count + 1]], count);
    }
  }

  /** Names the variables that make up a plan, as `itineraryOfSolution` reads them. The others go by number. */
  names(): string[] {
    const names = this.model.cost.map((_, variable) => `x${variable}`);
    for (const arrival of this.arrivals) {
      names[arrival.start] = NAMES.start(arrival);
      for (const { served, tank } of arrival.services) names[served] = NAMES.serve(arrival, tank.product);
    }
    this.fleet.forEach(({ arcs, stops, parcels }, ship) => {
      for (const { from, to, sailed } of arcs) if (to) names[sailed] = NAMES.sail(ship, from, to);
      for (const [arrival, { moved }] of stops)
        for (const [n, amount] of moved) names[amount] = NAMES.move(ship, arrival, parcels[n].hold, parcels[n].product);
    });
    return names;
  }

  itinerary(values: ArrayLike<number>): Itinerary {
    return itineraryOfSolution(this.problem, new Map(this.names().map((name, variable) => [name, values[variable]])));
  }
}
