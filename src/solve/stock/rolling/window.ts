/** One step of the rolling horizon (4.5.1): the arc-load flow model of a frozen, a central and a following period. */
import { type Terms } from "../../../lp/model.ts";
import type { Arrival } from "../arrivals.ts";
import { ArcFlowModel } from "../compact/model.ts";
import type { Arc, ArcFilter } from "../compact/ships.ts";
import type { Itinerary, Visit } from "../itinerary.ts";
import { type Problem, typicalCallCost } from "../problem.ts";
import { afterCalls, type Excerpt, excerptOf, ROUNDING, spliced } from "./excerpt.ts";
import { addShipDays } from "./ship-days.ts";
import type { Pace } from "./pace.ts";
import { type Central, FOLLOWING, FROZEN, type Place, placesOf } from "./places.ts";

/** The share of their rough worth at which stocks and cargo are valued when the forecast ends. */
const TRUST = 0.5;

/** Calls made in part come cheaper than real ones. This markup keeps a window from leaving all its work to them. */
const CAUTION = 1.25;

/** A frozen call keeps its ship, and its place on the route and at the berth. Its time and its work may change. */
export class Window {
  readonly compact: ArcFlowModel;
  /** The arcs that are the window's to choose: those into or out of the central period, but for the forecast's. */
  readonly choices: Arc[];
  /** Those of them that the plan sails. */
  readonly planned: Arc[];
  private readonly excerpt: Excerpt;
  private readonly places: Place[][];

  constructor(
    private readonly problem: Problem,
    plan: Itinerary,
    private readonly pace: Pace,
    private readonly central: Central,
  ) {
    const { from, until, then } = central;
    // A ship with calls after the excerpt has one frozen inside it, which ties the two together.
    const next = plan.map((visits) => visits.find(({ start }) => start > until)?.start ?? 0);
    const excerpt = (this.excerpt = excerptOf(
      problem,
      plan,
      from - pace.frozen,
      Math.max(until + pace.frozen / 2, ...next),
    ));
    const end = then === "plan" ? problem.horizon : Math.min(problem.horizon, until + pace.forecast);
    const needs = excerpt.problem.tanks.map(({ least }) => least);
    if (end < problem.horizon)
      for (const tank of excerpt.problem.tanks)
        tank.least = Math.max(0, tank.usage.by(problem.daily ? Math.floor(end) : end) - tank.cover);
    this.places = placesOf(excerpt, pace, central, end);
    this.compact = new ArcFlowModel(excerpt.problem, { periods: this.places }, { allows: this.keepingOrder() });

    const arcs = this.compact.fleet.flatMap((route) => route.arcs);
    const { model } = this.compact;
    this.choices = arcs.filter(
      ({ from: tail, to, sailed }) =>
        to &&
        this.placeOf(to).stage !== FROZEN &&
        model.integer[sailed] &&
        !(tail && this.placeOf(tail).stage === FOLLOWING),
    );
    const visitOf = (arrival?: Arrival): Visit | undefined => arrival && this.placeOf(arrival).visit;
    this.planned = this.choices.filter(({ ship, from: tail, to }) => {
      const position = excerpt.within[ship].indexOf(visitOf(to)!);
      return position >= 0 && (position === 0 ? !tail : excerpt.within[ship][position - 1] === visitOf(tail));
    });
    // What cannot change is left out of the cost, so that a gap is a share of what can.
    for (const { to, sailed } of arcs)
      if (to && this.placeOf(to).stage === FROZEN) model.cost[sailed] = model.cost[to.used] = 0;
    for (const { to, sailed } of arcs) if (to?.repeats) model.cost[sailed] *= CAUTION;
    for (const { used, repeats } of this.compact.arrivals) if (repeats) model.cost[used] *= CAUTION;
    for (const route of this.compact.fleet) {
      const last = excerpt.within[route.ship.index].findLast(({ start }) => start <= from);
      const stops = [...route.stops.keys()];
      const open = stops.filter((arrival) => this.placeOf(arrival).taken !== "always");
      addShipDays(model, route, last && stops.find((arrival) => visitOf(arrival) === last), open, end);
    }
    if (end < problem.horizon) this.valueWhatIsLeft(needs);
    if (then === "plan") this.meetLaterCalls();
  }

  private placeOf({ port, turn }: Arrival): Place {
    return this.places[port.index][turn];
  }

  /** Arcs run forwards through the periods, and frozen calls stay as they are on their ships' routes. */
  private keepingOrder(): ArcFilter {
    const { from: opens, until: closes } = this.central;
    return ({ index }, from, to) => {
      const visits = this.excerpt.within[index];
      const [head, tail] = [visits.filter(({ start }) => start <= opens), visits.filter(({ start }) => start > closes)];
      const [a, b] = [from && this.placeOf(from), to && this.placeOf(to)];
      const [first, second] = [a, b].map((place) => (place?.taken === "always" ? place.visit : undefined));
      if ([first, second].some((visit) => visit && !visits.includes(visit))) return false;
      // A ship enters the forecast at the port where it is, and ends its route there.
      if (
        from &&
        !from.repeats &&
        this.places[from.port.index].at(-1)!.repeats &&
        (to ? to.repeats && to.port !== from.port : true)
      )
        return false;
      const leavesFreely = a ? !first || first === head.at(-1) : head.length === 0;
      const entersFreely = b ? !second || second === tail[0] : tail.length === 0;
      if (leavesFreely && entersFreely) return (a?.stage ?? FROZEN) <= (b?.stage ?? FOLLOWING);
      if ((a && !first) || (b && !second)) return false;
      return (second ? visits.indexOf(second) : visits.length) === (first ? visits.indexOf(first) : -1) + 1;
    };
  }

  /** Without this a window would leave every tank and ship as empty as it can. `needs` is by tank, up to the horizon. */
  private valueWhatIsLeft(needs: readonly number[]): void {
    const { model, fleet, queues, problem } = this.compact;
    const call = TRUST * typicalCallCost(this.problem);
    const aboard = call / Math.max(...problem.ships.map(({ capacity }) => capacity));
    const charge = (have: Terms, want: number, price: number): void => {
      if (want > 0) model.atLeast([...have, [model.variable(0, want, price), 1]], want);
    };
    for (const tank of problem.tanks) {
      const total = queues[tank.port].at(-1)?.services[tank.slot].total;
      const lot = this.pace.lots[tank.index];
      if (total === undefined || lot === 0) continue;
      const handling = (TRUST * tank.setupCost + call / problem.ports[tank.port].tanks.length) / lot;
      charge(
        [[total, 1]],
        Math.min(needs[tank.index], model.upper[total]),
        handling + Math.max(0, tank.unitCost) + (tank.supply ? 0 : aboard),
      );
    }
    for (let product = 0; product < problem.products; product++) {
      const later = problem.tanks
        .filter((tank) => !tank.supply && tank.product === product)
        .reduce((sum, tank) => sum + needs[tank.index] - tank.least, 0);
      const left = fleet.flatMap((route) => route.arcs.flatMap((arc) => (arc.to ? [] : route.carried(arc, product)!)));
      charge(
        left,
        Math.min(
          later,
          problem.ships.reduce((sum, { carries }) => sum + carries[product], 0),
        ),
        aboard,
      );
    }
  }

  /** A ship with calls after the excerpt leaves its last one inside no later than planned, and with the same cargo. */
  private meetLaterCalls(): void {
    const { model, fleet, arrivals } = this.compact;
    const { within, after } = this.excerpt;
    for (const { ship, stops, parcels } of fleet) {
      const [last, next] = [within[ship.index].at(-1), after[ship.index].at(0)];
      if (!last || !next) continue;
      const arrival = arrivals.find((candidate) => this.placeOf(candidate).visit === last)!;
      model.atMost([[arrival.end, 1]], next.start - ship.days[last.port][next.port] + ROUNDING);
      const { holds } = afterCalls(this.problem, ship, within[ship.index]);
      parcels.forEach(({ hold, product }, n) => {
        const quantity = holds[hold].product === product ? holds[hold].quantity : 0;
        model.between(stops.get(arrival)?.leaving[n] ?? [], quantity - ROUNDING, quantity + ROUNDING);
      });
    }
  }

  /** The whole plan with this solution's calls, but for the forecast's. */
  plan(values: Float64Array): Itinerary {
    const whole = Float64Array.from(values);
    for (const { to, sailed } of this.compact.fleet.flatMap(({ arcs }) => arcs)) if (to?.repeats) whole[sailed] = 0;
    return spliced(this.problem, this.excerpt, this.compact.itinerary(whole));
  }
}
